/* The search tree in an output file of CPSA 3, CPSA 4 or Strandloom, without searching again. */
#pragma once

#include "core/search/analysis.h"

/* A finished analysis; NULL unless the model `is_output` and the problem is well formed. The goals
 * are judged anew. A move has no `term`, and a test's critical term is the whole message. */
SlAnalysis *sl_analysis_from_output(SlModel *model, const SlProblem *problem);
