/* What a skeleton lacks for a formula to hold in it. */
#pragma once

#include "core/logic/satisfaction.h"

/* An atom of a conclusion that cannot be satisfied along with those before it. */
typedef struct {
  guint conclusion;
  const SlAtom *atom;
  /* The values of the atom's parts, as far as they are known; else SL_NOWHERE or NULL. */
  SlNode nodes[2];
  const SlTerm *term, *other;
} SlGap;

typedef struct {
  const SlFormula *formula;
  guint n_strands;
  const guint *strands; /* that meet the hypothesis */
  guint n_gaps;         /* none if the conclusion is false */
  const SlGap *gaps;
} SlFailure;

/* The evaluator must have a counterexample bound. The failure is allocated in `arena`. */
SlFailure sl_diagnose(SlEvaluator *evaluator, const SlFormula *formula, SlArena *arena);
/* Returns a failure for each formula that the skeleton does not satisfy. */
const SlFailure *sl_find_failures(SlEvaluator *evaluator, const SlFormula *formulas, guint count,
                                  SlArena *arena, guint *n_failures);
