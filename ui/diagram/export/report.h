/* A self-contained web page on a whole file: its roles, each verdict with what it assumes, and
 * every shape and bundle with its explanation. */
#pragma once

#include "core/search/analysis.h"

/* `analyses` has a finished SlAnalysis, or NULL, for each of the model's problems. */
GBytes *sl_export_report(SlModel *model, const GPtrArray *analyses, GCancellable *cancellable);
