/* Whether a bundle obeys its protocol's rules. What rules only assume is taken as assumed, and need
 * not be listed. A rule may also order two nodes that the arrows leave unordered. */
#pragma once

#include "core/check/check.h"

/* Returns the bundle's graph with every assumption that follows. */
SlSkeleton sl_check_rules(SlCheck *check, const SlBundle *bundle);
