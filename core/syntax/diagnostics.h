/* Located messages about a model. */
#pragma once

#include "core/syntax/source.h"

typedef enum {
  SL_SEVERITY_NOTE,
  SL_SEVERITY_WARNING,
  SL_SEVERITY_ERROR,
} SlSeverity;

typedef struct {
  SlSeverity severity;
  SlSpan span;
  SlSpan use; /* the macro call or include in the main file that led here; no source if none */
  char *message;
} SlDiagnostic;

typedef struct {
  GPtrArray *items;  /* of SlDiagnostic; repeats and all after the first hundred are left out */
  guint n_errors;    /* counts those left out too */
  bool omits_errors; /* for lack of room, so there may be errors anywhere */
} SlDiagnostics;

void sl_diagnostics_init(SlDiagnostics *diagnostics);
void sl_diagnostics_clear(SlDiagnostics *diagnostics);
void sl_diagnostics_add(SlDiagnostics *diagnostics, SlSeverity severity, SlSpan span, SlSpan use,
                        const char *format, va_list arguments) G_GNUC_PRINTF(5, 0);

const char *sl_severity_name(SlSeverity severity);
/* Writes `file:line:column: error: message`, the line, and a caret under the place. */
void sl_diagnostic_write(GString *out, const SlDiagnostic *diagnostic);

/* Finds, among words offered one by one, the one that `word` is most likely a slip for. */
typedef struct {
  const char *word;
  const char *best; /* NULL while none is near enough */
  guint distance;
} SlSpelling;

void sl_spelling_offer(SlSpelling *spelling, const char *candidate);
/* "; did you mean ‘x’?", or an empty string. */
char *sl_spelling_hint(const SlSpelling *spelling);
