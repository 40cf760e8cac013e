/* Whether a bundle's assumptions hold: those that it lists and those that its strands inherit. */
#pragma once

#include "core/check/check.h"

void sl_check_assumptions(SlCheck *check, const SlBundle *bundle);
