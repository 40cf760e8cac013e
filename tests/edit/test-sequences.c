/* Seeded sequences of gestures. Each is also made on a plain list of roles and their events, which
 * the text must then load as. Undoing them all must give back the first bytes. */
#include "core/edit/assumptions.h"
#include "core/edit/questions.h"
#include "core/edit/roles.h"
#include "core/edit/strands.h"
#include "tests/support/support.h"
#include "ui/diagram/address.h"
#include "ui/diagram/picture.h"
#include "ui/state/document.h"

#define N_SEEDS 60
#define N_GESTURES 40

typedef struct {
  GRand *random;
  GPtrArray *roles; /* of GPtrArray of strings: the name, then each event */
  SlEditor editor;
  guint n_names;
} Sequence;

static guint below(Sequence *sequence, guint bound) {
  return (guint)g_rand_int_range(sequence->random, 0, (int)MAX(bound, 1));
}

static GPtrArray *list_roles(const SlModel *model) {
  GPtrArray *roles = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  const SlProtocol *protocol = model->protocols->pdata[0];
  for (guint r = 0; r < protocol->n_roles; r++) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(lines, g_strdup(protocol->roles[r]->name));
    for (guint i = 0; i < protocol->roles[r]->length; i++) {
      GString *event = g_string_new(NULL);
      sl_syntax_write(event, protocol->roles[r]->event_syntax[i]);
      g_ptr_array_add(lines, g_string_free(event, FALSE));
    }
    g_ptr_array_add(roles, lines);
  }
  return roles;
}

static char *spell(const GPtrArray *roles) {
  GString *text = g_string_new(NULL);
  for (guint r = 0; r < roles->len; r++)
    for (guint i = 0; i < ((const GPtrArray *)roles->pdata[r])->len; i++)
      g_string_append_printf(text, "%s\n",
                             (const char *)((const GPtrArray *)roles->pdata[r])->pdata[i]);
  return g_string_free(text, FALSE);
}

static void put(GPtrArray *lines, guint at, char *text) {
  g_free(lines->pdata[at]);
  lines->pdata[at] = text;
}

static SlLabel *random_label(Sequence *sequence) {
  static const char *const labels[] = {"n",       "a, n",         "{|n, a|}k",
                                       "#(n, s)", "{|s|}pubk(a)", "k, \"on\""};
  return sl_label_parse(labels[below(sequence, G_N_ELEMENTS(labels))], NULL);
}

static void label_new_event(Sequence *sequence, SlFormId id, GPtrArray *lines, guint position) {
  static const char *const keywords[] = {"send", "recv", "init", "obsv"};
  SlSide side = below(sequence, SL_N_SIDES);
  g_autoptr(SlLabel) label = random_label(sequence);
  sl_edit_insert_event(&sequence->editor, id, position, NULL);
  sl_edit_set_side(&sequence->editor, id, position, side, label);
  bool is_transition = side == SL_SIDE_PRE_STATE && below(sequence, 2);
  if (is_transition)
    sl_edit_set_side(&sequence->editor, id, position, SL_SIDE_POST_STATE, label);
  g_ptr_array_insert(lines, (int)position + 1,
                     is_transition ? g_strdup_printf("(tran %s %s)", label->text, label->text)
                                   : g_strdup_printf("(%s %s)", keywords[side], label->text));
}

static void rename_variable(Sequence *sequence, SlFormId id, GPtrArray *lines, const char *name) {
  const SlRole *role = sl_form_at(sequence->editor.model, id).role;
  if (!role->n_variables)
    return;
  g_autofree char *old =
      sl_name_to_string(role->variables[below(sequence, role->n_variables)].name);
  g_autofree char *pattern = g_strdup_printf("(?<= )%s(?=[ )])", old);
  g_autoptr(GRegex) word = g_regex_new(pattern, 0, 0, NULL);
  sl_edit_rename_variable(&sequence->editor, id, old, name);
  for (guint i = 1; i < lines->len; i++)
    put(lines, i, g_regex_replace_literal(word, lines->pdata[i], -1, 0, name, 0, NULL));
}

static void edit_roles(Sequence *sequence) {
  SlEditor *editor = &sequence->editor;
  GPtrArray *roles = sequence->roles;
  SlFormId id = {SL_FORM_ROLE, 0, below(sequence, roles->len)};
  GPtrArray *lines = roles->pdata[id.role];
  guint length = lines->len - 1, from = below(sequence, length), to = below(sequence, length),
        place = below(sequence, roles->len), choice = below(sequence, 10);
  g_autofree char *name = g_strdup_printf("new%u", sequence->n_names++);
  if (choice == 0) {
    sl_edit_rename_role(editor, sl_edit_add_role(editor, 0, NULL), name);
    g_ptr_array_add(roles, lines = g_ptr_array_new_with_free_func(g_free));
    g_ptr_array_add(lines, g_strdup(name));
    g_ptr_array_add(lines, g_strdup(SL_UNDECIDED_EVENT));
  } else if (choice == 1 && roles->len > 1) {
    sl_edit_delete_role(editor, id);
    if (!editor->error)
      g_ptr_array_remove_index(roles, id.role);
  } else if (choice == 2) {
    sl_edit_move_role(editor, id, place);
    g_ptr_array_insert(roles, (int)place, g_ptr_array_steal_index(roles, id.role));
  } else if (choice == 3) {
    sl_edit_rename_role(editor, id, name);
    put(lines, 0, g_strdup(name));
  } else if (choice == 4 && length > 1) {
    sl_edit_delete_event(editor, id, from);
    g_ptr_array_remove_index(lines, from + 1);
  } else if (choice == 5) {
    sl_edit_move_event(editor, id, from, to);
    g_ptr_array_insert(lines, (int)to + 1, g_ptr_array_steal_index(lines, from + 1));
  } else if (choice == 6) {
    rename_variable(sequence, id, lines, name);
  } else {
    label_new_event(sequence, id, lines, below(sequence, length + 1));
  }
}

static SlNode random_node(Sequence *sequence, const SlSkeleton *graph) {
  guint strand = below(sequence, graph->n_strands);
  return (SlNode){strand, below(sequence, graph->strands[strand]->height)};
}

/* These leave the roles alone, and may be refused. */
static void edit_graphs(Sequence *sequence) {
  SlEditor *editor = &sequence->editor;
  g_autoptr(GArray) ids = sl_forms_using(editor->model, editor->model->protocols->pdata[0]);
  SlForm form =
      ids->len ? sl_form_at(editor->model, g_array_index(ids, SlFormId, below(sequence, ids->len)))
               : (SlForm){0};
  guint choice = form.syntax ? below(sequence, form.graph->n_strands ? 14 : 3) : 0,
        role = below(sequence, sequence->roles->len);
  SlEdge edge = choice >= 3
                    ? (SlEdge){random_node(sequence, form.graph), random_node(sequence, form.graph)}
                    : (SlEdge){0};
  g_autoptr(SlLabel) label = random_label(sequence);
  if (choice == 0 && below(sequence, 2))
    sl_edit_ask(editor, (SlFormId){SL_FORM_ROLE, 0, role}, NULL);
  else if (choice == 0)
    sl_edit_add_empty(editor, 0, SL_FORM_BUNDLE);
  else if (choice <= 2)
    sl_edit_add_strand(editor, form.id, role);
  else if (choice == 3)
    sl_edit_add_listener(editor, form.id, label);
  else if (choice == 4)
    sl_edit_delete_strand(editor, form.id, edge.from.strand);
  else if (choice == 5)
    sl_edit_set_height(editor, form.id, edge.from.strand, edge.from.position + 1);
  else if (choice == 6)
    sl_edit_add_adversary(editor, form.id,
                          SL_ADVERSARY_CREATE + below(sequence, SL_ADVERSARY_HASH));
  else if (choice == 7 && form.id.kind == SL_FORM_BUNDLE)
    sl_edit_complete(editor, form.id);
  else if (choice == 8)
    sl_edit_drop_assumption(editor, form.id, 0);
  else
    sl_edit_connect(editor, form.id, below(sequence, 2), edge);
}

/* A model may be ill formed after random gestures, but never in a way that they should prevent. */
static void assert_no_dangling_reference(const SlModel *model) {
  static const char *const faults[] = {
      "not declared", "has no role", "the height must", "the strand must", "the position",
      "is written (", "twice"};
  g_autofree char *diagnostics = diagnostics_of(model);
  for (guint i = 0; i < G_N_ELEMENTS(faults); i++)
    if (strstr(diagnostics, faults[i]))
      g_error("%s\n%s", model->source->text, diagnostics);
}

static void draw_something(Sequence *sequence, SlModel *model) {
  static const SlSubjectKind kinds[] = {SL_SUBJECT_PROTOCOL, SL_SUBJECT_QUESTION,
                                        SL_SUBJECT_BUNDLE};
  SlSubject subject =
      sl_subject_at(model, (SlAddress){kinds[below(sequence, 3)], below(sequence, 2), 0});
  g_autoptr(SlExhibit) exhibit = subject.kind ? sl_exhibit_new(&subject, NULL) : NULL;
  g_autoptr(SlPicture) picture =
      exhibit ? sl_picture_new(exhibit, &(SlView){.adversary = SL_ADVERSARY_FULL}) : NULL;
  g_assert_true(!exhibit || picture->scene);
}

static void run_sequence(guint seed, const char *original) {
  g_autoptr(SlDocument) document = sl_document_new("model.scm", original);
  g_autoptr(GPtrArray) history = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GPtrArray) roles = list_roles(sl_document_get_model(document));
  Sequence sequence = {.random = random, .roles = roles};
  for (guint i = 0; i < N_GESTURES; i++) {
    sl_editor_init(&sequence.editor, sl_document_get_model(document), SL_DIALECT_AUTO);
    (below(&sequence, 2) ? edit_roles : edit_graphs)(&sequence);
    if (!sequence.editor.error &&
        !g_str_equal(sequence.editor.model->source->text, sequence.editor.original->source->text)) {
      g_ptr_array_add(history, sl_document_dup_text(document));
      sl_document_apply(document, sequence.editor.model);
    }
    sl_editor_clear(&sequence.editor);
    sl_document_reload_model(document);
    SlModel *model = sl_document_get_latest(document);
    g_assert_nonnull(model->syntax);
    g_autoptr(GPtrArray) loaded = list_roles(model);
    g_autofree char *found = spell(loaded);
    g_autofree char *expected = spell(roles);
    g_assert_cmpstr(found, ==, expected);
    assert_no_dangling_reference(model);
    draw_something(&sequence, model);
  }
  g_assert_cmpuint(history->len, >, N_GESTURES / 3);
  for (guint i = history->len; i-- > 0;) {
    gtk_text_buffer_undo(sl_document_get_buffer(document));
    g_autofree char *text = sl_document_dup_text(document);
    g_assert_cmpstr(text, ==, history->pdata[i]);
  }
  g_assert_cmpstr(history->pdata[0], ==, original);
  sl_document_abandon(document);
}

static void test_sequences(void) {
  static const char *const files[] = {"data/examples/wrap-decrypt.scm",
                                      "data/examples/needham-schroeder.scm",
                                      "tests/models/bundles.scm", "data/examples/yahalom.scm"};
  for (guint seed = 0; seed < N_SEEDS; seed++) {
    g_autoptr(SlModel) model = load_file(files[seed % G_N_ELEMENTS(files)]);
    g_autoptr(GString) text = g_string_new(model->source->text);
    g_string_replace(text, "\n", (const char *[]){"\n", "\r\n", " ; é\n"}[seed % 3], 0);
    g_test_message("seed %u", seed);
    run_sequence(seed, text->str);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/sequences", test_sequences);
  return g_test_run();
}
