#include "core/load/scope.h"

#include "core/terms/group.h"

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
  const SlSignature *signature = sl_term_store_signature(scope->store);
  if (sl_signature_parse_sort(signature, syntax->text, sort))
    return true;
  /* CPSA 4 declares its hidden points in the skeletons that it prints. No strand mentions them. */
  if (g_str_equal(syntax->text, "pval")) {
    *sort = SL_SORT_INDX;
    return true;
  }
  SlSpelling spelling = {.word = syntax->text};
  for (SlSort known = 0; known < SL_N_SORTS; known++)
    sl_spelling_offer(&spelling, sl_sort_name(known));
  for (guint i = 0; i < signature->n_sorts; i++)
    sl_spelling_offer(&spelling, signature->sorts[i].name);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, syntax, "‘%s’ is not a sort%s", syntax->text,
           *hint ? hint
                 : "; the sorts are text, data, name, tag, skey, akey, chan, locn, rndx, expt, "
                   "base and mesg");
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

void sl_scope_declare_from(SlScope *scope, const SlSyntax *list, guint first) {
  for (guint i = first; i < list->length; i++)
    declare_group(scope, list->items[i]);
}

void sl_scope_declare(SlScope *scope, const SlSyntax *vars) {
  sl_scope_declare_from(scope, vars, 1);
}

void sl_scope_enter(SlScope *scope) {
  scope->outer = scope->declared;
  scope->declared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

void sl_scope_leave(SlScope *scope) {
  g_hash_table_unref(scope->declared);
  scope->declared = g_steal_pointer(&scope->outer);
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

static void offer_names(SlSpelling *spelling, GHashTable *declared) {
  if (!declared || g_hash_table_size(declared) > MOST_NAMES_TO_SUGGEST_FROM)
    return;
  g_autoptr(GList) names = g_hash_table_get_keys(declared);
  for (const GList *link = names; link; link = link->next)
    sl_spelling_offer(spelling, link->data);
}

static Declaration *report_undeclared(SlScope *scope, const SlSyntax *name) {
  SlSpelling spelling = {.word = name->text};
  offer_names(&spelling, scope->declared);
  offer_names(&spelling, scope->outer);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, name, "the variable ‘%s’ is not declared%s", name->text, hint);
  return declare(scope, name->text, (Declaration){SL_SORT_MESG, NULL, true});
}

static const SlTerm *load_variable(SlScope *scope, const SlSyntax *name) {
  Declaration *declaration = g_hash_table_lookup(scope->declared, name->text);
  if (!declaration && scope->outer) {
    declaration = g_hash_table_lookup(scope->outer, name->text);
    if (declaration && !declaration->variable)
      SL_ERROR(
          scope->model, name,
          "the hypothesis does not mention ‘%s’; if any value will do, declare it with ‘exists’",
          name->text);
  }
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

static bool check_sort(SlScope *scope, const SlSyntax *item, const SlTerm *term, SlSort sort,
                       const char *user) {
  if (term->sort == sort || (sort == SL_SORT_EXPT && term->sort == SL_SORT_RNDX))
    return true;
  const SlSignature *signature = sl_term_store_signature(scope->store);
  const Declaration *declaration =
      item->kind == SL_SYNTAX_SYMBOL ? g_hash_table_lookup(scope->declared, item->text) : NULL;
  g_autofree char *subject = user ? g_strdup_printf("‘%s’ needs", user) : g_strdup("there must be");
  if (!declaration || !declaration->in_error)
    SL_ERROR(scope->model, item, "%s a term of sort %s here, not one of sort %s", subject,
             sl_sort_name(sort), sl_signature_sort_name(signature, term->sort));
  return false;
}

static const SlTerm *load_sorted_application(SlScope *scope, const SlSyntax *form,
                                             SlOperatorId id) {
  const SlOperator *op = &sl_operators[id];
  const SlTerm *arguments[SL_MAX_ARITY];
  bool well_sorted = true;
  for (guint i = 0; i < op->arity; i++) {
    const SlSyntax *item = form->items[1 + i];
    arguments[i] = sl_load_term(scope, item);
    if (id != SL_OPERATOR_INVK || !sl_sort_is_asymmetric(arguments[i]->sort))
      well_sorted &=
          check_sort(scope, item, arguments[i], op->argument_sorts[i], sl_syntax_keyword(form));
  }
  return well_sorted ? sl_term_apply(scope->store, op, arguments) : stand_in(scope);
}

static const SlTerm *load_product(SlScope *scope, const SlSyntax *form) {
  SlFactors factors = {0};
  for (guint i = 1; i < form->length; i++) {
    const SlTerm *factor = sl_load_term(scope, form->items[i]);
    if (check_sort(scope, form->items[i], factor, SL_SORT_EXPT, "mul"))
      sl_factors_add(&factors, factor, 1);
  }
  return sl_term_product(scope->store, &factors);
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
    {"bltk", 2, 2, "(bltk NAME NAME)"},
    {"gen", 0, 0, "(gen)"},
    {"exp", 2, 2, "(exp BASE EXPONENT)"},
    {"one", 0, 0, "(one)"},
    {"rec", 1, 1, "(rec EXPONENT)"},
    {"mul", 0, G_MAXUINT, "(mul EXPONENT ...)"},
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
  SlSpelling spelling = {.word = name};
  for (guint i = 0; i < G_N_ELEMENTS(operators); i++)
    sl_spelling_offer(&spelling, operators[i].name);
  const SlSignature *signature = sl_term_store_signature(scope->store);
  for (guint i = 0; i < signature->n_operators; i++)
    sl_spelling_offer(&spelling, signature->operators[i].name);
  g_autofree char *hint = sl_spelling_hint(&spelling);
  SL_ERROR(scope->model, form->items[0], "‘%s’ is not an operator or a macro%s", name, hint);
  return false;
}

static void check_key(SlScope *scope, const SlSyntax *form, SlKeyRule rule, const SlTerm *key) {
  static const char *const needs[] = {NULL, "a symmetric key",
                                      "a public key, such as k or (pubk a)",
                                      "a private key, such as (invk k) or (privk a)"};
  SlKeyRule given = !sl_sort_is_asymmetric(key->sort) ? SL_KEY_SYMMETRIC
                    : key->kind == SL_TERM_INVERSE    ? SL_KEY_PRIVATE
                                                      : SL_KEY_PUBLIC;
  /* A search may turn a key round, and its output must read back. */
  if (rule != SL_KEY_ANY && rule != given && !scope->model->is_output)
    SL_ERROR(scope->model, form->items[form->length - 1], "‘%s’ needs %s", sl_syntax_keyword(form),
             needs[rule]);
}

/* An encryption, a hash or a tuple of fixed length, from the signature. */
static const SlTerm *load_construction(SlScope *scope, const SlSyntax *form, const SlOperator *op) {
  guint count = form->length - 1;
  if (count < op->arity || (op->kind == SL_TERM_TUPLE && count > op->arity)) {
    SL_ERROR(scope->model, form, "‘%s’ takes %s%u term%s, not %u", op->name,
             op->kind == SL_TERM_TUPLE ? "" : "at least ", op->arity, op->arity == 1 ? "" : "s",
             count);
    return stand_in(scope);
  }
  const SlTerm *arguments[SL_MAX_ARITY];
  guint spread = count - op->arity + 1;
  arguments[0] = load_concatenation(scope, form, spread);
  for (guint i = 1; i < op->arity; i++)
    arguments[i] = sl_load_term(scope, form->items[spread + i]);
  check_key(scope, form, op->key_rule, arguments[op->arity - 1]);
  return sl_term_apply(scope->store, op, arguments);
}

static const SlTerm *load_application(SlScope *scope, const SlSyntax *form) {
  guint count = form->length - 1;
  if (sl_syntax_is_form(form, "cat"))
    return load_concatenation(scope, form, count);
  if (sl_syntax_is_form(form, "hash"))
    return load_construction(scope, form, &sl_operators[SL_OPERATOR_HASH]);
  if (sl_syntax_is_form(form, "enc"))
    return load_construction(scope, form, &sl_operators[SL_OPERATOR_ENC]);
  if (sl_syntax_is_form(form, "mul"))
    return load_product(scope, form);
  for (SlOperatorId id = SL_OPERATOR_INVK; id < SL_N_OPERATORS; id++)
    if (sl_syntax_is_form(form, sl_operators[id].name) && sl_operators[id].arity == count)
      return load_sorted_application(scope, form, id);
  const SlTerm *key =
      load_sorted_application(scope, form, count == 1 ? SL_OPERATOR_PUBK : SL_OPERATOR_TAGGED_PUBK);
  return key->inverse;
}

static const SlTerm *note_macro(SlScope *scope, const SlSyntax *syntax, const SlTerm *term) {
  SlMacroTerm named = {syntax->macro, term};
  if (syntax->macro && scope->macro_terms && scope->macro_terms->len < MOST_MACRO_TERMS)
    g_array_append_val(scope->macro_terms, named);
  return term;
}

static const SlTerm *load_position(SlScope *scope, const SlSyntax *number) {
  guint position = 0;
  sl_load_number(scope->model, number, "a position", 0, SL_MAX_ROLE_LENGTH, &position);
  return sl_term_number(scope->store, SL_SORT_INDX, position);
}

const SlTerm *sl_load_value(SlScope *scope, const SlSyntax *syntax) {
  const char *keyword = sl_syntax_keyword(syntax);
  const SlOperator *op =
      keyword ? sl_signature_find_operator(sl_term_store_signature(scope->store), keyword) : NULL;
  if (op)
    return note_macro(scope, syntax,
                      within_size(scope, syntax, load_construction(scope, syntax, op)));
  if (sl_syntax_is_form(syntax, "idx") && syntax->length == 2)
    return load_position(scope, syntax->items[1]);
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

const SlTerm *sl_load_term(SlScope *scope, const SlSyntax *syntax) {
  const SlTerm *term = sl_load_value(scope, syntax);
  if (!sl_sort_is_number(term->sort))
    return term;
  SL_ERROR(scope->model, syntax, "a %s is not a message",
           term->sort == SL_SORT_STRD ? "strand" : "position");
  return stand_in(scope);
}

const SlTerm *sl_load_sorted(SlScope *scope, const SlSyntax *syntax, SlSort sort) {
  if (sort == SL_SORT_INDX && syntax->kind == SL_SYNTAX_NUMBER)
    return load_position(scope, syntax);
  guint errors_before = scope->model->diagnostics.n_errors;
  const SlTerm *term = sl_load_value(scope, syntax);
  return scope->model->diagnostics.n_errors == errors_before &&
                 check_sort(scope, syntax, term, sort, NULL)
             ? term
             : NULL;
}
