#include "core/load/formula.h"

/* How widely matching an atom may branch, given the variables that are bound by then. */
typedef enum {
  ONLY_CHECKS,
  FOLLOWS,
  TAKES_APART,
  FINDS_RUN,
  FINDS_PARAMETER,
  FINDS_OTHER,
  CANNOT_YET,
} Cost;

static bool is_bound(const SlTerm *variable, void *bound) {
  return g_hash_table_contains(bound, variable);
}

static bool bind(const SlTerm *variable, void *bound) {
  g_hash_table_add(bound, (SlTerm *)variable);
  return true;
}

static bool is_known(const SlTerm *term, GHashTable *bound) {
  return sl_term_all_variables(term, is_bound, bound);
}

static Cost cost_of(const SlAtom *atom, GHashTable *bound) {
  if (sl_atom_all_variables(atom, is_bound, bound))
    return ONLY_CHECKS;
  if (atom->kind == SL_ATOM_EQUAL)
    return is_known(atom->term, bound) || is_known(atom->other, bound) ? FOLLOWS : CANNOT_YET;
  if (atom->kind == SL_ATOM_COMPONENT)
    return is_known(atom->other, bound) ? TAKES_APART : CANNOT_YET;
  if (!sl_atom_is_about_role(atom))
    return FINDS_OTHER;
  if (is_known(atom->nodes[0].strand, bound))
    return FOLLOWS;
  return atom->kind == SL_ATOM_LENGTH ? FINDS_RUN : FINDS_PARAMETER;
}

/* Orders the atoms, cheapest first, and adds their variables to `bound`. */
static SlConjunction plan(SlModel *model, const SlAtoms *written, GHashTable *bound) {
  if (written->length > SL_MAX_ATOMS) {
    SL_ERROR(model, written->items[SL_MAX_ATOMS].syntax,
             "a conjunction has at most %d atomic formulas", SL_MAX_ATOMS);
    return (SlConjunction){0};
  }
  gsize symbols = 0;
  for (guint i = 0; i < written->length; i++)
    symbols += 1 + (written->items[i].term ? written->items[i].term->size : 0) +
               (written->items[i].other ? written->items[i].other->size : 0);
  if (symbols && !sl_spend(model, written->items[0].syntax, symbols * written->length / 16))
    return (SlConjunction){0};
  SlAtom *atoms = SL_COPY(&model->arena, written->items, written->length);
  for (guint at = 0; at < written->length; at++) {
    guint best = at;
    Cost least = CANNOT_YET;
    for (guint i = at; i < written->length && least > FOLLOWS; i++) {
      Cost cost = cost_of(&atoms[i], bound);
      best = cost < least ? i : best;
      least = MIN(least, cost);
    }
    SlAtom atom = atoms[best];
    if (least == CANNOT_YET)
      SL_ERROR(model, atom.syntax,
               "nothing else in the formula gives these variables their values");
    if (atom.kind == SL_ATOM_EQUAL && !is_known(atom.other, bound)) {
      atom.term = atoms[best].other;
      atom.other = atoms[best].term;
    }
    memmove(atoms + at + 1, atoms + at, (best - at) * sizeof *atoms);
    atoms[at] = atom;
    sl_atom_all_variables(&atom, bind, bound);
  }
  return (SlConjunction){written->length, atoms};
}

static bool only_assumes(const SlAtoms *conclusion, GHashTable *bound) {
  for (guint i = 0; i < conclusion->length; i++) {
    const SlAtom *atom = &conclusion->items[i];
    if (atom->kind != SL_ATOM_ASSUMED || !is_known(atom->term, bound) ||
        (atom->assumption <= SL_UNIQ_GEN && !sl_term_is_atom(atom->term)))
      return false;
  }
  return true;
}

SlFormula sl_assemble_formula(SlScope *scope, SlFormulaParts *parts, const SlSyntax *syntax) {
  SlModel *model = scope->model;
  g_autoptr(GHashTable) bound = g_hash_table_new(NULL, NULL);
  SlFormula formula = {.syntax = syntax,
                       .n_variables = scope->names.variables.length,
                       .variables = SL_COPY(&model->arena, scope->names.variables.items,
                                            scope->names.variables.length),
                       .hypothesis = plan(model, &parts->hypothesis, bound),
                       .n_conclusions = parts->conclusions.length};
  formula.only_assumes =
      formula.n_conclusions == 1 && only_assumes(parts->conclusions.items, bound);
  /* Conclusions share no variables but the hypothesis's, so one set serves for all. */
  SlConjunction *conclusions = SL_NEW(&model->arena, SlConjunction, formula.n_conclusions);
  for (guint i = 0; i < formula.n_conclusions; i++)
    conclusions[i] = plan(model, &parts->conclusions.items[i], bound);
  formula.conclusions = conclusions;
  return formula;
}

void sl_formula_parts_clear(SlFormulaParts *parts) {
  for (guint i = 0; i < parts->conclusions.length; i++)
    g_free(parts->conclusions.items[i].items);
  g_free(parts->conclusions.items);
  g_free(parts->hypothesis.items);
}

static bool is_quantified(const SlSyntax *syntax, const char *quantifier) {
  return sl_syntax_is_form(syntax, quantifier) && syntax->length == 3 &&
         syntax->items[1]->kind == SL_SYNTAX_LIST;
}

void sl_load_conclusions(SlScope *scope, const SlProtocol *protocol, const SlSyntax *syntax,
                         SlFormulaParts *parts) {
  if (sl_syntax_is_form(syntax, "or") ||
      (sl_syntax_is_form(syntax, "false") && syntax->length == 1)) {
    for (guint i = 1; i < syntax->length; i++)
      sl_load_conclusions(scope, protocol, syntax->items[i], parts);
    return;
  }
  SlAtoms atoms = {0};
  sl_scope_enter(scope);
  for (; is_quantified(syntax, "exists"); syntax = syntax->items[2])
    sl_scope_declare_from(scope, syntax->items[1], 0);
  if (sl_syntax_is_form(syntax, "exists"))
    SL_ERROR(scope->model, syntax, "this is written (exists ((NAME ... SORT) ...) CONJUNCTION)");
  else
    sl_load_conjunction(scope, protocol, syntax, &atoms);
  sl_scope_leave(scope);
  SL_PUSH(parts->conclusions, atoms);
}

bool sl_load_formula(SlModel *model, const SlProtocol *protocol, SlTermStore *store,
                     const SlSyntax *syntax, SlFormula *formula) {
  if (!is_quantified(syntax, "forall") || !sl_syntax_is_form(syntax->items[2], "implies") ||
      syntax->items[2]->length != 3) {
    SL_ERROR(
        model, syntax,
        "a goal or rule is written (forall ((NAME ... SORT) ...) (implies HYPOTHESIS CONCLUSION))");
    return false;
  }
  guint errors_before = model->diagnostics.n_errors;
  g_auto(SlScope) scope = {0};
  g_auto(SlFormulaParts) parts = {0};
  sl_scope_init(&scope, model, store, 0);
  sl_scope_declare_from(&scope, syntax->items[1], 0);
  sl_load_conjunction(&scope, protocol, syntax->items[2]->items[1], &parts.hypothesis);
  sl_load_conclusions(&scope, protocol, syntax->items[2]->items[2], &parts);
  if (model->diagnostics.n_errors == errors_before)
    *formula = sl_assemble_formula(&scope, &parts, syntax);
  return model->diagnostics.n_errors == errors_before;
}
