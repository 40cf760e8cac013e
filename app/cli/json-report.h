/* The output of `analyze --json`. Scripts depend on it: members may be added, never changed. */
#pragma once

#include "app/cli/json-glib.h"
#include "core/search/analysis.h"

/* The library must have been loaded. */
JsonBuilder *sl_json_report_begin(const SlModel *model, SlAxioms axioms);
void sl_json_report_add(const SlAnalysis *analysis, JsonBuilder *builder, bool with_sentence);
/* Frees the builder. */
GString *sl_json_report_end(JsonBuilder *builder);
