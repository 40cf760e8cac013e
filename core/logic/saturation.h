/* Most rules only add facts and other assumptions. Those need no search, and are applied together.
 */
#pragma once

#include "core/logic/satisfaction.h"

/* Adds to `skeleton`, which is the evaluator's, all that such rules conclude, with its arrays in
 * `arena`. Returns how many assumptions are new; they come first. If the rules go on without end,
 * the evaluator is exhausted. */
guint sl_saturate(SlEvaluator *evaluator, const SlProtocol *protocol, SlSkeleton *skeleton,
                  SlArena *arena);
