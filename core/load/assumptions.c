#include "core/load/assumptions.h"

#include "core/model/order.h"
#include "core/terms/term-write.h"

/* Room for a large bundle. Roles and skeletons have a lower limit. */
#define MOST_DECLARATIONS 200000

typedef struct {
  SlScope *scope;
  guint role_length;
  SlDeclarations *declarations;
  SlAssumptionKind kind;
  const char *label;
} Field;

void sl_report_about_term(SlScope *scope, SlSeverity severity, const SlSyntax *where,
                          const char *before, const SlTerm *term, const char *after) {
  g_autofree char *text = sl_term_to_string(term, &scope->names);
  sl_report(&scope->model->diagnostics, severity, where, "%s‘%s’%s", before, text, after);
}

static bool add(Field *field, SlDeclaration declaration) {
  if (field->declarations->length >= MOST_DECLARATIONS) {
    SL_ERROR(field->scope->model, declaration.syntax, "there are more than %d assumptions here",
             MOST_DECLARATIONS);
    return false;
  }
  declaration.assumption.kind = field->kind;
  declaration.assumption.label = field->label;
  declaration.assumption.origin = SL_NO_NODE;
  SL_PUSH(*field->declarations, declaration);
  return true;
}

static guint load_position(Field *field, const SlSyntax *syntax) {
  guint position = 0;
  if (field->role_length)
    sl_load_number(field->scope->model, syntax, "the position", 0, (int)field->role_length - 1,
                   &position);
  else
    SL_ERROR(field->scope->model, syntax, "only a role's assumptions can depend on a position");
  return position;
}

static const SlOperator *find_predicate(SlModel *model, const char *name, guint arity) {
  if (model->dialect == SL_DIALECT_CPSA4 && arity == 2 && g_str_equal(name, "neq"))
    return &sl_neq_predicate;
  if (model->dialect == SL_DIALECT_CPSA4 && arity == 2 && g_str_equal(name, "trans"))
    return &sl_trans_predicate;
  g_autofree char *key = g_strdup_printf("%s/%u", name, arity);
  SlOperator *predicate = g_hash_table_lookup(model->predicates, key);
  if (!predicate) {
    predicate = SL_NEW(&model->arena, SlOperator, 1);
    *predicate = (SlOperator){name, SL_TERM_TUPLE, .arity = arity, .hash = g_str_hash(name)};
    g_hash_table_insert(model->predicates, g_steal_pointer(&key), predicate);
  }
  return predicate;
}

const SlTerm *sl_load_fact(SlScope *scope, const SlSyntax *form, guint first) {
  SlModel *model = scope->model;
  if (form->length <= first || form->items[first]->kind != SL_SYNTAX_SYMBOL ||
      form->length - first - 1 > SL_MAX_ARITY) {
    SL_ERROR(model, form, "a fact is a name and up to %d terms", SL_MAX_ARITY);
    return NULL;
  }
  guint arity = form->length - first - 1, errors_before = model->diagnostics.n_errors;
  const SlTerm *arguments[SL_MAX_ARITY];
  for (guint i = 0; i < arity; i++) {
    const SlSyntax *item = form->items[first + 1 + i];
    guint strand = 0;
    if (item->kind == SL_SYNTAX_NUMBER && scope->n_strands) {
      sl_load_number(model, item, "the strand", 0, (int)MIN(scope->n_strands, SL_MAX_STRANDS) - 1,
                     &strand);
      arguments[i] = sl_term_number(scope->store, SL_SORT_STRD, strand);
    } else {
      arguments[i] = sl_load_value(scope, item);
    }
  }
  if (model->diagnostics.n_errors > errors_before)
    return NULL;
  return sl_term_apply(scope->store, find_predicate(model, form->items[first]->text, arity),
                       arguments);
}

const SlTerm *sl_load_assumed(SlScope *scope, const SlSyntax *syntax, SlAssumptionKind kind) {
  if (kind == SL_CONF || kind == SL_AUTH)
    return sl_load_sorted(scope, syntax, SL_SORT_CHAN);
  return sl_load_term(scope, syntax);
}

static void load_plain(Field *field, const SlSyntax *item) {
  const SlTerm *term = field->kind == SL_FACT ? sl_load_fact(field->scope, item, 0)
                                              : sl_load_assumed(field->scope, item, field->kind);
  for (guint i = 0; term && i < term->arity; i++) {
    if (sl_sort_is_number(term->arguments[i]->sort) && term->arguments[i]->variable_bits) {
      SL_ERROR(field->scope->model, item,
               "outside a formula, a strand is given by its number and a position as (idx NUMBER)");
      return;
    }
  }
  if (term)
    add(field, (SlDeclaration){.assumption.term = term, .syntax = item});
}

/* TERM, CPSA 3's (TERM POSITION), or CPSA 4's (POSITION TERM) */
static void load_atom(Field *field, const SlSyntax *item) {
  SlDeclaration declaration = {.syntax = item};
  for (guint i = 0; i < 2 && declaration.syntax == item && item->length == 2; i++) {
    if (item->items[i]->kind == SL_SYNTAX_NUMBER) {
      declaration.position = load_position(field, item->items[i]);
      declaration.syntax = item->items[1 - i];
    }
  }
  guint errors_before = field->scope->model->diagnostics.n_errors;
  const SlTerm *term = declaration.assumption.term = sl_load_term(field->scope, declaration.syntax);
  if (field->scope->model->diagnostics.n_errors > errors_before)
    return;
  if (sl_term_is_atom(term))
    add(field, declaration);
  else if (term->sort == SL_SORT_EXPT && term->kind == SL_TERM_VARIABLE)
    sl_report_about_term(
        field->scope, SL_SEVERITY_ERROR, item, "", term,
        " has sort expt, which is any product; to assume it secret or fresh, declare it as rndx");
  else if (sl_sort_is_of_group(term->sort))
    sl_report_about_term(
        field->scope, SL_SEVERITY_ERROR, item, "", term,
        " is not an atom; assume a random exponent, of sort rndx, secret or fresh instead");
  else
    sl_report_about_term(field->scope, SL_SEVERITY_ERROR, item, "", term,
                         " is not an atom: only a key, or a variable whose sort is not mesg, can "
                         "be assumed secret, fresh or of a subsort");
}

/* (TERM TERM) or (TERM TERM POSITION) */
static void load_pair(Field *field, const SlSyntax *item) {
  if (item->length != 2 && item->length != 3) {
    SL_ERROR(field->scope->model, item, "‘%s’ takes pairs, each written (TERM TERM)",
             sl_assumption_keyword(field->kind));
    return;
  }
  SlDeclaration declaration = {.syntax = item};
  declaration.assumption.term = sl_load_term(field->scope, item->items[0]);
  declaration.assumption.other = sl_load_term(field->scope, item->items[1]);
  if (item->length == 3)
    declaration.position = load_position(field, item->items[2]);
  if (field->kind == SL_ABSENT && (declaration.assumption.term->sort != SL_SORT_RNDX ||
                                   !sl_sort_is_of_group(declaration.assumption.other->sort)))
    SL_ERROR(field->scope->model, item,
             "‘absent’ takes a variable of sort rndx, then an exponent or a group element");
  else
    add(field, declaration);
}

/* CPSA's manual writes (TERM ...) and (TERM ... POSITION); its program reads ((TERM ...)) and
 * ((TERM ...) POSITION). Both come to a neq for each pair. */
static void load_distinct_list(Field *field, const SlSyntax *item) {
  SlDeclaration declaration = {.syntax = item};
  guint count = item->length;
  if (count && item->items[count - 1]->kind == SL_SYNTAX_NUMBER)
    declaration.position = load_position(field, item->items[--count]);
  const SlSyntax *list = count == 1 ? item->items[0] : item;
  if (list != item)
    count = list->length;
  if (count < 2 || count > SL_MAX_ASSUMPTIONS) {
    SL_ERROR(field->scope->model, item, "‘neqlist’ takes lists of 2 to %d terms",
             SL_MAX_ASSUMPTIONS);
    return;
  }
  g_autofree const SlTerm **terms = g_new(const SlTerm *, count);
  for (guint i = 0; i < count; i++) {
    terms[i] = sl_load_term(field->scope, list->items[i]);
    declaration.with = i ? sl_term_cat(field->scope->store, terms[i], declaration.with) : terms[i];
  }
  for (guint i = 0; i < count; i++) {
    for (guint j = i + 1; j < count; j++) {
      declaration.assumption = (SlAssumption){.term = terms[i], .other = terms[j]};
      if (!add(field, declaration))
        return;
    }
  }
}

/* (LABEL ITEM ...) */
static void load_labelled(Field *field, const SlSyntax *group) {
  if (!group->length || group->items[0]->kind == SL_SYNTAX_LIST ||
      group->items[0]->kind == SL_SYNTAX_NUMBER) {
    SL_ERROR(field->scope->model, group, "‘%s’ takes groups that start with a name: %s",
             sl_assumption_keyword(field->kind),
             field->kind == SL_FN_OF ? "(FUNCTION (RESULT ARGUMENT) ...)" : "(SUBSORT TERM ...)");
    return;
  }
  g_autoptr(GString) label = g_string_new(NULL);
  sl_syntax_write(label, group->items[0]);
  field->label = g_intern_string(label->str);
  for (guint i = 1; i < group->length; i++)
    (field->kind == SL_FN_OF ? load_pair : load_atom)(field, group->items[i]);
}

static void warn_of_no_effect(SlModel *model, const SlSyntax *syntax, SlAssumptionKind kind) {
  SL_WARN(model, syntax, "‘%s’ has no effect in CPSA 4; %s", sl_syntax_keyword(syntax),
          kind == SL_NEQ ? "write (facts (neq TERM TERM)) instead, or read the file as CPSA 3"
                         : "state it as a rule instead, or read the file as CPSA 3");
}

bool sl_load_declarations(SlScope *scope, const SlSyntax *syntax, guint role_length,
                          SlDeclarations *declarations) {
  /* CPSA 3 carries these along and never looks at them. */
  if (sl_syntax_is_form(syntax, "decl")) {
    SL_NOTE(scope->model, syntax, "a ‘decl’ is a remark: it constrains nothing");
    return true;
  }
  bool is_list = sl_syntax_is_form(syntax, "neqlist");
  Field field = {scope, role_length, declarations, is_list ? SL_NEQ : 0, NULL};
  while (!is_list && !sl_syntax_is_form(syntax, sl_assumption_keyword(field.kind)))
    if (++field.kind == SL_N_ASSUMPTION_KINDS)
      return false;

  if (field.kind >= SL_NEQ && field.kind <= SL_FN_OF && scope->model->dialect == SL_DIALECT_CPSA4) {
    warn_of_no_effect(scope->model, syntax, field.kind);
    return true;
  }
  for (guint i = 1; i < syntax->length; i++) {
    if (is_list)
      load_distinct_list(&field, syntax->items[i]);
    else if (field.kind == SL_SUBSORT || field.kind == SL_FN_OF)
      load_labelled(&field, syntax->items[i]);
    else if (field.kind >= SL_CONF && field.kind != SL_ABSENT)
      load_plain(&field, syntax->items[i]);
    else if (field.kind >= SL_NEQ)
      load_pair(&field, syntax->items[i]);
    else
      load_atom(&field, syntax->items[i]);
  }
  return true;
}
