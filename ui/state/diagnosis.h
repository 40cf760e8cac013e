/* What the window makes of a model's errors and warnings. */
#pragma once

#include "core/model/model.h"

/* Whether the diagnostic is about something inside the node. */
bool sl_diagnostic_is_within(const SlDiagnostic *diagnostic, const SlSyntax *node);
/* Its place in the main file. */
SlSpan sl_diagnostic_main_span(const SlDiagnostic *diagnostic);
/* Its message, but in the words of the canvas where a role is only half drawn. */
const char *sl_diagnostic_words(const SlDiagnostic *diagnostic);
/* The first error, or else the first warning, or NULL. */
const SlDiagnostic *sl_gravest_diagnostic(const SlModel *model);
/* An error outside every protocol, question and bundle. It may be a role that has strayed from its
 * protocol, so no verdict on the rest could be trusted. */
bool sl_has_stray_error(const SlModel *model);
bool sl_diagnostic_is_about_include(const SlModel *model, const SlDiagnostic *diagnostic);
