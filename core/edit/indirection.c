#include "core/edit/indirection.h"

#include "core/syntax/reflow.h"

#include <glib/gi18n.h>

#define MARGIN 64

static const SlSyntax *list_at(const SlSyntax *node, guint offset) {
  for (guint i = 0; i < node->length; i++)
    if (node->items[i]->span.start <= offset && offset < node->items[i]->span.end)
      return node->items[i]->span.start == offset ? node->items[i]
                                                  : list_at(node->items[i], offset);
  return NULL;
}

static void find_expansion(const SlSyntax *node, const SlSyntax *call, GPtrArray *found) {
  if (node->use && node->use->span.start == call->span.start) {
    g_ptr_array_add(found, (SlSyntax *)node);
    return;
  }
  for (guint i = 0; i < node->length; i++)
    find_expansion(node->items[i], call, found);
}

static const SlSource *included_source(const SlModel *model, const SlSyntax *call) {
  for (guint i = 0; i < model->expansion.sources->len && call->length == 2 && call->items[1]->text;
       i++) {
    const SlSource *source = model->expansion.sources->pdata[i];
    g_autofree char *wanted = g_path_get_basename(call->items[1]->text);
    g_autofree char *name = g_path_get_basename(source->path);
    if (g_str_equal(wanted, name))
      return source;
  }
  return NULL;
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
  for (guint i = 0; call && sl_syntax_is_form(call, "defprot") && i < model->protocols->len; i++) {
    const SlSyntax *protocol = ((const SlProtocol *)model->protocols->pdata[i])->syntax;
    if (!nodes->len && sl_syntax_main_span(protocol).start == offset)
      g_ptr_array_add(nodes, (SlSyntax *)protocol);
  }
  g_autoptr(GString) text = g_string_new(included ? included->text : NULL);
  g_string_replace(text, "\r\n", "\n", 0);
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
