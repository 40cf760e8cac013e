#include "ui/diagram/address.h"

#include "core/terms/term-write.h"

SlSubject sl_subject_at(SlModel *model, SlAddress address) {
  SlSubject subject = {.kind = address.kind, .model = model};
  if (address.kind == SL_SUBJECT_QUESTION && address.index < model->problems->len) {
    subject.problem = model->problems->pdata[address.index];
    subject.protocol = subject.problem->protocol;
  } else if (address.kind == SL_SUBJECT_BUNDLE && address.index < model->bundles->len) {
    subject.bundle = model->bundles->pdata[address.index];
    subject.protocol = subject.bundle->protocol;
  } else if (address.kind <= SL_SUBJECT_ROLE && address.index < model->protocols->len) {
    subject.protocol = model->protocols->pdata[address.index];
    subject.role = address.part;
  }
  bool exists = address.kind && subject.protocol &&
                (address.kind != SL_SUBJECT_ROLE || address.part < subject.protocol->n_roles);
  return exists ? subject : (SlSubject){0};
}

/* The protocols, problems or bundles: whichever the address counts. */
static guint count_forms(const SlModel *model, SlSubjectKind kind) {
  return (kind == SL_SUBJECT_BUNDLE ? model->bundles
          : kind <= SL_SUBJECT_ROLE ? model->protocols
                                    : model->problems)
      ->len;
}

static const SlSyntax *form_at(const SlModel *model, SlSubjectKind kind, guint index) {
  if (kind == SL_SUBJECT_BUNDLE)
    return ((const SlBundle *)model->bundles->pdata[index])->syntax;
  if (kind <= SL_SUBJECT_ROLE)
    return ((const SlProtocol *)model->protocols->pdata[index])->syntax;
  return ((const SlProblem *)model->problems->pdata[index])->syntax;
}

/* A view is about the nearest form above it. If one macro or include makes several, (back N) says
 * how many further up it is. */
static char *describe_address(const SlModel *model, SlAddress address, guint offset) {
  guint n_above = 0;
  while (n_above < count_forms(model, address.kind) &&
         sl_syntax_main_span(form_at(model, address.kind, n_above)).start < offset)
    n_above++;
  if (address.index >= n_above)
    return NULL;
  GString *text = g_string_new(NULL);
  const SlProtocol *protocol =
      address.kind == SL_SUBJECT_ROLE ? model->protocols->pdata[address.index] : NULL;
  if (protocol)
    g_string_append_printf(text, "(of role %s", protocol->roles[address.part]->name);
  else if (address.kind == SL_SUBJECT_SHAPE)
    g_string_append_printf(text, "(of shape %u", address.part + 1);
  else
    g_string_append(text, address.kind == SL_SUBJECT_BUNDLE     ? "(of bundle"
                          : address.kind == SL_SUBJECT_QUESTION ? "(of question"
                                                                : "(of roles");
  if (address.index + 1 < n_above)
    g_string_append_printf(text, " (back %u)", n_above - 1 - address.index);
  return g_string_free(g_string_append_c(text, ')'), FALSE);
}

static const SlSyntax *find_comment(const SlModel *model, SlAddress address) {
  for (guint i = 0; model->syntax && i < model->syntax->length; i++) {
    const SlSyntax *form = model->syntax->items[i];
    if (!sl_syntax_is_form(form, "comment") || form->length != 2 ||
        !sl_syntax_is_form(form->items[1], "view") || form->items[1]->length < 2)
      continue;
    g_autoptr(GString) about = g_string_new(NULL);
    g_autofree char *wanted = describe_address(model, address, form->span.start);
    sl_syntax_write(about, form->items[1]->items[1]);
    if (g_strcmp0(about->str, wanted) == 0)
      return form;
  }
  return NULL;
}

static void load_numbers(const SlSyntax *field, GArray **numbers) {
  g_clear_pointer(numbers, g_array_unref);
  *numbers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 1; i < field->length; i++)
    if (field->items[i]->kind == SL_SYNTAX_NUMBER && field->items[i]->number >= 0)
      g_array_append_val(*numbers, field->items[i]->number);
}

static void load_abbreviation(const SlSyntax *field, SlView *view) {
  if (!view->abbreviations)
    view->abbreviations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  GString *term = g_string_new(NULL);
  sl_syntax_write(term, field->items[2]);
  g_hash_table_insert(view->abbreviations, g_string_free(term, FALSE),
                      g_strdup(field->items[1]->text));
}

/* A choice that is not understood may be a later version's, and changes no result. */
static void load_choice(const SlSyntax *field, SlView *view) {
  const char *word = field->length > 1 ? field->items[1]->text : NULL;
  if (sl_syntax_is_form(field, "order"))
    load_numbers(field, &view->order);
  else if (sl_syntax_is_form(field, "hide"))
    load_numbers(field, &view->hidden);
  else if (sl_syntax_is_form(field, "labels"))
    view->labels = MAX(sl_find_name(sl_labels_names, word), 0);
  else if (sl_syntax_is_form(field, "name") && word && field->length == 3)
    load_abbreviation(field, view);
  view->hide_listeners |= sl_syntax_is_form(field, "hide-listeners");
}

SlView sl_view_load(const SlModel *model, SlAddress address) {
  SlView view = {.adversary =
                     address.kind == SL_SUBJECT_BUNDLE ? SL_ADVERSARY_FULL : SL_ADVERSARY_HIDDEN};
  const SlSyntax *comment = find_comment(model, address);
  for (guint i = 2; comment && i < comment->items[1]->length; i++)
    load_choice(comment->items[1]->items[i], &view);
  return view;
}

static void write_numbers(GString *out, const char *keyword, const GArray *numbers) {
  if (!numbers || !numbers->len)
    return;
  g_string_append_printf(out, " (%s", keyword);
  for (guint i = 0; i < numbers->len; i++)
    g_string_append_printf(out, " %u", g_array_index(numbers, guint, i));
  g_string_append_c(out, ')');
}

static char *write_choices(const SlView *view) {
  GString *out = g_string_new(NULL);
  write_numbers(out, "order", view->order);
  write_numbers(out, "hide", view->hidden);
  g_string_append(out, view->hide_listeners ? " (hide-listeners)" : "");
  if (view->labels)
    g_string_append_printf(out, " (labels %s)", sl_labels_names[view->labels]);
  g_autoptr(GList) terms =
      view->abbreviations
          ? g_list_sort(g_hash_table_get_keys(view->abbreviations), (GCompareFunc)strcmp)
          : NULL;
  for (const GList *term = terms; term; term = term->next) {
    sl_write_quoted(g_string_append(out, "\n  (name "),
                    g_hash_table_lookup(view->abbreviations, term->data));
    g_string_append_printf(out, " %s)", (const char *)term->data);
  }
  return g_string_free(out, FALSE);
}

void sl_view_store(SlEditor *editor, SlAddress address, const SlView *view) {
  const SlModel *model = editor->model;
  if (address.index >= count_forms(model, address.kind))
    return;
  const SlSyntax *comment = find_comment(model, address),
                 *form = form_at(model, address.kind, address.index);
  g_autofree char *choices = write_choices(view);
  g_autofree char *about = describe_address(
      model, address, comment ? comment->span.start : sl_syntax_main_span(form).end);
  g_autofree char *text = g_strdup_printf("(comment (view %s%s))", about, choices);
  if (comment && !*choices)
    sl_edit_remove(editor, comment);
  else if (comment)
    sl_edit_replace(editor, comment, text);
  else if (*choices)
    sl_edit_insert_form(editor, form, text);
  sl_editor_commit(editor);
}
