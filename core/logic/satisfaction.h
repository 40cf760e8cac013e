/* When a skeleton satisfies a formula. Every atomic formula is kept by homomorphisms, so a
 * conclusion that a skeleton satisfies holds in all its executions. */
#pragma once

#include "core/model/formula.h"
#include "core/model/order.h"

/* Set the stores of both bindings to one that holds the skeleton's terms and the formulas'. */
typedef struct {
  const SlSkeleton *skeleton;
  const SlOrder *order;
  SlBindings values;     /* of the formula's variables */
  SlBindings parameters; /* for reading a strand as a run of another role */
  /* A conclusion may order two nodes that the skeleton leaves unordered. */
  bool order_is_open;
  bool in_conclusion;
  /* Matching can take time exponential in the formula. Once `exhausted` is set, no answer may be
   * trusted. */
  guint work;
  bool exhausted;
} SlEvaluator;

void sl_evaluator_init(SlEvaluator *evaluator, SlTermStore *store);
void sl_evaluator_clear(SlEvaluator *evaluator);
/* Turns to a skeleton, with no variable bound. */
void sl_evaluator_begin(SlEvaluator *evaluator, const SlSkeleton *skeleton, const SlOrder *order);

/* Returns true to accept an assignment, or false to go on to the next. */
typedef bool (*SlAssignmentFunc)(SlEvaluator *evaluator, void *data);

/* Extends the values in each way that satisfies the conjunction, until `accept`, which may be NULL,
 * accepts one. That one stays bound. */
bool sl_find_assignment(SlEvaluator *evaluator, SlConjunction conjunction, SlAssignmentFunc accept,
                        void *data);
/* Binds values that satisfy the hypothesis and extend to no conclusion, if there are any. */
bool sl_find_counterexample(SlEvaluator *evaluator, const SlFormula *formula);

/* The term's value, or NULL if some variable in it has none. */
const SlTerm *sl_evaluate(SlEvaluator *evaluator, const SlTerm *term);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlEvaluator, sl_evaluator_clear)
