#include "core/load/scope.h"

/* Suggestions compare a word with every declaration, so big scopes go without. */
#define MOST_NAMES_TO_SUGGEST_FROM 200
#define MOST_MACRO_TERMS 1000

typedef struct {
  SlSort sort;
  const SlTerm *variable; /* NULL until used */
  bool in_error;          /* so that its sort raises no further errors */
} Declaration;

void sl_scope_init(SlScope *scope, SlModel *model, SlTermStore *store, guint first_index) {
  *scope = (SlScope){.model = model,
                     .store = store,
                     .declared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .next_index = first_index};
}

static Declaration *declare(SlScope *scope, const char *name, Declaration declaration) {
  Declaration *copy = g_memdup2(&declaration, sizeof declaration);
  g_hash_table_insert(scope->declared, g_strdup(name), copy);
  return copy;
}

void sl_scope_init_for_role(SlScope *scope, SlModel *model, SlTermStore *store,
                            const SlRole *role) {
  sl_scope_init(scope, model, store, role->n_variables);
  g_autoptr(GString) name = g_string_new(NULL);
  for (guint i = 0; i < role->n_variables; i++) {
    const SlTerm *variable = role->variables[i].variable;
    sl_name_write(g_string_truncate(name, 0), role->variables[i].name);
    declare(scope, name->str, (Declaration){variable->sort, variable, false});
  }
  sl_role_name_variables(role, &scope->names);
}

void sl_scope_clear(SlScope *scope) {
  g_clear_pointer(&scope->declared, g_hash_table_unref);
  sl_names_clear(&scope->names);
}

static bool load_sort(SlScope *scope, const SlSyntax *syntax, SlSort *sort) {
  if (sl_sort_parse(syntax->text, sort))
    return true;
  if (sl_refuse_unsupported(scope->model, syntax, syntax->text))
    return false;
  SlSpelling spelling = {.word = syntax->text};
  for (SlSort known = 0; known < SL_N_SORTS; known++)
    sl_spelling_offer(&spelling, sl_sort_name(known));
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, syntax, "‘%s’ is not a sort%s", syntax->text,
           *hint ? hint : "; the sorts are text, data, name, tag, skey, akey and mesg");
  return false;
}

static void declare_group(SlScope *scope, const SlSyntax *group) {
  bool well_written = group->length >= 2;
  for (guint i = 0; i < group->length; i++)
    well_written &= group->items[i]->kind == SL_SYNTAX_SYMBOL;
  if (!well_written) {
    SL_ERROR(scope->model, group, "variables are declared as (NAME ... SORT)");
    return;
  }
  SlSort sort = SL_SORT_MESG;
  bool in_error = !load_sort(scope, group->items[group->length - 1], &sort);
  for (guint i = 0; i + 1 < group->length; i++) {
    const SlSyntax *name = group->items[i];
    if (g_hash_table_contains(scope->declared, name->text))
      SL_ERROR(scope->model, name, "‘%s’ is declared twice", name->text);
    else
      declare(scope, name->text, (Declaration){sort, NULL, in_error});
  }
}

void sl_scope_declare(SlScope *scope, const SlSyntax *vars) {
  for (guint i = 1; i < vars->length; i++)
    declare_group(scope, vars->items[i]);
}

const SlTerm *sl_scope_fresh(SlScope *scope, const SlNamedVariable *wish) {
  g_autoptr(GString) text = g_string_new(NULL);
  SlName name = sl_names_next_free(&scope->names, wish->name);
  for (;; name.subscript++) {
    sl_name_write(g_string_truncate(text, 0), name);
    if (!g_hash_table_contains(scope->declared, text->str))
      break;
  }
  const SlTerm *variable =
      sl_term_variable(scope->store, scope->next_index++, wish->variable->sort);
  sl_names_declare(&scope->names, variable, name);
  return variable;
}

static Declaration *report_undeclared(SlScope *scope, const SlSyntax *name) {
  SlSpelling spelling = {.word = name->text};
  if (g_hash_table_size(scope->declared) <= MOST_NAMES_TO_SUGGEST_FROM) {
    g_autoptr(GList) names = g_hash_table_get_keys(scope->declared);
    for (const GList *link = names; link; link = link->next)
      sl_spelling_offer(&spelling, link->data);
  }
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, name, "the variable ‘%s’ is not declared%s", name->text, hint);
  return declare(scope, name->text, (Declaration){SL_SORT_MESG, NULL, true});
}

static const SlTerm *load_variable(SlScope *scope, const SlSyntax *name) {
  Declaration *declaration = g_hash_table_lookup(scope->declared, name->text);
  if (!declaration)
    declaration = report_undeclared(scope, name);
  if (!declaration->variable) {
    declaration->variable = sl_term_variable(scope->store, scope->next_index++, declaration->sort);
    sl_names_declare(&scope->names, declaration->variable, sl_name_parse(name->text));
  }
  return declaration->variable;
}

static const SlTerm *stand_in(SlScope *scope) {
  return sl_term_tag(scope->store, "?");
}

static const SlTerm *within_size(SlScope *scope, const SlSyntax *syntax, const SlTerm *term) {
  if (term->size <= SL_MAX_TERM_SIZE)
    return term;
  SL_ERROR(scope->model, syntax, "this term has more than %d symbols", SL_MAX_TERM_SIZE);
  return stand_in(scope);
}

/* The concatenation of a form's first `count` arguments. */
static const SlTerm *load_concatenation(SlScope *scope, const SlSyntax *form, guint count) {
  g_autofree const SlTerm **parts = g_new(const SlTerm *, count);
  for (guint i = 0; i < count; i++)
    parts[i] = sl_load_term(scope, form->items[1 + i]);
  const SlTerm *whole = parts[count - 1];
  for (guint i = count - 1; i-- > 0;)
    whole = sl_term_cat(scope->store, parts[i], whole);
  return whole;
}

static const SlTerm *load_key(SlScope *scope, const SlSyntax *form, SlOperatorId id) {
  const SlOperator *op = &sl_operators[id];
  const SlTerm *arguments[SL_MAX_ARITY];
  bool well_sorted = true;
  for (guint i = 0; i < op->arity; i++) {
    const SlSyntax *item = form->items[1 + i];
    arguments[i] = sl_load_term(scope, item);
    if (arguments[i]->sort == op->argument_sorts[i])
      continue;
    well_sorted = false;
    const Declaration *declaration =
        item->kind == SL_SYNTAX_SYMBOL ? g_hash_table_lookup(scope->declared, item->text) : NULL;
    if (!declaration || !declaration->in_error)
      SL_ERROR(scope->model, item, "‘%s’ needs a term of sort %s here, not one of sort %s",
               sl_syntax_keyword(form), sl_sort_name(op->argument_sorts[i]),
               sl_sort_name(arguments[i]->sort));
  }
  return well_sorted ? sl_term_apply(scope->store, op, arguments) : stand_in(scope);
}

static const struct {
  const char *name;
  guint fewest, most;
  const char *usage;
} operators[] = {
    {"cat", 1, G_MAXUINT, "(cat TERM ...)"},
    {"enc", 2, G_MAXUINT, "(enc TERM ... KEY)"},
    {"hash", 1, G_MAXUINT, "(hash TERM ...)"},
    {"invk", 1, 1, "(invk KEY)"},
    {"ltk", 2, 2, "(ltk NAME NAME)"},
    {"pubk", 1, 2, "(pubk NAME) or (pubk \"TAG\" NAME)"},
    {"privk", 1, 2, "(privk NAME) or (privk \"TAG\" NAME)"},
};

static bool check_operator(SlScope *scope, const SlSyntax *form) {
  const char *name = sl_syntax_keyword(form);
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++) {
    if (!g_str_equal(name, operators[i].name))
      continue;
    bool fits = form->length - 1 >= operators[i].fewest && form->length - 1 <= operators[i].most;
    if (!fits)
      SL_ERROR(scope->model, form, "‘%s’ is written %s", name, operators[i].usage);
    return fits;
  }
  if (sl_refuse_unsupported(scope->model, form, name))
    return false;
  SlSpelling spelling = {.word = name};
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++)
    sl_spelling_offer(&spelling, operators[i].name);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, form->items[0], "‘%s’ is not an operator or a macro%s", name, hint);
  return false;
}

static const SlTerm *load_application(SlScope *scope, const SlSyntax *form) {
  guint count = form->length - 1;
  if (sl_syntax_is_form(form, "cat"))
    return load_concatenation(scope, form, count);
  if (sl_syntax_is_form(form, "hash"))
    return sl_term_hash(scope->store, load_concatenation(scope, form, count));
  if (sl_syntax_is_form(form, "enc")) {
    const SlTerm *plaintext = load_concatenation(scope, form, count - 1);
    return sl_term_enc(scope->store, plaintext, sl_load_term(scope, form->items[count]));
  }
  if (sl_syntax_is_form(form, "invk"))
    return load_key(scope, form, SL_OPERATOR_INVK);
  if (sl_syntax_is_form(form, "ltk"))
    return load_key(scope, form, SL_OPERATOR_LTK);
  const SlTerm *key =
      load_key(scope, form, count == 1 ? SL_OPERATOR_PUBK : SL_OPERATOR_TAGGED_PUBK);
  return sl_syntax_is_form(form, "privk") ? key->inverse : key;
}

static const SlTerm *note_macro(SlScope *scope, const SlSyntax *syntax, const SlTerm *term) {
  SlMacroTerm named = {syntax->macro, term};
  if (syntax->macro && scope->macro_terms && scope->macro_terms->len < MOST_MACRO_TERMS)
    g_array_append_val(scope->macro_terms, named);
  return term;
}

const SlTerm *sl_load_term(SlScope *scope, const SlSyntax *syntax) {
  if (syntax->kind == SL_SYNTAX_SYMBOL)
    return load_variable(scope, syntax);
  if (syntax->kind == SL_SYNTAX_STRING)
    return sl_term_tag(scope->store, syntax->text);
  if (syntax->kind == SL_SYNTAX_NUMBER)
    SL_ERROR(scope->model, syntax, "a number is not a term; for a constant, write \"%s\"",
             syntax->text);
  else if (!sl_syntax_keyword(syntax))
    SL_ERROR(scope->model, syntax, "expected a variable, a quoted tag, or (OPERATOR TERM ...)");
  else if (check_operator(scope, syntax))
    return note_macro(scope, syntax, within_size(scope, syntax, load_application(scope, syntax)));
  return stand_in(scope);
}
