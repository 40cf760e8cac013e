/* CPSA 4's rules of state, on a bundle. There two strands are never one, so each rule simply asks
 * for an edge, and is broken if the edges make a cycle. */
#pragma once

#include "core/check/link-graph.h"

/* The graph must be indexed and acyclic. Adds the induced edges to it and to the check. */
void sl_check_locations(SlCheck *check, SlLinkGraph *graph);
