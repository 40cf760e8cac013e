/* The label is loaded as the one event of a model of its own. That expands its macros and puts it
 * in normal form, in a time that does not grow with the protocol. */
#include "ui/editing/preview.h"

#include "core/edit/form.h"
#include "core/load/load.h"
#include "ui/diagram/notation.h"
#include "ui/state/diagnosis.h"

/* All of that model that comes before the term. */
static void write_preamble(GString *out, const SlModel *model, const SlProtocol *protocol,
                           const SlLabel *label) {
  for (guint i = 0; i < model->expansion.macros->len; i++)
    sl_syntax_write(out, model->expansion.macros->pdata[i]);
  g_string_append(out, "(defprotocol preview diffie-hellman ");
  for (guint i = 0; i < protocol->syntax->length; i++)
    if (sl_syntax_is_form(protocol->syntax->items[i], "lang"))
      sl_syntax_write(out, protocol->syntax->items[i]);
  g_string_append(out, "(defrole preview (vars");
  for (guint i = 0; i < label->variables.length; i++)
    g_string_append_printf(out, " (%s %s)", label->variables.items[i].name,
                           label->variables.items[i].sort);
  bool is_load = label->place && g_str_equal(label->variables.items[0].sort, "locn");
  g_string_append_printf(out, ") (trace (%s %s ", is_load ? "load" : "recv",
                         label->place ? label->place : "");
}

static const SlDiagnostic *first_error_from(const SlModel *model, guint offset) {
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (diagnostic->severity == SL_SEVERITY_ERROR &&
        sl_diagnostic_main_span(diagnostic).start >= offset)
      return diagnostic;
  }
  return NULL;
}

static char *typeset_first_event(const SlRole *role) {
  g_auto(SlNames) names = {0};
  sl_role_name_variables(role, &names);
  g_auto(SlArena) arena = {0};
  g_auto(SlTextBuilder) text = {0};
  sl_text_builder_init(&text, &arena);
  sl_notate_event(&text, &(SlNotation){.names = &names}, &role->events[0], false);
  return sl_text_to_markup(sl_text_finish(&text));
}

char *sl_preview_markup(const SlModel *model, const SlProtocol *protocol, const SlLabel *label,
                        GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  write_preamble(text, model, protocol, label);
  guint term_start = (guint)text->len;
  g_string_append_printf(text, "%s))))", label->text);
  g_autoptr(SlSource) source = sl_source_new("preview", text->str);
  g_autoptr(SlModel) alone = sl_model_load(source, protocol->dialect);

  /* An error before the term may be only for want of the rest of the role. */
  const SlDiagnostic *fault = first_error_from(alone, term_start);
  const SlRole *role = sl_form_at(alone, (SlFormId){SL_FORM_ROLE, 0, 0}).role;
  if (!fault && role && role->length && role->events[0].in)
    return typeset_first_event(role);
  fault = fault ? fault : sl_gravest_diagnostic(alone);
  g_set_error_literal(error, SL_EDIT_ERROR, SL_EDIT_ERROR_REFUSED, fault ? fault->message : "");
  return NULL;
}
