#include "core/edit/editor.h"

#include "core/load/load.h"
#include "core/syntax/reader.h"

#include <glib/gi18n.h>
#include <stdlib.h>

#define INDENT_STEP 2

G_DEFINE_QUARK(sl_edit_error, sl_edit_error)

void sl_editor_init(SlEditor *editor, SlModel *model, SlDialect dialect) {
  *editor =
      (SlEditor){.original = sl_model_ref(model), .model = sl_model_ref(model), .dialect = dialect};
}

static void drop_pending(SlEditor *editor) {
  for (guint i = 0; i < editor->pending.length; i++)
    g_free(editor->pending.items[i].text);
  editor->pending.length = 0;
}

void sl_editor_clear(SlEditor *editor) {
  drop_pending(editor);
  g_clear_pointer(&editor->pending.items, g_free);
  g_clear_pointer(&editor->original, sl_model_unref);
  g_clear_pointer(&editor->model, sl_model_unref);
  g_clear_error(&editor->error);
}

void sl_editor_refuse(SlEditor *editor, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (!editor->error)
    editor->error = g_error_new_valist(SL_EDIT_ERROR, SL_EDIT_ERROR_REFUSED, format, arguments);
  va_end(arguments);
}

/* Insertions at a place go before a removal that starts there. Of two removals, the outer is first.
 */
static int compare_replacements(const void *first, const void *second) {
  const SlReplacement *a = first, *b = second;
  if (a->start != b->start)
    return a->start < b->start ? -1 : 1;
  if (a->end != b->end)
    return a->end == a->start || (b->end != b->start && a->end > b->end) ? -1 : 1;
  return (int)a->sequence - (int)b->sequence;
}

bool sl_editor_commit(SlEditor *editor) {
  if (editor->error || !editor->pending.length)
    return !editor->error;
  const SlSource *old = editor->model->source;
  g_autoptr(GString) text = g_string_sized_new(old->length);
  qsort(editor->pending.items, editor->pending.length, sizeof(SlReplacement), compare_replacements);
  guint at = 0;
  for (guint i = 0; i < editor->pending.length; i++) {
    const SlReplacement *replacement = &editor->pending.items[i];
    /* A change inside something that is going anyway is moot. */
    if (replacement->start >= at)
      g_string_append(g_string_append_len(text, old->text + at, replacement->start - at),
                      replacement->text);
    at = MAX(at, replacement->end);
  }
  drop_pending(editor);

  g_autoptr(SlSource) source = sl_source_new(old->path, g_string_append(text, old->text + at)->str);
  g_autoptr(SlModel) model = sl_model_load(source, editor->dialect);
  if (!model->syntax) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[0];
    sl_editor_refuse(editor, "%s", diagnostic->message);
    return false;
  }
  sl_model_unref(editor->model);
  editor->model = g_steal_pointer(&model);
  return true;
}

static bool is_indirect(const SlModel *model, const SlSyntax *list) {
  const char *keyword = sl_syntax_keyword(list);
  for (guint i = 0; keyword && i < model->expansion.macros->len; i++)
    if (g_strcmp0(keyword, sl_syntax_keyword(
                               ((const SlSyntax *)model->expansion.macros->pdata[i])->items[1])) ==
        0)
      return true;
  return sl_syntax_is_form(list, "include") || sl_syntax_is_form(list, "defprot");
}

/* Goes down the tree as written to the node, or to the first call that holds it. */
static const SlSyntax *descend(const SlModel *model, const SlSyntax *node, bool *direct) {
  SlSpan span = sl_syntax_main_span(node);
  const SlSyntax *at = model->syntax;
  *direct = false;
  for (bool deeper = true; deeper;) {
    const SlSyntax *list = at;
    deeper = false;
    for (guint i = 0; i < list->length && !deeper; i++)
      if ((deeper =
               list->items[i]->span.start <= span.start && span.end <= list->items[i]->span.end))
        at = list->items[i];
    bool arrived = at->span.start == span.start && at->span.end == span.end;
    if (arrived)
      *direct = !node->use;
    if (arrived || (at != model->syntax && is_indirect(model, at)))
      break;
  }
  return at;
}

const SlSyntax *sl_find_indirection(const SlModel *model, const SlSyntax *node) {
  bool direct;
  const SlSyntax *found = descend(model, node, &direct);
  return direct ? NULL : found;
}

const SlSyntax *sl_find_written(const SlModel *model, const SlSyntax *node) {
  bool direct;
  const SlSyntax *found = descend(model, node, &direct);
  return direct ? found : NULL;
}

/* An earlier stage may have moved the call, so it is found again by its text. */
static guint offset_in_original(const SlEditor *editor, const SlSyntax *call) {
  const char *original = editor->original->source->text, *now = editor->model->source->text;
  g_autofree char *text = g_strndup(now + call->span.start, call->span.end - call->span.start);
  const char *found = strstr(original, text);
  for (const char *earlier = strstr(now, text); found && earlier < now + call->span.start;
       earlier = strstr(earlier + 1, text))
    found = strstr(found + 1, text);
  return found ? (guint)(found - original) : 0;
}

static void block(SlEditor *editor, const SlSyntax *call) {
  if (editor->error)
    return;
  editor->blocker = offset_in_original(editor, call);
  if (sl_syntax_is_form(call, "defprot")) {
    editor->error = g_error_new_literal(SL_EDIT_ERROR, SL_EDIT_ERROR_INDIRECT,
                                        _("This comes from a protocol in Alice-and-Bob notation."));
    return;
  }
  bool is_include = sl_syntax_is_form(call, "include");
  editor->error = g_error_new(SL_EDIT_ERROR, SL_EDIT_ERROR_INDIRECT,
                              is_include ? _("This comes from the included file “%s”.")
                                         : _("This comes from the macro ‘%s’."),
                              is_include ? call->items[1]->text : sl_syntax_keyword(call));
}

const SlSyntax *sl_edit_written(SlEditor *editor, const SlSyntax *node) {
  bool direct;
  const SlSyntax *found = descend(editor->model, node, &direct);
  if (!direct)
    block(editor, found);
  return editor->error ? NULL : found;
}

static void forget_source(const SlSyntax *node) {
  ((SlSyntax *)node)->span.source = NULL;
  for (guint i = 0; i < node->length; i++)
    forget_source(node->items[i]);
}

const SlSyntax *sl_read_quietly(const char *text, SlArena *arena) {
  g_autoptr(SlSource) source = sl_source_new("", text);
  SlDiagnostics diagnostics;
  sl_diagnostics_init(&diagnostics);
  const SlSyntax *forms = sl_read(source, NULL, arena, &diagnostics);
  bool is_clean = forms && !diagnostics.items->len;
  sl_diagnostics_clear(&diagnostics);
  if (is_clean)
    forget_source(forms);
  return is_clean ? forms : NULL;
}

static guint column_of(const SlSource *source, guint offset) {
  return sl_source_position(source, offset).column - 1;
}

char *sl_movable_text_of(const SlSyntax *node) {
  GString *text = g_string_new(NULL);
  guint indent = column_of(node->span.source, node->span.start);
  const char *at = node->span.source->text + node->span.start,
             *end = at + (node->span.end - node->span.start);
  while (at < end) {
    bool ends_line = *at == '\n' || *at == '\r';
    g_string_append_c(text, ends_line ? '\n' : *at);
    at += 1 + (at[0] == '\r' && at[1] == '\n');
    for (guint i = 0; ends_line && i < indent && *at == ' '; i++)
      at++;
  }
  return g_string_free(text, FALSE);
}

static const char *line_end_of(const SlSource *source) {
  const char *end = source->text + strcspn(source->text, "\r\n");
  return *end != '\r' ? "\n" : end[1] == '\n' ? "\r\n" : "\r";
}

static void push(SlEditor *editor, guint start, guint end, const char *before, const char *text,
                 guint indent) {
  GString *laid_out = g_string_new(NULL);
  g_autofree char *whole = g_strconcat(before, text, NULL);
  for (const char *at = whole; *at; at++) {
    if (*at == '\n')
      g_string_append_printf(laid_out, "%s%*s", line_end_of(editor->model->source),
                             at[1] == '\n' ? 0 : (int)indent, "");
    else
      g_string_append_c(laid_out, *at);
  }
  SL_PUSH(editor->pending,
          (SlReplacement){start, end, editor->pending.length, g_string_free(laid_out, FALSE)});
}

void sl_edit_replace(SlEditor *editor, const SlSyntax *node, const char *text) {
  if ((node = sl_edit_written(editor, node)))
    push(editor, node->span.start, node->span.end, "", text,
         column_of(node->span.source, node->span.start));
}

void sl_edit_replace_number(SlEditor *editor, const SlSyntax *node, guint number) {
  char text[16];
  g_snprintf(text, sizeof text, "%u", number);
  if (node->kind != SL_SYNTAX_NUMBER || (guint)node->number != number)
    sl_edit_replace(editor, node, text);
}

void sl_edit_remove(SlEditor *editor, const SlSyntax *node) {
  if (!(node = sl_edit_written(editor, node)))
    return;
  /* The space before the node goes with it. A comment there stays, with the line end that closes
   * it. */
  const char *text = node->span.source->text;
  guint start = node->span.start, end = node->span.end;
  if (!memchr(text + node->leading, ';', start - node->leading) && text[node->leading] != '#')
    start = node->leading;
  if (start && text[start - 1] == '(')
    end += (guint)strspn(text + end, " \t");
  push(editor, start, end, "", "", 0);
}

void sl_edit_rotate(SlEditor *editor, const SlSyntax *const *places, guint from, guint to) {
  for (guint at = MIN(from, to); at <= MAX(from, to) && from != to; at++) {
    const SlSyntax *moved = sl_edit_written(editor, places[at == to    ? from
                                                           : from < to ? at + 1
                                                                       : at - 1]);
    g_autofree char *text = moved ? sl_movable_text_of(moved) : NULL;
    if (text)
      sl_edit_replace(editor, places[at], text);
  }
}

static bool starts_line(const SlSyntax *node) {
  const char *text = node->span.source->text;
  return strcspn(text + node->leading, "\r\n") < node->span.start - node->leading;
}

/* A remark at the end of a line belongs to what is on that line. */
static guint skip_remark(const SlSource *source, guint offset) {
  guint remark = offset + (guint)strspn(source->text + offset, " \t");
  guint end = remark + (guint)strcspn(source->text + remark, "\r\n");
  return source->text[remark] == ';' ? end : offset;
}

static const SlSyntax *as_written(const SlModel *model, const SlSyntax *node) {
  bool direct;
  return descend(model, node, &direct);
}

void sl_edit_insert(SlEditor *editor, const SlSyntax *list, guint index, const char *text,
                    bool own_line) {
  const SlSyntax *written = sl_edit_written(editor, list);
  if (!written)
    return;
  const SlSource *source = editor->model->source;
  const SlSyntax *previous = as_written(editor->model, list->items[index - 1]);
  if (index < list->length && as_written(editor->model, list->items[index]) == previous) {
    block(editor, previous);
    return;
  }
  guint indent = column_of(source, written->span.start) + INDENT_STEP;
  for (guint i = written->length; i-- > 1;)
    if (starts_line(written->items[i]))
      indent = column_of(source, written->items[i]->span.start);
  guint at = own_line ? skip_remark(source, previous->span.end) : previous->span.end;
  push(editor, at, at, own_line ? "\n" : " ", text, indent);
}

void sl_edit_insert_form(SlEditor *editor, const SlSyntax *after, const char *text) {
  const SlSyntax *file = editor->model->syntax;
  const SlSource *source = editor->model->source;
  for (guint i = 0; after && i < file->length; i++) {
    if (file->items[i]->span.end >= sl_syntax_main_span(after).end) {
      guint at = skip_remark(source, file->items[i]->span.end);
      push(editor, at, at, "\n\n", text, 0);
      return;
    }
  }
  g_autofree char *line = g_strconcat(text, "\n", NULL);
  const char *gap = !source->length                                    ? ""
                    : strchr("\r\n", source->text[source->length - 1]) ? "\n"
                                                                       : "\n\n";
  push(editor, source->length, source->length, gap, line, 0);
}
