/* What a search shows, in words. A stopped search never reads like a proof. */
#pragma once

#include "core/search/analysis.h"

typedef enum {
  SL_VERDICT_NO_EXECUTION,
  SL_VERDICT_SHAPES,
  SL_VERDICT_INCONCLUSIVE,
  /* Of a problem with goals. One failing shape is a counterexample even if the search was cut
   * short. */
  SL_VERDICT_GOAL_HOLDS,
  SL_VERDICT_GOAL_FAILS,
} SlVerdict;

SlVerdict sl_verdict_of(const SlAnalysis *analysis);
/* The shapes that break a goal or, in a problem without goals, all the shapes. */
guint sl_count_counterexamples(const SlAnalysis *analysis);
/* As in JSON. */
const char *sl_verdict_name(SlVerdict verdict);
const char *sl_limit_name(SlLimit limit);

/* "No execution exists (search complete)", "2 shapes", "Goal holds", "Goal fails in 1 of 3 shapes",
 * "Inconclusive: stopped at 12 strands, ..."
 */
char *sl_verdict_sentence(const SlAnalysis *analysis);
/* What to try after an inconclusive search, or why a question is vacuous; else NULL. */
const char *sl_verdict_advice(const SlAnalysis *analysis);
