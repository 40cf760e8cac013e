/* Why a goal or a rule fails, in plain sentences. */
#pragma once

#include "core/report/explanation.h"

typedef struct {
  guint n_remarks;
  const SlRemark *remarks;
} SlFailureStory;

/* The first remark names the strands that meet the hypothesis. Each of the others tells one thing
 * that is missing, and is about the node that differs, the two nodes that lack an arrow, or no node
 * if a whole run is missing. */
SlFailureStory sl_tell_failure(const SlSkeleton *skeleton, const SlFailure *failure,
                               SlArena *arena);
