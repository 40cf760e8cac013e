#include "core/edit/questions.h"

#include "core/report/form-writer.h"
#include "core/terms/term-set.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

/* What a complete run of a role is usually taken to assume. */
typedef struct {
  SlForm form;
  SlNames names;
  SlTermSet secret, fresh, generated;
  const SlTerm *in_question; /* or NULL; to assume it secret would beg the question */
  GString *text;
} Draft;

static void draft_clear(Draft *draft) {
  sl_names_clear(&draft->names);
  sl_term_set_clear(&draft->secret);
  sl_term_set_clear(&draft->fresh);
  sl_term_set_clear(&draft->generated);
  if (draft->text)
    g_string_free(draft->text, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, draft_clear)

static bool role_assumes(const SlRole *role, const SlTerm *term) {
  for (guint i = 0; i < role->n_assumptions; i++)
    if (role->assumptions[i].assumption.term == term &&
        sl_assumption_protects(&role->assumptions[i].assumption))
      return true;
  return false;
}

static void find_secret_keys(Draft *draft, const SlTerm *term) {
  const SlRole *role = draft->form.role;
  if (term->kind == SL_TERM_ENCRYPTION && sl_term_is_atom(term->arguments[1])) {
    const SlTerm *key = term->arguments[1];
    key = key->kind == SL_TERM_INVERSE ? key : key->inverse;
    if (sl_trace_message_carrying(role->events, role->length, key) == SL_NOWHERE &&
        !role_assumes(role, key) && key != draft->in_question)
      sl_term_set_add(&draft->secret, key);
  }
  for (guint i = 0; i < term->arity && !sl_term_is_atom(term); i++)
    find_secret_keys(draft, term->arguments[i]);
}

/* `leak` names the variable whose secrecy is asked about, or is NULL. */
static bool begin_draft(Draft *draft, SlEditor *editor, SlFormId id, const char *leak) {
  if (!sl_edit_form(editor, id, &draft->form))
    return false;
  const SlRole *role = draft->form.role;
  draft->text = g_string_new(NULL);
  draft->in_question = leak ? sl_form_variable(&draft->form, leak) : NULL;
  sl_role_name_variables(role, &draft->names);
  for (guint i = 0; i < role->length; i++)
    if (!sl_event_is_state(&role->events[i]))
      find_secret_keys(draft, role->events[i].in ? role->events[i].in : role->events[i].out);
  for (guint i = 0; i < role->n_variables; i++) {
    const SlTerm *variable = role->variables[i].variable;
    bool is_value = variable->sort == SL_SORT_TEXT || variable->sort == SL_SORT_DATA ||
                    variable->sort == SL_SORT_SKEY;
    if (variable->sort == SL_SORT_RNDX && !role_assumes(role, variable) &&
        sl_trace_first_use(role->events, role->length, variable, SL_USE_CONSTITUENT).outgoing)
      sl_term_set_add(&draft->generated, variable);
    if (is_value && !role_assumes(role, variable) &&
        sl_trace_first_use(role->events, role->length, variable, SL_USE_CARRIED).outgoing &&
        sl_trace_message_carrying(role->events, role->length, variable) != SL_NOWHERE)
      sl_term_set_add(&draft->fresh, variable);
  }
  return true;
}

static void write_declarations(Draft *draft) {
  const SlRole *role = draft->form.role;
  for (guint i = 0; i < role->n_variables; i++) {
    guint8 sort = role->variables[i].variable->sort;
    bool is_first = true;
    for (guint j = 0; j < i; j++)
      is_first &= role->variables[j].variable->sort != sort;
    if (!is_first)
      continue;
    g_string_append(draft->text, draft->text->str[draft->text->len - 1] == '(' ? "(" : " (");
    for (guint j = i; j < role->n_variables; j++) {
      if (role->variables[j].variable->sort == sort) {
        sl_name_write(draft->text, role->variables[j].name);
        g_string_append_c(draft->text, ' ');
      }
    }
    g_string_append_printf(draft->text, "%s)",
                           sl_form_sort_of(&draft->form, role->variables[i].variable));
  }
}

/* Writes `before`, the term and `after` for each member. */
static void write_each(Draft *draft, const SlTermSet *terms, const char *before,
                       const char *after) {
  for (guint i = 0; i < terms->members.length; i++) {
    sl_term_write(g_string_append(draft->text, before), terms->members.items[i], &draft->names);
    g_string_append(draft->text, after);
  }
}

static void write_field(Draft *draft, const char *keyword, const SlTermSet *terms) {
  if (terms->members.length) {
    g_string_append_printf(draft->text, "\n  (%s", keyword);
    write_each(draft, terms, " ", "");
    g_string_append_c(draft->text, ')');
  }
}

static SlFormId finish_draft(Draft *draft, SlEditor *editor, const char *title) {
  sl_write_quoted(g_string_append(draft->text, "\n  (comment "), title);
  return sl_edit_append_form(editor, draft->form.id.index, SL_FORM_QUESTION,
                             g_string_append(draft->text, "))")->str);
}

SlFormId sl_edit_ask(SlEditor *editor, SlFormId id, const char *leak) {
  g_auto(Draft) draft = {0};
  if (!begin_draft(&draft, editor, id, leak))
    return id;
  const SlRole *role = draft.form.role;
  g_string_printf(draft.text, "(defskeleton %s\n  (vars", draft.form.protocol->name);
  write_declarations(&draft);
  g_string_append_printf(draft.text, ")\n  (defstrand %s %u", role->name, role->length);
  for (guint i = 0; i < role->n_variables; i++) {
    g_autofree char *name = sl_name_to_string(role->variables[i].name);
    g_string_append_printf(draft.text, " (%s %s)", name, name);
  }
  g_string_append_c(draft.text, ')');
  if (leak)
    g_string_append_printf(draft.text, "\n  (deflistener %s)", leak);
  write_field(&draft, "non-orig", &draft.secret);
  write_field(&draft, "uniq-orig", &draft.fresh);
  write_field(&draft, "uniq-gen", &draft.generated);
  g_autofree char *title = leak ? g_strdup_printf("Can %s of %s leak?", leak, role->name)
                                : g_strdup_printf("%s completes: what else happened?", role->name);
  return finish_draft(&draft, editor, title);
}

/* The peer has used all the variables, and has then sent something, if it ever does. */
static guint height_of_agreement(const SlForm *peer, const char *const *variables) {
  const SlRole *role = peer->role;
  guint height = 1;
  for (; *variables; variables++)
    while (height < role->length &&
           role->arities[height] <= sl_form_variable(peer, *variables)->index)
      height++;
  for (guint i = height - 1; i < role->length; i++)
    if (role->events[i].kind == SL_EVENT_SEND)
      return i + 1;
  return height;
}

static void write_agreement(Draft *draft, const SlForm *peer, const char *strand,
                            const char *const *variables) {
  g_string_append_printf(draft->text, ")\n      (exists ((%s strd))\n        (and (p \"%s\" %s %u)",
                         strand, peer->role->name, strand, height_of_agreement(peer, variables));
  for (; *variables; variables++)
    g_string_append_printf(draft->text, "\n          (p \"%s\" \"%s\" %s %s)", peer->role->name,
                           *variables, strand, *variables);
  g_string_append(draft->text, "))))");
}

SlFormId sl_edit_add_goal(SlEditor *editor, SlFormId id, guint peer, const char *const *variables) {
  g_auto(Draft) draft = {0};
  SlForm other = sl_form_at(editor->model, (SlFormId){SL_FORM_ROLE, id.index, peer});
  if (!begin_draft(&draft, editor, id, other.role ? NULL : variables[0]))
    return id;
  if (!other.role && !variables[0])
    sl_editor_refuse(editor, _("Choose the value that is to stay secret."));
  for (guint i = 0; variables[i]; i++)
    if (!sl_form_variable(&draft.form, variables[i]) ||
        (other.role && !sl_form_variable(&other, variables[i])))
      sl_editor_refuse(editor, _("Both roles must use ‘%s’."), variables[i]);
  if (editor->error)
    return id;
  const SlRole *role = draft.form.role;
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const char *own = sl_form_free_name(&draft.form, "z", taken),
             *second = sl_form_free_name(&draft.form, "z", taken);
  g_string_printf(draft.text, "(defgoal %s\n  (forall (", draft.form.protocol->name);
  write_declarations(&draft);
  g_string_append_printf(draft.text, " (%s%s%s strd))\n    (implies\n      (and (p \"%s\" %s %u)",
                         own, other.role ? "" : " ", other.role ? "" : second, role->name, own,
                         role->length);
  for (guint i = 0; i < role->n_variables; i++) {
    g_autofree char *name = sl_name_to_string(role->variables[i].name);
    g_string_append_printf(draft.text, "\n        (p \"%s\" \"%s\" %s %s)", role->name, name, own,
                           name);
  }
  write_each(&draft, &draft.secret, "\n        (non ", ")");
  write_each(&draft, &draft.fresh, "\n        (uniq ", ")");
  write_each(&draft, &draft.generated, "\n        (ugen ", ")");
  if (other.role)
    write_agreement(&draft, &other, second, variables);
  else
    g_string_append_printf(draft.text,
                           "\n        (p \"\" %s 1) (p \"\" \"x\" %s %s))\n      (false)))", second,
                           second, variables[0]);
  g_autofree char *list = g_strjoinv(", ", (char **)variables);
  g_autofree char *title = other.role
                               ? g_strdup_printf("%s agrees with %s%s%s", role->name,
                                                 other.role->name, *list ? " on " : "", list)
                               : g_strdup_printf("%s of %s stays secret", variables[0], role->name);
  return finish_draft(&draft, editor, title);
}

SlFormId sl_edit_add_empty(SlEditor *editor, guint protocol, SlFormKind kind) {
  if (protocol >= editor->model->protocols->len) {
    sl_editor_refuse(editor, _("Draw a role first."));
    return (SlFormId){kind, G_MAXUINT, 0};
  }
  g_autofree char *text =
      g_strdup_printf("(%s %s\n  (vars))", kind == SL_FORM_BUNDLE ? "defbundle" : "defskeleton",
                      ((const SlProtocol *)editor->model->protocols->pdata[protocol])->name);
  return sl_edit_append_form(editor, protocol, kind, text);
}

SlFormId sl_edit_add_graph(SlEditor *editor, guint protocol, SlFormKind kind, const SlProtocol *own,
                           const SlSkeleton *graph, const SlNames *names) {
  if (protocol >= editor->model->protocols->len)
    return sl_edit_add_empty(editor, protocol, kind);
  g_autoptr(GString) text = g_string_new(NULL);
  g_auto(SlFormWriter) writer = {0};
  sl_form_writer_init(&writer, text, SL_DEFAULT_SETTINGS.margin);
  sl_names_copy(&writer.names, names);
  sl_write_skeleton_start(&writer, kind == SL_FORM_BUNDLE ? "defbundle" : "defskeleton", own,
                          graph);
  sl_write_edges(&writer, kind == SL_FORM_BUNDLE ? "messages" : "precedes", graph->precedes,
                 graph->n_precedes);
  if (kind == SL_FORM_BUNDLE)
    sl_write_edges(&writer, "leadsto", graph->leadsto, graph->n_leadsto);
  else
    sl_write_leadsto(&writer, graph, own->dialect);
  sl_write_assumptions(&writer, graph);
  sl_write_form_end(&writer);
  return sl_edit_append_form(editor, protocol, kind, g_strstrip(text->str));
}
