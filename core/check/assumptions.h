/* Whether a bundle's assumptions hold: those that it lists and those that its strands inherit. */
#pragma once

#include "core/check/check.h"

/* `graph` is the bundle's, with the assumptions that rules add. */
void sl_check_assumptions(SlCheck *check, const SlSkeleton *graph, SlDialect dialect);
