/* What a form declares, and guesses at what it should. */
#include "core/edit/variables.h"

GArray *sl_form_variables(const SlForm *form) {
  GArray *variables = g_array_new(FALSE, FALSE, sizeof(SlDeclared));
  const SlSyntax *vars = form->syntax->length > 2 ? form->syntax->items[2] : form->syntax;
  for (guint i = 1; sl_syntax_is_form(vars, "vars") && i < vars->length; i++) {
    const SlSyntax *group = vars->items[i];
    for (guint j = 0; j + 1 < group->length; j++) {
      SlDeclared declared = {group->items[j], group, group->items[group->length - 1]->text};
      if (declared.name->kind == SL_SYNTAX_SYMBOL && declared.sort)
        g_array_append_val(variables, declared);
    }
  }
  return variables;
}

static const char *declared_sort(const SlForm *form, const char *name) {
  g_autoptr(GArray) variables = sl_form_variables(form);
  for (guint i = 0; i < variables->len; i++)
    if (g_str_equal(g_array_index(variables, SlDeclared, i).name->text, name))
      return g_intern_string(g_array_index(variables, SlDeclared, i).sort);
  return NULL;
}

const char **sl_protocol_sorts(const SlProtocol *protocol) {
  GPtrArray *sorts = g_ptr_array_new();
  for (SlSort sort = 0; sort < SL_N_SORTS; sort++)
    if (sort != SL_SORT_BASE || protocol->dialect == SL_DIALECT_CPSA3)
      g_ptr_array_add(sorts, (char *)sl_sort_name(sort));
  for (guint i = 0; protocol->signature && i < protocol->signature->n_sorts; i++)
    g_ptr_array_add(sorts, (char *)protocol->signature->sorts[i].name);
  g_ptr_array_add(sorts, NULL);
  return (const char **)g_ptr_array_free(sorts, FALSE);
}

const char *sl_form_sort_of(const SlForm *form, const SlTerm *variable) {
  return g_intern_string(sl_signature_sort_name(form->protocol->signature, variable->sort));
}

char *sl_name_to_string(SlName name) {
  GString *text = g_string_new(NULL);
  sl_name_write(text, name);
  return g_string_free(text, FALSE);
}

const SlTerm *sl_form_variable(const SlForm *form, const char *name) {
  const SlNamedVariable *variables =
      form->role ? form->role->variables : form->names->variables.items;
  guint count = form->role ? form->role->n_variables : form->names->variables.length;
  SlName wanted = sl_name_parse(name);
  for (guint i = 0; i < count; i++)
    if (variables[i].name.stem == wanted.stem && variables[i].name.subscript == wanted.subscript)
      return variables[i].variable;
  return NULL;
}

const char *sl_form_free_name(const SlForm *form, const char *stem, GHashTable *taken) {
  for (SlName name = sl_name_parse(stem);; name.subscript++) {
    g_autofree char *text = sl_name_to_string(name);
    if (!g_hash_table_contains(taken, text) && !declared_sort(form, text) &&
        !sl_form_variable(form, text)) {
      char *kept = g_strdup(text);
      g_hash_table_add(taken, kept);
      return kept;
    }
  }
}

static const char *sort_in_other_roles(const SlForm *form, const char *name) {
  const char *sort = NULL;
  for (guint r = 0; !sort && r < form->protocol->n_roles; r++)
    sort = declared_sort(&(SlForm){.syntax = form->protocol->roles[r]->syntax}, name);
  return sort;
}

static bool is_letter_of(const char *name, const char *letters) {
  return strchr(letters, name[0]) && !g_ascii_isalpha(name[1]);
}

static const char *guess_sort(const SlLabelVariable *variable, const SlForm *form,
                              bool is_received) {
  static const char *const by_hint[] = {[SL_HINT_ASYMMETRIC_KEY] = "akey",
                                        [SL_HINT_NAME] = "name",
                                        [SL_HINT_EXPONENT] = "rndx",
                                        [SL_HINT_CHANNEL] = "chan",
                                        [SL_HINT_LOCATION] = "locn"};
  const char *name = variable->name, *elsewhere = sort_in_other_roles(form, name);
  /* A role picks its own exponents, and knows nothing of those that it receives. */
  if (variable->hint == SL_HINT_EXPONENT && is_received)
    return "expt";
  if (variable->hint > SL_HINT_KEY)
    return by_hint[variable->hint];
  /* A role can only have a mesg variable that it takes out of something received. */
  bool may_be_any = !form->role || (is_received && variable->hint == SL_HINT_NONE);
  if (elsewhere && (may_be_any || !g_str_equal(elsewhere, "mesg")))
    return elsewhere;
  if (variable->hint == SL_HINT_KEY || name[0] == 'k')
    return "skey";
  if (is_letter_of(name, "abc"))
    return "name";
  return may_be_any && is_letter_of(name, "mxyz") ? "mesg" : "text";
}

void sl_label_guess_sorts(SlLabel *label, const SlForm *form, bool is_received) {
  for (guint i = 0; i < label->variables.length; i++) {
    SlLabelVariable *variable = &label->variables.items[i];
    /* A parameter left open has a variable that is not declared. In a role, that is an error. */
    const SlTerm *known = form->role ? NULL : sl_form_variable(form, variable->name);
    const char *sort = known ? sl_form_sort_of(form, known) : declared_sort(form, variable->name);
    variable->is_new = !sort;
    if (sort || !variable->sort)
      variable->sort = sort ? sort : g_intern_string(guess_sort(variable, form, is_received));
  }
}
