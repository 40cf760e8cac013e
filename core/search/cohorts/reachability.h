/* Every state goes back to an init. A role that waits for a state which no chain of transitions
 * could make never gets further, and the search need not chase that state through endless idle
 * transitions. */
#pragma once

#include "core/search/drafts/workspace.h"

/* For each role, a height that no run of it exceeds. */
const guint *sl_find_reachable_heights(SlWorkspace *workspace);
