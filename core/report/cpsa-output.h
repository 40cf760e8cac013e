/* A search tree in the form that CPSA prints, which its graph, shapes and sas programs read. */
#pragma once

#include "core/report/form-writer.h"
#include "core/search/analysis.h"

/* Labels run on through a file, so each problem starts from `first_label`. */
void sl_write_cpsa_step(SlFormWriter *writer, const SlAnalysis *analysis, const SlStep *step,
                        guint first_label);
void sl_write_cpsa_ending(SlFormWriter *writer, const SlAnalysis *analysis);
