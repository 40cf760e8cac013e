/* Shortest cycles, as evidence that an order fails. */
#pragma once

#include "core/check/link-graph.h"

/* Reports cycles until every link of the given kind that lies on one has been shown. The graph
 * must be indexed, and acyclic without those links.
 *
 * Finding a shortest cycle through each link is quadratic, so the effort is capped at a multiple of
 * the graph's size. Past the cap, each remaining knot of cycles gets one. */
void sl_report_cycles(SlCheck *check, SlLinkGraph *graph, SlLinkKind kind);
