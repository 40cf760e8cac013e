#include "ui/diagram/story.h"

#include "core/search/drafts/knowledge.h"
#include "ui/diagram/notation.h"
#include "ui/diagram/timeline.h"

#include <glib/gi18n.h>

#define MOST_TERMS_TO_LIST 6

guint sl_story_length(const SlPicture *picture) {
  return picture->n_moments + (picture->explanation ? picture->explanation->n_remarks : 0);
}

void sl_story_look(const SlPicture *picture, guint step, SlLook *look) {
  look->now = step <= picture->n_moments ? step : 0;
  look->selected_remark = step - MIN(step, picture->n_moments);
}

static void tell_event(SlTextBuilder *text, const SlJudged *bundle, SlNode node) {
  g_auto(SlNarrator) narrator = {0};
  sl_narrator_init(&narrator, bundle->graph, text->arena);
  if (sl_role_is_listener(bundle->graph->strands[node.strand]->role))
    sl_say(&narrator, "The adversary has %t.", bundle->graph->strands[node.strand]->arguments[0]);
  else
    sl_say(&narrator, "%e.", node);
  sl_notate_sentence(text, &(SlNotation){.names = bundle->names}, sl_narrator_finish(&narrator));
}

static void tell_devices(SlTextBuilder *text, const SlPicture *picture, guint moment) {
  const SlExecution *execution = picture->exhibit->execution;
  for (guint d = 0; execution && d < MIN(execution->devices.length, MOST_TERMS_TO_LIST); d++) {
    const SlHistory *history = &execution->devices.items[d];
    guint n_past = 0;
    while (n_past < history->length &&
           sl_picture_time_of(picture, history->items[n_past].node) <= moment)
      n_past++;
    sl_text_add(text, d ? "     " : "", 0);
    sl_notate_device(text, picture->exhibit, d);
    sl_text_add(text, ": ", SL_STYLE_MUTED);
    if (n_past)
      sl_notate_enclosed(text, &(SlNotation){.names = picture->exhibit->bundle.names},
                         history->items[n_past - 1].state);
    else
      sl_text_add(text, _("not started"), 0);
  }
}

static bool is_created(const SlSkeleton *graph, const SlTerm *atom) {
  for (guint s = 0; s < graph->n_strands; s++)
    if (graph->strands[s]->role->adversary == SL_ADVERSARY_CREATE &&
        graph->strands[s]->arguments[0] == atom)
      return true;
  return false;
}

/* The bundle with all its assumptions listed, each fresh value as one that cannot be guessed. */
static SlSkeleton with_secrets(const SlSkeleton *graph, SlArena *arena) {
  SlSkeleton copy = *graph;
  sl_skeleton_inherit_all(&copy, arena);
  for (guint i = 0; i < copy.n_assumptions; i++) {
    SlAssumption *assumption = &copy.assumptions[i];
    assumption->origin = SL_NO_NODE;
    if (sl_assumption_is_freshness(assumption) && !is_created(graph, assumption->term))
      assumption->kind = SL_PEN_NON_ORIG;
  }
  return copy;
}

/* The latest few, since those are what the step may have changed. */
static void list_terms(SlTextBuilder *text, const SlNames *names, const char *heading,
                       const GPtrArray *terms) {
  guint first = terms->len - MIN(terms->len, MOST_TERMS_TO_LIST);
  sl_text_add(text, heading, SL_STYLE_MUTED);
  sl_text_add(text, !terms->len ? _("none") : first ? "…, " : "", 0);
  for (guint i = first; i < terms->len; i++) {
    sl_text_add(text, i > first ? ", " : "", 0);
    sl_notate_enclosed(text, &(SlNotation){.names = names}, terms->pdata[i]);
  }
}

static void tell_knowledge(SlTextBuilder *text, const SlPicture *picture, guint moment) {
  const SlJudged *bundle = &picture->exhibit->bundle;
  SlSkeleton run = with_secrets(bundle->graph, text->arena);
  g_auto(SlKnowledge) knowledge = {0};
  sl_knowledge_begin(&knowledge, &run, SL_NO_NODE);
  guint8 *clock = SL_NEW0(text->arena, guint8, run.n_strands);
  for (guint t = 0; t < moment; t++) {
    SlNode node = picture->moments[t];
    if (!sl_skeleton_is_adversary(&run, node))
      clock[node.strand] = (guint8)(node.position + 1);
  }
  sl_knowledge_hear(&knowledge, clock);

  g_autoptr(GPtrArray) secrets = g_ptr_array_new();
  g_autoptr(GPtrArray) sealed = g_ptr_array_new();
  for (guint i = 0; i < knowledge.known.members.length; i++)
    if (sl_term_is_atom(knowledge.known.members.items[i]))
      g_ptr_array_add(secrets, (SlTerm *)knowledge.known.members.items[i]);
  for (guint i = 0; i < knowledge.sealed.length; i++)
    g_ptr_array_add(sealed, (SlTerm *)knowledge.known.members.items[knowledge.sealed.items[i]]);
  list_terms(text, bundle->names, _("Fresh or secret values that the adversary knows: "), secrets);
  if (sealed->len)
    list_terms(text, bundle->names, _("     It cannot open: "), sealed);
}

SlText sl_story_caption(const SlPicture *picture, guint step, SlArena *arena) {
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, arena);
  if (step > picture->n_moments)
    sl_notate_sentence(&text, &(SlNotation){.names = picture->shown->names},
                       picture->explanation->remarks[step - picture->n_moments - 1].sentence);
  else
    tell_event(&text, &picture->exhibit->bundle, picture->moments[step - 1]);
  return sl_text_finish(&text);
}

SlBeat sl_story_beat(const SlPicture *picture, guint step, SlArena *arena) {
  SlBeat beat = {.caption = sl_story_caption(picture, step, arena)};
  if (step > picture->n_moments)
    return beat;
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, arena);
  tell_devices(&text, picture, step);
  beat.devices = sl_text_finish(&text);
  tell_knowledge(&text, picture, step);
  beat.knowledge = sl_text_finish(&text);
  return beat;
}
