#include "core/syntax/diagnostics.h"

#include <string.h>

#define MAX_DIAGNOSTICS 100
#define EXCERPT_REACH 80 /* characters shown on either side of the caret */
#define MAX_WORD 48

static void free_diagnostic(void *data) {
  SlDiagnostic *diagnostic = data;
  g_free(diagnostic->message);
  g_free(diagnostic);
}

void sl_diagnostics_init(SlDiagnostics *diagnostics) {
  *diagnostics = (SlDiagnostics){.items = g_ptr_array_new_with_free_func(free_diagnostic)};
}

void sl_diagnostics_clear(SlDiagnostics *diagnostics) {
  g_clear_pointer(&diagnostics->items, g_ptr_array_unref);
}

void sl_diagnostics_add(SlDiagnostics *diagnostics, SlSeverity severity, SlSpan span, SlSpan use,
                        const char *format, va_list arguments) {
  bool is_first_error = severity == SL_SEVERITY_ERROR && diagnostics->n_errors++ == 0;
  if (diagnostics->items->len >= MAX_DIAGNOSTICS && !is_first_error) {
    diagnostics->omits_errors |= severity == SL_SEVERITY_ERROR;
    return;
  }
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  for (guint i = 0; i < diagnostics->items->len; i++) {
    const SlDiagnostic *earlier = diagnostics->items->pdata[i];
    if (earlier->span.source == span.source && earlier->span.start == span.start &&
        g_str_equal(earlier->message, message))
      return;
  }
  SlDiagnostic diagnostic = {severity, span, use, g_steal_pointer(&message)};
  g_ptr_array_add(diagnostics->items, g_memdup2(&diagnostic, sizeof diagnostic));
}

const char *sl_severity_name(SlSeverity severity) {
  static const char *const names[] = {"note", "warning", "error"};
  return names[severity];
}

static void write_located(GString *out, SlSpan span, SlSeverity severity, const char *message) {
  SlPosition position = sl_source_position(span.source, span.start);
  g_string_append_printf(out, "%s:%u:%u: %s: %s\n", span.source->path, position.line,
                         position.column, sl_severity_name(severity), message);

  SlSpan line = sl_source_line(span.source, position.line);
  const char *text = span.source->text, *caret = text + MIN(span.start, line.end);
  const char *from = caret, *to = caret;
  for (guint i = 0; i < EXCERPT_REACH && from > text + line.start; i++)
    from = g_utf8_prev_char(from);
  for (guint i = 0; i < EXCERPT_REACH && to < text + line.end; i++)
    to = g_utf8_next_char(to);

  g_string_append(out, "  ");
  for (const char *at = from; at < to; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    g_string_append_unichar(out,
                            character != '\t' && g_unichar_iscntrl(character) ? '?' : character);
  }
  g_string_append(out, "\n  ");
  for (const char *at = from; at < caret; at = g_utf8_next_char(at))
    g_string_append_c(out, *at == '\t' ? '\t' : ' ');
  g_string_append(out, "^\n");
}

void sl_diagnostic_write(GString *out, const SlDiagnostic *diagnostic) {
  write_located(out, diagnostic->span, diagnostic->severity, diagnostic->message);
  if (diagnostic->use.source)
    write_located(out, diagnostic->use, SL_SEVERITY_NOTE, "reached from here");
}

/* Edits, a swap of neighbours among them, that turn one word into the other. Case is free. */
static guint edit_distance(const char *a, guint a_length, const char *b, guint b_length) {
  guint8 cost[MAX_WORD + 1][MAX_WORD + 1];
  for (guint i = 0; i <= a_length; i++) {
    for (guint j = 0; j <= b_length; j++) {
      guint best = i + j;
      if (i && j) {
        best = cost[i - 1][j - 1] + (g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]));
        best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1U);
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
          best = MIN(best, cost[i - 2][j - 2] + 1U);
      }
      cost[i][j] = (guint8)best;
    }
  }
  return cost[a_length][b_length];
}

void sl_spelling_offer(SlSpelling *spelling, const char *candidate) {
  gsize length = strlen(spelling->word), candidate_length = strlen(candidate);
  if (length > MAX_WORD || candidate_length > MAX_WORD)
    return;
  guint distance = edit_distance(spelling->word, (guint)length, candidate, (guint)candidate_length);
  if (distance <= length / 3 && (!spelling->best || distance < spelling->distance)) {
    spelling->best = candidate;
    spelling->distance = distance;
  }
}

char *sl_spelling_hint(const SlSpelling *spelling) {
  if (!spelling->best)
    return g_strdup("");
  return g_strdup_printf("; %sdid you mean ‘%s’?",
                         spelling->distance ? "" : "letter case matters: ", spelling->best);
}
