#include "core/edit/herald.h"

#include "core/edit/variables.h"

void sl_edit_set_herald_option(SlEditor *editor, const char *option, const char *value) {
  const SlSyntax *herald = editor->model->herald, *file = editor->model->syntax, *old = NULL;
  for (guint i = 2; herald && i < herald->length; i++)
    if (sl_syntax_is_form(herald->items[i], option) && herald->items[i]->length == 2)
      old = herald->items[i]->items[1];
  g_autofree char *text =
      g_strdup_printf(herald ? "(%s %s)" : "(herald \"Untitled\" (%s %s))", option, value);
  if (old) {
    sl_edit_replace(editor, old, value);
  } else if (herald) {
    sl_edit_insert(editor, herald, herald->length, text, false);
  } else if (file->length) {
    g_autofree char *first = sl_movable_text_of(file->items[0]);
    g_autofree char *both = g_strconcat(text, "\n\n", first, NULL);
    sl_edit_replace(editor, file->items[0], both);
  } else {
    sl_edit_insert_form(editor, NULL, text);
  }
  sl_editor_commit(editor);
}

void sl_edit_suit_algebra(SlEditor *editor, SlFormId id) {
  SlForm form;
  if (!sl_editor_commit(editor) || !sl_edit_form(editor, id, &form) ||
      !sl_syntax_is_symbol(form.protocol->syntax->items[2], "basic"))
    return;
  g_autoptr(GArray) variables = sl_form_variables(&form);
  bool has_exponent = false;
  for (guint i = 0; i < variables->len; i++)
    has_exponent |= g_strv_contains((const char *[]){"rndx", "expt", NULL},
                                    g_array_index(variables, SlDeclared, i).sort);
  if (!has_exponent)
    return;
  sl_edit_replace(editor, form.protocol->syntax->items[2], "diffie-hellman");
  /* CPSA takes the algebra from the herald. */
  if (sl_editor_commit(editor))
    sl_edit_set_herald_option(editor, "algebra", "diffie-hellman");
}
