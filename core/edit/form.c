#include "core/edit/form.h"

#include "core/load/strands.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

SlForm sl_form_at(const SlModel *model, SlFormId id) {
  if (id.kind == SL_FORM_QUESTION && id.index < model->problems->len) {
    const SlProblem *problem = model->problems->pdata[id.index];
    return (SlForm){id,
                    problem->syntax,
                    problem->protocol,
                    3,
                    NULL,
                    &problem->skeleton,
                    &problem->names,
                    problem->store,
                    problem->strand_syntax};
  }
  if (id.kind == SL_FORM_BUNDLE && id.index < model->bundles->len) {
    const SlBundle *bundle = model->bundles->pdata[id.index];
    return (SlForm){id,
                    bundle->syntax,
                    bundle->protocol,
                    3,
                    NULL,
                    &bundle->graph,
                    &bundle->names,
                    bundle->store,
                    bundle->strand_syntax};
  }
  const SlProtocol *protocol = id.kind == SL_FORM_ROLE && id.index < model->protocols->len
                                   ? model->protocols->pdata[id.index]
                                   : NULL;
  if (!protocol || id.role >= protocol->n_roles)
    return (SlForm){0};
  return (SlForm){id, protocol->roles[id.role]->syntax, protocol, 4,
                  .role = protocol->roles[id.role]};
}

bool sl_form_is_goal(const SlForm *form) {
  return sl_syntax_is_form(form->syntax, "defgoal");
}

bool sl_syntax_is_strand(const SlSyntax *field) {
  return sl_is_strand_form(field) || sl_syntax_is_form(field, "defadversary");
}

bool sl_edit_form(SlEditor *editor, SlFormId id, SlForm *form) {
  *form = sl_form_at(editor->model, id);
  if (!form->syntax) {
    sl_editor_refuse(editor, _("That is no longer in the model."));
    return false;
  }
  if (form->syntax->length < form->first_field ||
      !sl_syntax_is_form(form->syntax->items[2], "vars"))
    sl_editor_refuse(editor, sl_form_is_goal(form) ? _("A goal is changed in the source.")
                                                   : _("This form is changed in the source."));
  return !editor->error;
}

GArray *sl_forms_using(const SlModel *model, const SlProtocol *protocol) {
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(SlFormId));
  for (SlFormKind kind = SL_FORM_QUESTION; kind <= SL_FORM_BUNDLE; kind++)
    for (SlFormId id = {kind, 0, 0}; sl_form_at(model, id).syntax; id.index++)
      if (sl_form_at(model, id).protocol == protocol)
        g_array_append_val(ids, id);
  return ids;
}

guint sl_protocol_index(const SlModel *model, const SlProtocol *protocol) {
  guint index = 0;
  g_ptr_array_find(model->protocols, protocol, &index);
  return index;
}

static const SlSyntax *last_field(const SlForm *form, const char *keyword) {
  for (guint i = form->syntax->length; i-- > form->first_field;)
    if (sl_syntax_is_form(form->syntax->items[i], keyword))
      return form->syntax->items[i];
  return NULL;
}

void sl_edit_add_to_field(SlEditor *editor, const SlForm *form, const char *keyword,
                          const char *item) {
  const SlSyntax *field = last_field(form, keyword);
  if (field && !sl_find_indirection(editor->model, field)) {
    sl_edit_insert(editor, field, field->length, item, false);
    return;
  }
  guint at = form->syntax->length;
  while (at > form->first_field && sl_syntax_is_form(form->syntax->items[at - 1], "comment"))
    at--;
  g_autofree char *text = g_strdup_printf("(%s %s)", keyword, item);
  sl_edit_insert(editor, form->syntax, at, text, true);
}

void sl_edit_filter_field(SlEditor *editor, const SlSyntax *field, SlSyntaxTest doomed,
                          const void *data) {
  guint n_doomed = 0;
  for (guint i = 1; i < field->length; i++)
    n_doomed += doomed(field->items[i], data);
  if (n_doomed && n_doomed + 1 == field->length) {
    sl_edit_remove(editor, field);
    return;
  }
  for (guint i = 1; i < field->length; i++)
    if (doomed(field->items[i], data))
      sl_edit_remove(editor, field->items[i]);
}

bool sl_syntax_is_same_node(const SlSyntax *item, const void *other) {
  return item == other;
}

static guint top_level_position(const SlModel *model, const SlSyntax *node) {
  guint at = 0;
  while (at + 1 < model->syntax->length &&
         model->syntax->items[at]->span.end < sl_syntax_main_span(node).end)
    at++;
  return at;
}

static SlFormId last_using(const SlModel *model, guint protocol, SlFormKind kind) {
  g_autoptr(GArray) ids = sl_forms_using(model, model->protocols->pdata[protocol]);
  SlFormId last = {kind, G_MAXUINT, 0};
  for (guint i = 0; i < ids->len; i++)
    if (g_array_index(ids, SlFormId, i).kind == kind)
      last = g_array_index(ids, SlFormId, i);
  return last;
}

SlFormId sl_edit_append_form(SlEditor *editor, guint protocol, SlFormKind kind, const char *text) {
  const SlModel *model = editor->model;
  const SlSyntax *after = NULL;
  if (protocol + 1 < model->protocols->len) {
    const SlProtocol *this = model->protocols->pdata[protocol],
                     *next = model->protocols->pdata[protocol + 1];
    guint position = top_level_position(model, next->syntax);
    if (position == top_level_position(model, this->syntax))
      sl_edit_written(editor, this->syntax);
    else
      after = model->syntax->items[position - 1];
  }
  GString *form = g_string_new(text);
  if (kind == SL_FORM_BUNDLE) {
    /* Inside a comment, so that CPSA still reads the file. */
    g_string_replace(g_string_prepend(form, "(comment\n"), "\n", "\n  ", 0);
    g_string_append_c(form, ')');
  }
  sl_edit_insert_form(editor, after, form->str);
  g_string_free(form, TRUE);
  if (!sl_editor_commit(editor) || protocol >= editor->model->protocols->len)
    return (SlFormId){kind, G_MAXUINT, 0};
  return last_using(editor->model, protocol, kind);
}

static bool is_view_of(const SlSyntax *form, SlFormKind kind) {
  const SlSyntax *view =
      sl_syntax_is_form(form, "comment") && form->length == 2 ? form->items[1] : NULL;
  if (!view || !sl_syntax_is_form(view, "view") || view->length < 2 || view->items[1]->length < 2)
    return false;
  const SlSyntax *about = view->items[1]->items[1];
  return kind == SL_FORM_BUNDLE
             ? sl_syntax_is_symbol(about, "bundle")
             : sl_syntax_is_symbol(about, "question") || sl_syntax_is_symbol(about, "shape");
}

void sl_edit_delete_form(SlEditor *editor, SlFormId id) {
  const SlModel *model = editor->model;
  SlForm form = sl_form_at(model, id),
         next = sl_form_at(model, (SlFormId){id.kind, id.index + 1, 0});
  if (!form.syntax)
    return;
  guint at = top_level_position(model, form.syntax);
  guint end = next.syntax ? top_level_position(model, next.syntax) : model->syntax->length;
  const SlSyntax *outer = model->syntax->items[at];
  sl_edit_remove(editor,
                 sl_syntax_is_form(outer, "comment") && outer->length == 2 ? outer : form.syntax);
  while (++at < end)
    if (is_view_of(model->syntax->items[at], id.kind))
      sl_edit_remove(editor, model->syntax->items[at]);
  sl_editor_commit(editor);
}

void sl_edit_duplicate_form(SlEditor *editor, SlFormId id, SlFormId *copy) {
  SlForm form = sl_form_at(editor->model, id);
  const SlSyntax *written = form.syntax ? sl_edit_written(editor, form.syntax) : NULL;
  if (written) {
    g_autofree char *text = sl_movable_text_of(written);
    *copy =
        sl_edit_append_form(editor, sl_protocol_index(editor->model, form.protocol), id.kind, text);
  }
}

void sl_edit_set_title(SlEditor *editor, SlFormId id, const char *title) {
  SlForm form = sl_form_at(editor->model, id);
  if (!form.syntax)
    return;
  g_autoptr(GString) text = g_string_new(NULL);
  sl_write_quoted(text, title);
  const SlSyntax *old = NULL;
  for (guint i = form.syntax->length; i-- > form.first_field;) {
    const SlSyntax *field = form.syntax->items[i];
    if (sl_syntax_is_form(field, "comment") && field->length > 1 &&
        field->items[1]->kind == SL_SYNTAX_STRING)
      old = field->items[1];
  }
  if (old)
    sl_edit_replace(editor, old, text->str);
  else
    sl_edit_insert(editor, form.syntax, form.syntax->length,
                   g_string_append_c(g_string_prepend(text, "(comment "), ')')->str, true);
  sl_editor_commit(editor);
}
