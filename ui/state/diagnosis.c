#include "ui/state/diagnosis.h"

#include "core/edit/roles.h"

#include <glib/gi18n.h>

SlSpan sl_diagnostic_main_span(const SlDiagnostic *diagnostic) {
  return diagnostic->use.source ? diagnostic->use : diagnostic->span;
}

bool sl_diagnostic_is_within(const SlDiagnostic *diagnostic, const SlSyntax *node) {
  SlSpan place = sl_diagnostic_main_span(diagnostic), span = sl_syntax_main_span(node);
  return place.source == span.source && span.start <= place.start && place.start < span.end;
}

const char *sl_diagnostic_words(const SlDiagnostic *diagnostic) {
  const SlSpan *span = &diagnostic->span;
  return span->source && g_str_has_prefix(span->source->text + span->start, SL_UNDECIDED_EVENT)
             ? _("an event has no arrow yet: drag → or ⇝ out of it or into it")
             : diagnostic->message;
}

const SlDiagnostic *sl_gravest_diagnostic(const SlModel *model) {
  const SlDiagnostic *first = NULL;
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity > (first ? first->severity : SL_SEVERITY_NOTE))
      first = diagnostic;
  }
  return first;
}

/* A form from an included file shares its place in the main file with all its neighbours. */
static bool is_in_form(const SlDiagnostic *diagnostic, const SlSyntax *form) {
  if (!form->use)
    return sl_diagnostic_is_within(diagnostic, form);
  return diagnostic->span.source == form->span.source &&
         form->span.start <= diagnostic->span.start && diagnostic->span.start < form->span.end;
}

static bool is_stray(const SlModel *model, const SlDiagnostic *diagnostic) {
  for (guint i = 0; i < model->protocols->len; i++)
    if (is_in_form(diagnostic, ((const SlProtocol *)model->protocols->pdata[i])->syntax))
      return ((const SlProtocol *)model->protocols->pdata[i])->well_formed;
  for (guint i = 0; i < model->problems->len; i++)
    if (is_in_form(diagnostic, ((const SlProblem *)model->problems->pdata[i])->syntax))
      return ((const SlProblem *)model->problems->pdata[i])->well_formed;
  for (guint i = 0; i < model->bundles->len; i++)
    if (is_in_form(diagnostic, ((const SlBundle *)model->bundles->pdata[i])->syntax))
      return ((const SlBundle *)model->bundles->pdata[i])->well_formed;
  return true;
}

bool sl_has_stray_error(const SlModel *model) {
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity == SL_SEVERITY_ERROR && is_stray(model, diagnostic))
      return true;
  }
  return model->diagnostics.omits_errors;
}

bool sl_diagnostic_is_about_include(const SlModel *model, const SlDiagnostic *diagnostic) {
  for (guint i = 0; model->syntax && !diagnostic->use.source && i < model->syntax->length; i++)
    if (sl_syntax_is_form(model->syntax->items[i], "include") &&
        sl_diagnostic_is_within(diagnostic, model->syntax->items[i]))
      return true;
  return false;
}
