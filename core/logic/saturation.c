#include "core/logic/saturation.h"

#define MOST_ASSUMPTIONS 10000

typedef struct {
  const SlFormula *rule;
  SL_VECTOR(SlAssumption) found;
} Round;

static bool collect(SlEvaluator *evaluator, void *data) {
  Round *round = data;
  const SlConjunction *conclusion = round->rule->conclusions;
  for (guint i = 0; i < conclusion->n_atoms; i++) {
    const SlAtom *atom = &conclusion->atoms[i];
    const SlTerm *term = sl_bindings_instantiate(&evaluator->values, atom->term);
    SlSkeleton found = {.n_assumptions = round->found.length, .assumptions = round->found.items};
    guint count = evaluator->skeleton->n_assumptions + found.n_assumptions;
    evaluator->work += count / 8;
    evaluator->exhausted |= count > MOST_ASSUMPTIONS || term->size > SL_MAX_TERM_SIZE;
    if (!evaluator->exhausted &&
        !sl_skeleton_assumes(evaluator->skeleton, atom->assumption, term) &&
        !sl_skeleton_assumes(&found, atom->assumption, term))
      SL_PUSH(round->found, (SlAssumption){atom->assumption, .term = term, .origin = SL_NO_NODE});
  }
  return false;
}

guint sl_saturate(SlEvaluator *evaluator, const SlProtocol *protocol, SlSkeleton *skeleton,
                  SlArena *arena) {
  guint n_before = skeleton->n_assumptions;
  Round round = {0};
  do {
    round.found.length = 0;
    for (guint r = 0; r < protocol->n_rules; r++) {
      round.rule = &protocol->rules[r];
      if (round.rule->only_assumes)
        sl_find_assignment(evaluator, round.rule->hypothesis, collect, &round);
    }
    if (round.found.length) {
      SlAssumption *all =
          SL_COPY_WITH_ROOM(arena, round.found.items, round.found.length, skeleton->n_assumptions);
      memcpy(all + round.found.length, skeleton->assumptions,
             skeleton->n_assumptions * sizeof *all);
      skeleton->assumptions = all;
      skeleton->n_assumptions += round.found.length;
    }
  } while (round.found.length && !evaluator->exhausted);
  g_free(round.found.items);
  return skeleton->n_assumptions - n_before;
}
