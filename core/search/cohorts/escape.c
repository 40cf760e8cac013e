#include "core/search/cohorts/escape.h"

SlEscapeSet sl_escape_set_resolve(SlWorkspace *workspace, const SlEscapeSet *set) {
  SlEscapeSet image = {sl_bindings_resolve(&workspace->unifier, set->critical), set->n_members,
                       SL_NEW(&workspace->scratch, const SlTerm *, set->n_members)};
  for (guint i = 0; i < set->n_members; i++)
    image.members[i] = sl_bindings_resolve(&workspace->unifier, set->members[i]);
  return image;
}

bool sl_escapes(const SlEscapeSet *set, const SlTerm *message) {
  if (message == set->critical)
    return true;
  if (set->critical->carried_bits & ~message->carried_bits ||
      (message->kind == SL_TERM_ENCRYPTION && sl_escape_set_has(set, message)))
    return false;
  for (guint i = 0; i < sl_term_carried_arity(message); i++)
    if (sl_escapes(set, message->arguments[i]))
      return true;
  return false;
}

SlTermList sl_escape_route(SlWorkspace *workspace, const SlEscapeSet *set, const SlTerm *message) {
  SlTermList route = {0, SL_NEW(&workspace->scratch, const SlTerm *, message->size)};
  while (message != set->critical) {
    if (message->kind == SL_TERM_ENCRYPTION)
      route.terms[route.length++] = message;
    guint way = 0;
    while (!sl_escapes(set, message->arguments[way]))
      way++;
    message = message->arguments[way];
  }
  return route;
}

static void collect_targets(const SlEscapeSet *set, const SlTerm *term, SlTermList *targets) {
  if (!sl_term_carries(term, set->critical) || sl_term_list_has(*targets, term))
    return;
  if (!sl_escape_set_has(set, term))
    targets->terms[targets->length++] = term;
  for (guint i = 0; i < sl_term_carried_arity(term); i++)
    collect_targets(set, term->arguments[i], targets);
}

SlTermList sl_escape_set_targets(SlWorkspace *workspace, const SlEscapeSet *set) {
  gsize most = 1;
  for (guint i = 0; i < set->n_members; i++)
    most += set->members[i]->size;
  SlTermList targets = {1, SL_NEW(&workspace->scratch, const SlTerm *, most)};
  targets.terms[0] = set->critical;
  for (guint i = 0; i < set->n_members; i++)
    collect_targets(set, set->members[i], &targets);
  return targets;
}
