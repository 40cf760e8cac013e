/* A self-contained web page on a whole file: its roles, each verdict with what it assumes, and
 * every shape and bundle with its explanation. */
#pragma once

#include "core/search/analysis.h"

/* A place for each of the model's problems. Each is NULL until it is given a reference to a
 * finished SlAnalysis. */
GPtrArray *sl_report_analyses_new(const SlModel *model);
GBytes *sl_export_report(SlModel *model, const GPtrArray *analyses);
