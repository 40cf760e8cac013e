#include "core/search/drafts/knowledge.h"

#include "core/terms/group.h"

void sl_knowledge_clear(SlKnowledge *knowledge) {
  sl_term_set_clear(&knowledge->guarded);
  sl_term_set_clear(&knowledge->known);
  g_free(knowledge->provenance.items);
  g_free(knowledge->sealed.items);
  g_free(knowledge->heard.items);
}

/* A fresh value with no origin in the skeleton may have been made by the adversary. */
static bool guards(const SlAssumption *assumption, SlNode cut) {
  if (!sl_assumption_is_freshness(assumption))
    return sl_assumption_protects(assumption);
  SlNode origin = assumption->origin;
  return sl_node_exists(origin) &&
         !(origin.strand == cut.strand && origin.position >= cut.position);
}

void sl_knowledge_begin(SlKnowledge *knowledge, const SlSkeleton *skeleton, SlNode cut) {
  knowledge->skeleton = skeleton;
  sl_term_set_empty(&knowledge->guarded);
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    if (guards(&skeleton->assumptions[i], cut))
      sl_term_set_add(&knowledge->guarded, skeleton->assumptions[i].term);
  SL_RESERVE(knowledge->heard, skeleton->n_strands + 1);
  sl_knowledge_forget(knowledge);
}

void sl_knowledge_forget(SlKnowledge *knowledge) {
  sl_term_set_empty(&knowledge->known);
  knowledge->provenance.length = knowledge->sealed.length = 0;
  memset(knowledge->heard.items, 0, knowledge->skeleton->n_strands);
}

static bool next_secret(const SlKnowledge *knowledge, guint n_known, const SlTerm **rest,
                        SlFactor *factor) {
  while (sl_next_factor(rest, factor))
    if (sl_term_set_has(&knowledge->guarded, factor->variable) &&
        (guint)sl_term_set_find(&knowledge->known, factor->variable) >= n_known)
      return true;
  return false;
}

static bool have_same_secrets(const SlKnowledge *knowledge, guint n_known, const SlTerm *one,
                              const SlTerm *other) {
  SlFactor first, second;
  while (next_secret(knowledge, n_known, &one, &first))
    if (!next_secret(knowledge, n_known, &other, &second) || first.variable != second.variable ||
        first.degree != second.degree)
      return false;
  return !next_secret(knowledge, n_known, &other, &second);
}

int sl_knowledge_find_power(const SlKnowledge *knowledge, const SlTerm *element, guint n_known) {
  if (have_same_secrets(knowledge, n_known, element, NULL))
    return -1;
  for (guint i = 0; i < MIN(n_known, knowledge->known.members.length); i++) {
    const SlTerm *known = knowledge->known.members.items[i];
    if (known->kind == SL_TERM_POWER && sl_term_root(known) == sl_term_root(element) &&
        have_same_secrets(knowledge, n_known, known, element))
      return (int)i;
  }
  return -1;
}

bool sl_knowledge_builds(const SlKnowledge *knowledge, const SlTerm *term) {
  if (sl_term_is_atom(term))
    return !sl_term_set_has(&knowledge->guarded, term);
  for (guint i = term->arity; i-- > 0;)
    if (!sl_knowledge_derives(knowledge, term->arguments[i]))
      return false;
  return true;
}

bool sl_knowledge_derives(const SlKnowledge *knowledge, const SlTerm *term) {
  return (term->kind != SL_TERM_TUPLE && sl_term_set_has(&knowledge->known, term)) ||
         sl_knowledge_builds(knowledge, term) ||
         (term->kind == SL_TERM_POWER && sl_knowledge_find_power(knowledge, term, G_MAXUINT) >= 0);
}

static void learn(SlKnowledge *knowledge, const SlTerm *term, SlProvenance provenance) {
  if (term->kind == SL_TERM_TUPLE) {
    for (guint i = 0; i < term->arity; i++)
      learn(knowledge, term->arguments[i], provenance);
    return;
  }
  bool is_news =
      sl_term_is_atom(term) ? sl_term_set_has(&knowledge->guarded, term) : term->arity > 0;
  if (!is_news || !sl_term_set_add(&knowledge->known, term))
    return;
  if (term->kind == SL_TERM_ENCRYPTION)
    SL_PUSH(knowledge->sealed, knowledge->provenance.length);
  SL_PUSH(knowledge->provenance, provenance);
}

static void open_what_it_can(SlKnowledge *knowledge) {
  guint known_before;
  do {
    known_before = knowledge->known.members.length;
    guint kept = 0;
    for (guint i = 0; i < knowledge->sealed.length; i++) {
      guint position = knowledge->sealed.items[i];
      const SlTerm *encryption = knowledge->known.members.items[position];
      if (sl_knowledge_derives(knowledge, encryption->arguments[1]->inverse))
        learn(knowledge, encryption->arguments[0], (SlProvenance){SL_NO_NODE, (int)position});
      else
        knowledge->sealed.items[kept++] = position;
    }
    knowledge->sealed.length = kept;
  } while (knowledge->known.members.length != known_before);
}

void sl_knowledge_hear(SlKnowledge *knowledge, const guint8 *clock) {
  const SlSkeleton *skeleton = knowledge->skeleton;
  guint known_before = knowledge->known.members.length;
  for (guint s = 0; s < skeleton->n_strands; s++) {
    for (guint8 *heard = &knowledge->heard.items[s]; *heard < clock[s]; ++*heard) {
      const SlEvent *event = &skeleton->strands[s]->events[*heard];
      if (sl_skeleton_is_public(skeleton, event))
        learn(knowledge, event->out, (SlProvenance){{s, *heard}, -1});
    }
  }
  if (knowledge->known.members.length != known_before)
    open_what_it_can(knowledge);
}
