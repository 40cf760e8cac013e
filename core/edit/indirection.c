#include "core/edit/indirection.h"

#include "core/syntax/reflow.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

#define MARGIN 64

static const SlSyntax *list_at(const SlSyntax *node, guint offset) {
  for (guint i = 0; i < node->length; i++)
    if (node->items[i]->span.start <= offset && offset < node->items[i]->span.end)
      return node->items[i]->span.start == offset ? node->items[i]
                                                  : list_at(node->items[i], offset);
  return NULL;
}

/* An argument that is passed on as it is keeps its own place, inside the call. */
static void find_expansion(const SlSyntax *node, const SlSyntax *call, GPtrArray *found) {
  SlSpan span = sl_syntax_main_span(node);
  if (call->span.start <= span.start && span.end <= call->span.end) {
    g_ptr_array_add(found, (SlSyntax *)node);
    return;
  }
  for (guint i = 0; i < node->length; i++)
    find_expansion(node->items[i], call, found);
}

static const SlSource *included_source(const SlModel *model, const SlSyntax *call) {
  g_autofree char *path = call->length == 2 && call->items[1]->text ? sl_include_path(call) : NULL;
  for (guint i = 0; path && i < model->expansion.sources->len; i++) {
    const SlSource *source = model->expansion.sources->pdata[i];
    if (g_str_equal(path, source->path))
      return source;
  }
  return NULL;
}

/* Its own includes are found beside it, so in another folder they need that folder's name. */
static void write_included(GString *text, const SlSource *included, const SlSyntax *call) {
  g_auto(SlArena) arena = {0};
  const SlSyntax *forms = sl_read_quietly(included->text, &arena);
  g_autofree char *folder = g_path_get_dirname(call->items[1]->text);
  guint at = 0;
  for (guint i = 0; forms && i < forms->length && !g_str_equal(folder, "."); i++) {
    const SlSyntax *form = forms->items[i];
    if (!sl_syntax_is_form(form, "include") || g_path_is_absolute(form->items[1]->text))
      continue;
    g_autofree char *name = g_build_filename(folder, form->items[1]->text, NULL);
    g_string_append_len(text, included->text + at, form->items[1]->span.start - at);
    sl_write_quoted(text, name);
    at = form->items[1]->span.end;
  }
  g_string_append(text, included->text + at);
  g_string_replace(text, "\r\n", "\n", 0);
  /* A last line that is a comment would take in what follows the call. */
  if (!g_str_has_suffix(text->str, "\n"))
    g_string_append_c(text, '\n');
}

SlSpan sl_find_definition(const SlModel *model, guint offset) {
  const SlSyntax *call = model->syntax ? list_at(model->syntax, offset) : NULL;
  if (call && sl_syntax_is_form(call, "include"))
    return (SlSpan){included_source(model, call), 0, 0};
  for (guint i = model->expansion.macros->len; call && sl_syntax_keyword(call) && i-- > 0;) {
    const SlSyntax *macro = model->expansion.macros->pdata[i];
    if (sl_syntax_is_form(macro->items[1], sl_syntax_keyword(call)) &&
        macro->items[1]->length == call->length && sl_syntax_main_span(macro).start <= offset)
      return macro->span;
  }
  return (SlSpan){0};
}

void sl_edit_expand(SlEditor *editor, guint offset) {
  const SlModel *model = editor->model;
  const SlSyntax *call = list_at(model->syntax, offset);
  const SlSource *included =
      call && sl_syntax_is_form(call, "include") ? included_source(model, call) : NULL;
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  for (guint i = 0; call && !included && i < model->expansion.forms->len; i++)
    find_expansion(model->expansion.forms->pdata[i], call, nodes);
  g_autoptr(GString) text = g_string_new(NULL);
  if (included)
    write_included(text, included, call);
  for (guint i = 0; i < nodes->len; i++) {
    g_autoptr(GString) flat = g_string_new(NULL);
    sl_syntax_write(flat, nodes->pdata[i]);
    sl_reflow(g_string_append(text, i ? "\n" : ""), flat, 0, MARGIN);
  }
  if (!included && !nodes->len)
    sl_editor_refuse(editor, _("This cannot be expanded in place."));
  else
    sl_edit_replace(editor, call, text->str);
  sl_editor_commit(editor);
}
