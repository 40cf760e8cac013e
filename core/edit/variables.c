#include "core/edit/variables.h"

#include "core/edit/herald.h"
#include "core/edit/uses.h"
#include "core/syntax/reader.h"

#include <glib/gi18n.h>

static SlDeclared find_declared(const SlForm *form, const char *name) {
  g_autoptr(GArray) variables = sl_form_variables(form);
  for (guint i = 0; i < variables->len; i++)
    if (g_str_equal(g_array_index(variables, SlDeclared, i).name->text, name))
      return g_array_index(variables, SlDeclared, i);
  return (SlDeclared){0};
}

static void declare_group(SlEditor *editor, const SlForm *form, GString *names, const char *sort) {
  const SlSyntax *vars = form->syntax->items[2];
  for (guint i = 1; i < vars->length; i++) {
    const SlSyntax *group = vars->items[i];
    if (group->length > 1 && sl_syntax_is_symbol(group->items[group->length - 1], sort) &&
        !sl_find_indirection(editor->model, group)) {
      sl_edit_insert(editor, group, group->length - 1, names->str, false);
      return;
    }
  }
  g_string_append_printf(g_string_prepend_c(names, '('), " %s)", sort);
  sl_edit_insert(editor, vars, vars->length, names->str, false);
}

void sl_edit_add_declarations(SlEditor *editor, const SlForm *form, const GPtrArray *names,
                              const GPtrArray *sorts) {
  g_autoptr(GHashTable) done = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < names->len; i++) {
    if (!g_hash_table_add(done, sorts->pdata[i]))
      continue;
    g_autoptr(GString) group = g_string_new(names->pdata[i]);
    for (guint j = i + 1; j < names->len; j++)
      if (g_str_equal(sorts->pdata[i], sorts->pdata[j]))
        g_string_append_printf(group, " %s", (const char *)names->pdata[j]);
    declare_group(editor, form, group, sorts->pdata[i]);
  }
}

/* A parameter left open is a variable that fills just that one. */
static void write_out_parameter(SlEditor *editor, const SlForm *form, const char *name) {
  const SlTerm *variable = form->graph ? sl_form_variable(form, name) : NULL;
  for (guint s = 0; variable && s < form->graph->n_strands; s++) {
    const SlStrand *strand = form->graph->strands[s];
    for (guint i = 0; i < strand->arity; i++) {
      if (strand->arguments[i] != variable)
        continue;
      g_autofree char *parameter = sl_name_to_string(strand->role->variables[i].name);
      g_autofree char *maplet = g_strdup_printf("(%s %s)", parameter, name);
      sl_edit_insert(editor, form->strand_syntax[s], form->strand_syntax[s]->length, maplet, false);
      return;
    }
  }
}

void sl_edit_declare(SlEditor *editor, SlFormId id, SlLabel *label) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  sl_label_guess_sorts(label, &form, false);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GPtrArray) sorts = g_ptr_array_new();
  for (guint i = 0; i < label->variables.length; i++) {
    const SlLabelVariable *variable = &label->variables.items[i];
    if (find_declared(&form, variable->name).name)
      continue;
    write_out_parameter(editor, &form, variable->name);
    g_ptr_array_add(names, variable->name);
    g_ptr_array_add(sorts, (char *)variable->sort);
  }
  sl_edit_add_declarations(editor, &form, names, sorts);
  sl_edit_suit_algebra(editor, id);
}

void sl_edit_declare_all(SlEditor *editor, SlFormId id) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  g_autoptr(SlLabel) all = g_new0(SlLabel, 1);
  for (guint i = 0; i < form.names->variables.length; i++)
    SL_PUSH(all->variables,
            (SlLabelVariable){.name = sl_name_to_string(form.names->variables.items[i].name)});
  sl_edit_declare(editor, id, all);
}

static GHashTable *new_name_set(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void collect_name(const SlSyntax *symbol, void *names) {
  g_hash_table_add(names, g_strdup(symbol->text));
}

GHashTable *sl_form_used_names(const SlForm *form) {
  GHashTable *names = new_name_set();
  sl_foreach_use(form, false, collect_name, names);
  return names;
}

typedef struct {
  SlEditor *editor;
  GHashTable *names;
  const SlSyntax *field;
  bool found;
} Sweep;

static bool is_swept(const Sweep *sweep, const SlSyntax *name) {
  return name->text && g_hash_table_contains(sweep->names, name->text);
}

static void look_for_name(const SlSyntax *symbol, void *data) {
  Sweep *sweep = data;
  sweep->found |= is_swept(sweep, symbol);
}

static bool mentions_swept(const SlSyntax *item, const void *data) {
  Sweep sweep = *(const Sweep *)data;
  sl_foreach_use_in_item(sweep.field, item, look_for_name, &sweep);
  return sweep.found;
}

static void undeclare(const Sweep *sweep, const SlForm *form) {
  const SlSyntax *vars = form->syntax->items[2];
  for (guint i = 1; i < vars->length; i++) {
    const SlSyntax *group = vars->items[i];
    guint n_swept = 0;
    for (guint j = 0; j + 1 < group->length; j++)
      n_swept += is_swept(sweep, group->items[j]);
    if (n_swept && n_swept + 1 == group->length)
      sl_edit_remove(sweep->editor, group);
    for (guint j = 0; j + 1 < group->length; j++)
      if (is_swept(sweep, group->items[j]))
        sl_edit_remove(sweep->editor, group->items[j]);
  }
}

/* A formula is left as it is, and so in error: dropping an atom would change what it claims. */
static void drop_maplets(const SlSyntax *mention, G_GNUC_UNUSED const SlSyntax *scope, void *data) {
  const Sweep *sweep = data;
  for (guint i = sl_strand_first_argument(mention);
       sl_syntax_is_strand(mention) && i < mention->length; i++)
    if (mention->items[i]->length && is_swept(sweep, mention->items[i]->items[0]))
      sl_edit_remove(sweep->editor, mention->items[i]);
}

/* A role's lost variable takes its maplets with it, which may leave a question's variable unused.
 */
static void prune_users(Sweep *sweep, const SlForm *role) {
  SlEditor *editor = sweep->editor;
  g_autoptr(GArray) ids = sl_forms_using(editor->model, role->protocol);
  g_autoptr(GPtrArray) used = g_ptr_array_new_with_free_func((GDestroyNotify)g_hash_table_unref);
  for (guint i = 0; i < ids->len; i++) {
    SlForm user = sl_form_at(editor->model, g_array_index(ids, SlFormId, i));
    g_ptr_array_add(used, sl_form_used_names(&user));
  }
  sl_foreach_mention(editor->model, role, drop_maplets, sweep);
  sl_editor_commit(editor);
  for (guint i = 0; i < ids->len; i++)
    if (g_hash_table_size(used->pdata[i]))
      sl_edit_prune(editor, g_array_index(ids, SlFormId, i), used->pdata[i]);
}

static gboolean is_in_set(void *name, G_GNUC_UNUSED void *value, void *set) {
  return g_hash_table_contains(set, name);
}

void sl_edit_prune(SlEditor *editor, SlFormId id, GHashTable *used_before) {
  SlForm form;
  if (!sl_editor_commit(editor) || !sl_edit_form(editor, id, &form))
    return;
  g_autoptr(GHashTable) used = sl_form_used_names(&form);
  g_hash_table_foreach_remove(used_before, is_in_set, used);
  if (!g_hash_table_size(used_before))
    return;
  Sweep sweep = {editor, used_before, NULL, false};
  undeclare(&sweep, &form);
  for (guint i = form.first_field; i < form.syntax->length; i++)
    if (sl_field_is_assumption(sweep.field = form.syntax->items[i]))
      sl_edit_filter_field(editor, sweep.field, mentions_swept, &sweep);
  if (form.role)
    prune_users(&sweep, &form);
  sl_editor_commit(editor);
}

static void replace_name(const SlSyntax *symbol, void *data) {
  const Sweep *sweep = data;
  if (is_swept(sweep, symbol))
    sl_edit_replace(sweep->editor, symbol, g_hash_table_lookup(sweep->names, symbol->text));
}

void sl_edit_substitute(SlEditor *editor, SlFormId id, GHashTable *values) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  Sweep sweep = {editor, values, NULL, false};
  sl_foreach_use(&form, true, replace_name, &sweep);
  undeclare(&sweep, &form);
  sl_editor_commit(editor);
}

static void replace_in_pattern(const SlSyntax *pattern, void *data) {
  if (pattern->kind == SL_SYNTAX_SYMBOL)
    replace_name(pattern, data);
  for (guint i = 1; i < pattern->length; i++)
    replace_in_pattern(pattern->items[i], data);
}

static void rename_parameter(const SlSyntax *mention, G_GNUC_UNUSED const SlSyntax *scope,
                             void *data) {
  const Sweep *sweep = data;
  if (sl_strand_has_maplets(mention)) {
    for (guint i = sl_strand_first_argument(mention); i < mention->length; i++)
      if (mention->items[i]->length)
        replace_in_pattern(mention->items[i]->items[0], data);
  } else if (mention->length > 2 && mention->items[2]->kind == SL_SYNTAX_STRING &&
             is_swept(sweep, mention->items[2])) {
    g_autofree char *quoted = g_strdup_printf(
        "\"%s\"", (const char *)g_hash_table_lookup(sweep->names, mention->items[2]->text));
    sl_edit_replace(sweep->editor, mention->items[2], quoted);
  }
}

bool sl_edit_check_name(SlEditor *editor, const char *name) {
  if (!g_ascii_isalpha(name[0]) || !sl_is_plain_symbol(name))
    sl_editor_refuse(
        editor,
        _("A name starts with a letter, and has letters, digits and hyphens but no spaces."));
  return !editor->error;
}

void sl_edit_rename_variable(SlEditor *editor, SlFormId id, const char *old, const char *name) {
  SlForm form;
  if (g_str_equal(old, name) || !sl_edit_check_name(editor, name) ||
      !sl_edit_form(editor, id, &form))
    return;
  SlDeclared declared = find_declared(&form, old);
  if (!declared.name || find_declared(&form, name).name) {
    sl_editor_refuse(
        editor, declared.name ? _("There is already a variable ‘%s’.") : _("‘%s’ is not declared."),
        declared.name ? name : old);
    return;
  }
  g_autoptr(GHashTable) renaming = g_hash_table_new(g_str_hash, g_str_equal);
  g_hash_table_insert(renaming, (char *)old, (char *)name);
  Sweep sweep = {editor, renaming, NULL, false};
  sl_edit_replace(editor, declared.name, name);
  sl_foreach_use(&form, true, replace_name, &sweep);
  if (form.role)
    sl_foreach_mention(editor->model, &form, rename_parameter, &sweep);
  sl_editor_commit(editor);
}

static void resort(SlEditor *editor, SlFormId id, const char *variable, const char *sort) {
  SlForm form;
  if (!sl_edit_form(editor, id, &form))
    return;
  SlDeclared declared = find_declared(&form, variable);
  if (!declared.name || g_str_equal(declared.sort, sort))
    return;
  if (declared.group->length == 2) {
    sl_edit_replace(editor, declared.group->items[1], sort);
  } else {
    g_autoptr(GString) name = g_string_new(variable);
    sl_edit_remove(editor, declared.name);
    declare_group(editor, &form, name, sort);
  }
  sl_edit_suit_algebra(editor, id);
}

/* Adds to `names` each variable that the form gives for the role's parameter. */
static void find_arguments(const SlForm *form, const char *role, const char *parameter,
                           GPtrArray *names) {
  for (guint i = form->first_field; i < form->syntax->length; i++) {
    const SlSyntax *strand = form->syntax->items[i];
    const SlSyntax *maplet = sl_strand_has_maplets(strand) && strand->length > 1 &&
                                     sl_syntax_is_symbol(strand->items[1], role)
                                 ? sl_strand_maplet(strand, parameter)
                                 : NULL;
    if (maplet && maplet->items[1]->kind == SL_SYNTAX_SYMBOL)
      g_ptr_array_add(names, g_strdup(maplet->items[1]->text));
  }
}

void sl_edit_set_sort(SlEditor *editor, SlFormId id, const char *variable, const char *sort) {
  resort(editor, id, variable, sort);
  SlForm role = sl_form_at(editor->model, id);
  /* Any value will do for a parameter of sort mesg. Others need their values to follow. */
  if (!role.role || g_str_equal(sort, "mesg"))
    return;
  g_autofree char *role_name = g_strdup(role.role->name);
  g_autoptr(GArray) ids = sl_forms_using(editor->model, role.protocol);
  for (guint i = 0; i < ids->len && !editor->error; i++) {
    SlForm user = sl_form_at(editor->model, g_array_index(ids, SlFormId, i));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    find_arguments(&user, role_name, variable, names);
    for (guint j = 0; j < names->len; j++)
      resort(editor, user.id, names->pdata[j], sort);
  }
}
