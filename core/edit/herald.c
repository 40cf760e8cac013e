#include "core/edit/herald.h"

void sl_edit_set_herald_option(SlEditor *editor, const char *option, guint value) {
  const SlSyntax *herald = editor->model->herald, *file = editor->model->syntax, *old = NULL;
  for (guint i = 2; herald && i < herald->length; i++)
    if (sl_syntax_is_form(herald->items[i], option) && herald->items[i]->length == 2)
      old = herald->items[i]->items[1];
  g_autofree char *text =
      g_strdup_printf(herald ? "(%s %u)" : "(herald \"Untitled\" (%s %u))", option, value);
  if (old) {
    sl_edit_replace_number(editor, old, value);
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
