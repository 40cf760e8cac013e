#include "core/syntax/syntax.h"

#include "core/syntax/reader.h"
#include "core/terms/term-write.h"

const SlSyntax *sl_syntax_find_field(const SlSyntax *form, const char *keyword) {
  for (guint i = 1; i < form->length; i++)
    if (sl_syntax_is_form(form->items[i], keyword))
      return form->items[i];
  return NULL;
}

void sl_syntax_write(GString *out, const SlSyntax *syntax) {
  if (syntax->kind == SL_SYNTAX_STRING || (syntax->text && !sl_is_plain_symbol(syntax->text))) {
    sl_write_quoted(out, syntax->text);
  } else if (syntax->kind != SL_SYNTAX_LIST) {
    g_string_append(out, syntax->text);
  } else {
    g_string_append_c(out, '(');
    for (guint i = 0; i < syntax->length; i++) {
      if (i)
        g_string_append_c(out, ' ');
      sl_syntax_write(out, syntax->items[i]);
    }
    g_string_append_c(out, ')');
  }
}

void sl_report(SlDiagnostics *diagnostics, SlSeverity severity, const SlSyntax *where,
               const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  sl_diagnostics_add(diagnostics, severity, where->span,
                     where->use ? where->use->span : (SlSpan){0}, format, arguments);
  va_end(arguments);
}
