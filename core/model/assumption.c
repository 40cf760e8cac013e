#include "core/model/assumption.h"

const char *sl_assumption_keyword(SlAssumptionKind kind) {
  static const char *const keywords[SL_N_ASSUMPTION_KINDS] = {
      "non-orig", "pen-non-orig", "uniq-orig", "uniq-gen", "neq",    "eq",    "lt",
      "subsort",  "fn-of",        "conf",      "auth",     "gen-st", "facts", "absent"};
  return keywords[kind];
}

SlAssumption sl_assumption_instantiate(SlTermStore *store, const SlAssumption *assumption,
                                       const SlTerm *const *values) {
  SlAssumption instance = *assumption;
  instance.term = sl_term_instantiate(store, assumption->term, values);
  if (assumption->other)
    instance.other = sl_term_instantiate(store, assumption->other, values);
  return instance;
}

const SlTerm *sl_fact_renumber(SlTermStore *store, const SlTerm *fact, const guint *numbers) {
  const SlTerm *arguments[SL_MAX_ARITY];
  bool changed = false;
  for (guint i = 0; i < fact->arity; i++) {
    const SlTerm *argument = arguments[i] = fact->arguments[i];
    if (argument->sort != SL_SORT_STRD || numbers[argument->number] == argument->number)
      continue;
    if (numbers[argument->number] == SL_NOWHERE)
      return NULL;
    arguments[i] = sl_term_number(store, SL_SORT_STRD, numbers[argument->number]);
    changed = true;
  }
  return changed ? sl_term_apply(store, fact->op, arguments) : fact;
}

static bool is_false_fact(const SlTerm *fact) {
  return fact->op == &sl_neq_predicate && fact->arguments[0] == fact->arguments[1];
}

/* Follows lt assumptions upwards from the one at `at`. Returns whether it met its own path. */
static bool reaches_lt_cycle(const SlAssumption *assumptions, guint count, guint at,
                             guint8 *marks) {
  enum {
    UNSEEN,
    ON_PATH,
    DONE
  };
  if (marks[at] != UNSEEN)
    return marks[at] == ON_PATH;
  marks[at] = ON_PATH;
  for (guint i = 0; i < count; i++)
    if (assumptions[i].kind == SL_LT && assumptions[i].term == assumptions[at].other &&
        reaches_lt_cycle(assumptions, count, i, marks))
      return true;
  marks[at] = DONE;
  return false;
}

static bool has_other_subsort(const SlAssumption *assumptions, guint at) {
  for (guint i = 0; i < at; i++)
    if (assumptions[i].kind == SL_SUBSORT && assumptions[i].term == assumptions[at].term &&
        assumptions[i].label != assumptions[at].label)
      return true;
  return false;
}

const SlAssumption *sl_assumptions_find_contradiction(const SlAssumption *assumptions,
                                                      guint count) {
  g_autofree guint8 *marks = NULL;
  for (guint i = 0; i < count; i++) {
    const SlAssumption *assumption = &assumptions[i];
    if (assumption->kind == SL_LT && !marks)
      marks = g_new0(guint8, count);
    if ((assumption->kind == SL_NEQ && assumption->term == assumption->other) ||
        (assumption->kind == SL_FACT && is_false_fact(assumption->term)) ||
        (assumption->kind == SL_SUBSORT && has_other_subsort(assumptions, i)) ||
        (assumption->kind == SL_LT && reaches_lt_cycle(assumptions, count, i, marks)))
      return assumption;
  }
  return NULL;
}

const SlAssumption *sl_assumptions_find_equation(const SlAssumption *assumptions, guint count,
                                                 const SlTerm **left, const SlTerm **right) {
  for (guint i = 0; i < count; i++) {
    const SlAssumption *assumption = &assumptions[i];
    *left = assumption->term;
    *right = assumption->other;
    if (assumption->kind == SL_EQ && *left != *right)
      return assumption;
    for (guint j = 0; assumption->kind == SL_FN_OF && j < i; j++) {
      *right = assumptions[j].term;
      if (assumptions[j].kind == SL_FN_OF && assumptions[j].label == assumption->label &&
          assumptions[j].other == assumption->other && *left != *right)
        return assumption;
    }
  }
  return NULL;
}
