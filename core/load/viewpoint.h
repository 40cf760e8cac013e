/* A point of view in the making, from a defskeleton or from the hypothesis of a goal. */
#pragma once

#include "core/load/assumptions.h"
#include "core/model/order.h"

typedef struct {
  SlModel *model;
  SlProblem *problem;
  SlSkeleton *skeleton;
  SlScope scope;
  SlArena scratch;
  SlOrder order;
  SlBindings equations; /* applied to the strands and declarations at the end */
  SlDeclarations declarations;
  SL_VECTOR(SlEdge) precedes, leadsto;
  SL_VECTOR(SlPriority) priorities;
} SlViewpoint;

void sl_viewpoint_reserve(SlViewpoint *view, guint n_strands);
/* Room must have been reserved. Returns false, with an error, past the limit. */
bool sl_viewpoint_add_strand(SlViewpoint *view, const SlStrand *strand, const SlSyntax *syntax);
/* With `equates`, a ⇝ makes its two ends agree. Without, they must already. */
void sl_viewpoint_add_edge(SlViewpoint *view, SlEdge edge, bool is_state, bool equates,
                           const SlSyntax *syntax);
bool sl_viewpoint_equate(SlViewpoint *view, const SlTerm *left, const SlTerm *right);

/* goal.c */

/* Builds the characteristic skeleton of a goal: the least one that satisfies its hypothesis. */
void sl_characterize(SlViewpoint *view, const SlFormula *goal);
/* Once the skeleton is finished: warns of each goal whose hypothesis it does not meet. */
void sl_check_hypotheses(SlViewpoint *view);
