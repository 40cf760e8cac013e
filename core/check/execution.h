/* The paper's executions: a bundle, one state history per device, and a correlation from the
 * positions of the histories to the bundle's state nodes. By its two lemmas, executions and
 * state-respecting bundles determine each other. */
#pragma once

#include "core/check/check.h"

/* Position j of a history: the state sⱼ, and the node φ(j) that starts, keeps or makes it. */
typedef struct {
  const SlTerm *state;
  SlNode node;
} SlMoment;

/* Of a device, or of a location: the `place` of any of its events. */
typedef SL_VECTOR(SlMoment) SlHistory;

typedef struct {
  SL_VECTOR(SlHistory) devices;
} SlExecution;

/* The check must have found the graph state-respecting. Every history follows the check's one
 * order: orders chosen device by device could contradict each other. */
SlExecution *sl_execution_from_bundle(const SlSkeleton *graph, const SlCheck *check);
void sl_execution_free(SlExecution *execution);

/* Finds the ⇝ that make the graph's strands and messages a state-respecting bundle. Returns NULL
 * if this is no execution of them. It is for devices only, since the adversary may supply a load.
 * The caller frees the edges. */
SlEdge *sl_execution_to_leadsto(const SlExecution *execution, const SlSkeleton *graph,
                                guint *count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlExecution, sl_execution_free)
