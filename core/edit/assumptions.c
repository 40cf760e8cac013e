#include "core/edit/assumptions.h"

#include "core/edit/uses.h"

#include <glib/gi18n.h>

GArray *sl_form_assumptions(const SlForm *form) {
  GArray *assumptions = g_array_new(FALSE, FALSE, sizeof(SlWrittenAssumption));
  for (guint i = form->first_field; i < form->syntax->length; i++) {
    const SlSyntax *field = form->syntax->items[i];
    for (guint j = 1; j < field->length && sl_field_is_assumption(field); j++) {
      SlWrittenAssumption assumption = {field, field->items[j]};
      g_array_append_val(assumptions, assumption);
    }
  }
  return assumptions;
}

static const SlSyntax *without_position(const SlSyntax *item) {
  for (guint i = 0; i < 2 && item->length == 2; i++)
    if (item->items[i]->kind == SL_SYNTAX_NUMBER)
      return item->items[1 - i];
  return item;
}

char *sl_describe_assumption(SlWrittenAssumption assumption) {
  static const char *const words[][2] = {
      {"non-orig", N_("is secret")},   {"pen-non-orig", N_("cannot be guessed")},
      {"uniq-orig", N_("is fresh")},   {"uniq-gen", N_("is fresh")},
      {"conf", N_("is confidential")}, {"auth", N_("is authentic")}};
  const SlSyntax *item = assumption.item;
  for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
    if (sl_syntax_is_form(assumption.field, words[i][0])) {
      g_autofree char *term = sl_label_from_syntax(NULL, without_position(item));
      return g_strdup_printf("%s %s", term, _(words[i][1]));
    }
  }
  guint first = sl_syntax_is_form(assumption.field, "facts") && sl_syntax_is_form(item, "neq");
  if ((first || sl_syntax_is_form(assumption.field, "neq")) && item->length >= first + 2) {
    g_autofree char *left = sl_label_from_syntax(NULL, item->items[first]);
    g_autofree char *right = sl_label_from_syntax(NULL, item->items[first + 1]);
    return g_strdup_printf(_("%s is distinct from %s"), left, right);
  }
  GString *text = g_string_new(sl_syntax_keyword(assumption.field));
  sl_syntax_write(g_string_append_c(text, ' '), item);
  return g_string_free(text, FALSE);
}

guint sl_form_find_assumption(const SlForm *form, SlPlainAssumption plain, const char *variable) {
  static const char *const keywords[][3] = {
      {"uniq-orig", "uniq-gen"}, {"non-orig", "pen-non-orig"}, {NULL}, {"conf"}, {"auth"}};
  g_autoptr(GArray) assumptions = sl_form_assumptions(form);
  for (guint i = 0; i < assumptions->len; i++) {
    SlWrittenAssumption assumption = g_array_index(assumptions, SlWrittenAssumption, i);
    const SlSyntax *term = without_position(assumption.item);
    if (term->length == 2 && (sl_syntax_is_form(term, "privk") || sl_syntax_is_form(term, "invk")))
      term = term->items[1];
    if (sl_syntax_is_symbol(term, variable) &&
        g_strv_contains(keywords[plain], sl_syntax_keyword(assumption.field)))
      return i;
  }
  return SL_NOWHERE;
}

static bool is_carried(const SlForm *form, const SlTerm *term) {
  if (form->role)
    return sl_trace_message_carrying(form->role->events, form->role->length, term) != SL_NOWHERE;
  for (guint s = 0; s < form->graph->n_strands; s++)
    if (sl_strand_has_message_carrying(form->graph->strands[s], term))
      return true;
  return false;
}

static void assume_distinct(SlEditor *editor, const SlForm *form, const SlLabel *label) {
  if (!g_str_has_prefix(label->text, "(cat ")) {
    sl_editor_refuse(editor, _("Give the two values with a comma between them, as in a, b."));
    return;
  }
  /* CPSA 4 says this with a fact. Writing neq would make the file CPSA 3's. */
  bool as_fact = editor->model->dialect == SL_DIALECT_CPSA4;
  g_autofree char *item = g_strconcat(as_fact ? "(neq " : "(", label->text + strlen("(cat "), NULL);
  sl_edit_add_to_field(editor, form, as_fact ? "facts" : "neq", item);
}

void sl_edit_assume(SlEditor *editor, SlFormId id, SlPlainAssumption plain, SlLabel *label) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  sl_label_guess_sorts(label, &form, false);
  for (guint i = 0; i < label->variables.length; i++)
    if (label->variables.items[i].is_new)
      sl_editor_refuse(editor, _("No event here uses ‘%s’."), label->variables.items[i].name);
  sl_edit_declare(editor, id, label);
  if (!sl_edit_form(editor, id, &form))
    return;
  const SlTerm *variable = sl_form_variable(&form, label->text);
  bool carried = variable && is_carried(&form, variable);
  if (plain == SL_ASSUME_DISTINCT) {
    assume_distinct(editor, &form, label);
  } else if (plain == SL_ASSUME_SECRET && variable &&
             (variable->sort == SL_SORT_NAME || variable->sort == SL_SORT_AKEY)) {
    g_autofree char *key =
        g_strdup_printf("(%s %s)", variable->sort == SL_SORT_NAME ? "privk" : "invk", label->text);
    sl_edit_add_to_field(editor, &form, "non-orig", key);
  } else {
    const char *const keywords[] = {variable && !carried ? "uniq-gen" : "uniq-orig",
                                    carried ? "pen-non-orig" : "non-orig", NULL, "conf", "auth"};
    sl_edit_add_to_field(editor, &form, keywords[plain], label->text);
  }
  sl_editor_commit(editor);
}

void sl_edit_drop_assumption(SlEditor *editor, SlFormId id, guint number) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  g_autoptr(GArray) assumptions = sl_form_assumptions(&form);
  if (number < assumptions->len) {
    SlWrittenAssumption doomed = g_array_index(assumptions, SlWrittenAssumption, number);
    sl_edit_filter_field(editor, doomed.field, sl_syntax_is_same_node, doomed.item);
  }
  sl_editor_commit(editor);
}
