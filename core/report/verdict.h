/* What a search shows, in words. A stopped search never reads like a proof. */
#pragma once

#include "core/search/analysis.h"

typedef enum {
  SL_VERDICT_NO_EXECUTION,
  SL_VERDICT_SHAPES,
  SL_VERDICT_INCONCLUSIVE,
} SlVerdict;

SlVerdict sl_verdict_of(const SlAnalysis *analysis);
/* As in JSON. */
const char *sl_verdict_name(SlVerdict verdict);
const char *sl_limit_name(SlLimit limit);

/* "No execution exists (search complete)", "2 shapes", "Inconclusive: stopped at 12 strands, ..."
 */
char *sl_verdict_sentence(const SlAnalysis *analysis);
/* What to try after an inconclusive search, or why a question is vacuous; else NULL. */
const char *sl_verdict_advice(const SlAnalysis *analysis);
/* "1 shape", "3 shapes" */
char *sl_count_phrase(guint count, const char *noun);
