#include "core/report/step-story.h"

SlSentence sl_tell_test(const SlStep *parent, SlArena *arena) {
  g_auto(SlNarrator) narrator = {0};
  sl_narrator_init(&narrator, &parent->skeleton, arena);
  const SlTest *test = parent->test;
  sl_say(&narrator, "%e", test->node);
  if (test->kind == SL_TEST_STATE)
    sl_say(&narrator, ", but nothing has produced that state");
  else if (test->kind == SL_TEST_CHANNEL)
    sl_say(&narrator, ", which is authenticated, but no strand has sent that on it");
  else if (test->critical == sl_skeleton_event(&parent->skeleton, test->node)->in)
    sl_say(&narrator, ", which the adversary cannot make");
  else
    sl_say(&narrator, ", but the adversary cannot make %t", test->critical);
  for (guint i = 0; i < test->n_escape; i++)
    sl_say(&narrator, i ? " and %t" : ": so far it has been sent only inside %t", test->escape[i]);
  for (guint i = 0; i < test->n_hidden; i++)
    sl_say(&narrator, "; %e, out of the adversary's sight", test->hidden[i]);
  sl_say(&narrator, ".");
  return sl_narrator_finish(&narrator);
}

static void tell_generalization(SlNarrator *narrator, const SlMove *move) {
  SlNode node = move->edge.from;
  if (move->kind == SL_MOVE_DELETED && node.position == 0)
    sl_say(narrator, "Nothing needs %r, so it is left out.", node);
  else if (move->kind == SL_MOVE_DELETED)
    sl_say(narrator, "Nothing needs the point where %e, so that strand stops before it.", node);
  else if (move->kind == SL_MOVE_WEAKENED)
    sl_say(narrator, "%e, and that need not happen before %e.", node, move->edge.to);
  else if (move->kind == SL_MOVE_RESTATED)
    sl_say(narrator, "A change of variable makes the exponents simpler.");
  else if (!move->term)
    sl_say(narrator, "Less need be assumed about the values.");
  else if (move->kind == SL_MOVE_FORGOT)
    sl_say(narrator, "Nothing requires the assumption about %t, so it is dropped.", move->term);
  else
    sl_say(narrator, "%t need not be the same value everywhere.", move->term);
}

SlSentence sl_tell_move(const SlStep *step, SlArena *arena) {
  g_auto(SlNarrator) narrator = {0};
  sl_narrator_init(&narrator, &step->parent->skeleton, arena);
  const SlMove *move = &step->move;
  const SlTest *test = step->parent->test;
  const char *deed = test && test->kind >= SL_TEST_STATE ? "produced it" : "let it out";
  SlNode strand = {move->strand, 0};
  switch (move->kind) {
  case SL_MOVE_VIEWPOINT:
    sl_say(&narrator, "The question's assumptions and the rules force this much.");
    break;
  case SL_MOVE_COLLAPSED:
    sl_say(&narrator, "Perhaps %r and %r are one and the same run.", (SlNode){move->other, 0},
           strand);
    break;
  case SL_MOVE_CONTRACTED:
    sl_say(&narrator,
           "Perhaps it never got out: the message is one already sent, so values coincide.");
    break;
  case SL_MOVE_ADDED_STRAND:
    sl_say(&narrator, "Perhaps a new run of %s %s, at its event %u.", move->role->name, deed,
           move->height);
    break;
  case SL_MOVE_DISPLACED:
    sl_say(&narrator, "Perhaps %r, which is already there, %s, at its event %u.", strand, deed,
           move->height);
    break;
  case SL_MOVE_ADDED_PRECURSOR:
    sl_say(&narrator, "Perhaps the adversary made it by raising something else to a power.");
    break;
  case SL_MOVE_ADDED_ABSENCE:
    sl_say(&narrator,
           move->term ? "Perhaps %t cancels out of the exponent."
                      : "Perhaps a secret cancels out of the exponent.",
           move->term);
    break;
  case SL_MOVE_ADDED_LISTENER:
    sl_say(&narrator,
           move->term ? "Perhaps the adversary has learnt %t."
                      : "Perhaps the adversary has learnt a key.",
           move->term);
    break;
  default:
    tell_generalization(&narrator, move);
  }
  return sl_narrator_finish(&narrator);
}

char *sl_move_label(const SlStep *step) {
  static const char *const labels[] = {[SL_MOVE_VIEWPOINT] = "question",
                                       [SL_MOVE_COLLAPSED] = "merge",
                                       [SL_MOVE_CONTRACTED] = "identify",
                                       [SL_MOVE_ADDED_LISTENER] = "+ listener",
                                       [SL_MOVE_DELETED] = "delete",
                                       [SL_MOVE_WEAKENED] = "weaken",
                                       [SL_MOVE_FORGOT] = "forget",
                                       [SL_MOVE_SEPARATED] = "separate",
                                       [SL_MOVE_ADDED_PRECURSOR] = "+ precursor",
                                       [SL_MOVE_ADDED_ABSENCE] = "cancel",
                                       [SL_MOVE_RESTATED] = "restate"};
  const SlMove *move = &step->move;
  if (move->kind == SL_MOVE_ADDED_STRAND || move->kind == SL_MOVE_DISPLACED)
    return g_strconcat(move->kind == SL_MOVE_DISPLACED ? "reuse " : "+ ", move->role->name, NULL);
  return g_strdup(labels[move->kind]);
}

const char *sl_step_outcome(const SlStep *step) {
  static const char *const outcomes[] = {
      [SL_STEP_UNEXPLORED] = "The search stopped before going on from here.",
      [SL_STEP_PRESKELETON] = "This is the question as written. Its assumptions force more.",
      [SL_STEP_IMPOSSIBLE] = "The question contradicts its own assumptions, or the axioms.",
      [SL_STEP_BRANCHED] = "The search branches on each way to explain this.",
      [SL_STEP_DEAD] = "Nothing can explain this, so no execution lies this way.",
      [SL_STEP_GENERALIZED] = "Every event is explained, but there is more here than is needed.",
      [SL_STEP_SHAPE] = "Every event is explained and nothing can be left out: this is a shape.",
      [SL_STEP_COVERED] = "Every event is explained, but another shape already covers this.",
      [SL_STEP_DEFERRED] = "All that is unexplained has priority 0, so the search left it.",
      [SL_STEP_TOO_DEEP] = "The depth bound stopped the search here.",
      [SL_STEP_STATE_SPLIT] = "No State Split rules this out.",
      [SL_STEP_OBSERVER_CYCLE] = "Observation Ordering rules this out.",
      [SL_STEP_SATISFIED] = "The goals already hold here, so the search went no further.",
  };
  return outcomes[step->status];
}
