#include "core/terms/bindings.h"

#define MAX_WORK (1U << 21)
#define MAX_DEPTH (2 * SL_MAX_TERM_SIZE)

static bool can_go_on(SlBindings *bindings, guint depth) {
  if (G_LIKELY(++bindings->work < MAX_WORK && depth < MAX_DEPTH))
    return true;
  bindings->overflowed = true;
  return false;
}

void sl_bindings_clear(SlBindings *bindings) {
  g_free(bindings->values.items);
  g_free(bindings->trail.items);
  *bindings = (SlBindings){0};
}

void sl_bindings_bind(SlBindings *bindings, const SlTerm *variable, const SlTerm *value) {
  while (bindings->values.length <= variable->index)
    SL_PUSH(bindings->values, NULL);
  bindings->values.items[variable->index] = value;
  bindings->bound_bits |= variable->variable_bits;
  SL_PUSH(bindings->trail, variable);
}

static const SlTerm *substitute(SlBindings *bindings, const SlTerm *term, bool repeat,
                                guint depth) {
  if (!(term->variable_bits & bindings->bound_bits) || !can_go_on(bindings, depth))
    return term;
  if (term->kind == SL_TERM_VARIABLE) {
    const SlTerm *value = sl_bindings_value(bindings, term);
    if (!value)
      return term;
    return repeat ? substitute(bindings, value, true, depth + 1) : value;
  }
  const SlTerm *arguments[SL_MAX_ARITY];
  bool changed = false;
  for (guint i = 0; i < term->arity; i++) {
    arguments[i] = substitute(bindings, term->arguments[i], repeat, depth + 1);
    changed |= arguments[i] != term->arguments[i];
  }
  return changed ? sl_term_apply(bindings->store, term->op, arguments) : term;
}

const SlTerm *sl_bindings_resolve(SlBindings *bindings, const SlTerm *term) {
  bindings->work = 0;
  return substitute(bindings, term, true, 0);
}

const SlTerm *sl_bindings_instantiate(SlBindings *bindings, const SlTerm *pattern) {
  bindings->work = 0;
  return substitute(bindings, pattern, false, 0);
}

/* Follows bindings until the outermost symbol is known. */
static const SlTerm *head_form(const SlBindings *bindings, const SlTerm *term) {
  for (;;) {
    const SlTerm *variable = sl_term_as_renaming(term);
    const SlTerm *value = variable ? sl_bindings_value(bindings, variable) : NULL;
    if (!value)
      return term;
    term = variable == term ? value : value->inverse;
  }
}

static bool occurs(SlBindings *bindings, const SlTerm *variable, const SlTerm *term, guint depth) {
  if (!(term->variable_bits & (bindings->bound_bits | variable->variable_bits)))
    return false;
  if (!can_go_on(bindings, depth))
    return true;
  term = head_form(bindings, term);
  for (guint i = 0; i < term->arity; i++)
    if (occurs(bindings, variable, term->arguments[i], depth + 1))
      return true;
  return term == variable;
}

/* Whether `term` is a variable, or the inverse of one, whose sort admits `value`. */
static bool can_take(const SlTerm *term, const SlTerm *value) {
  return sl_term_as_renaming(term) &&
         (term->sort == value->sort ||
          (term->sort == SL_SORT_MESG && !sl_sort_is_number(value->sort)));
}

/* The subtraction wraps, so variables below first_kept are the first to go. */
static guint eagerness_to_bind(const SlBindings *bindings, const SlTerm *term) {
  return sl_term_as_renaming(term)->index - bindings->first_kept;
}

static bool take(SlBindings *bindings, const SlTerm *term, const SlTerm *value) {
  const SlTerm *variable = sl_term_as_renaming(term);
  if (occurs(bindings, variable, value, 0))
    return false;
  sl_bindings_bind(bindings, variable, variable == term ? value : value->inverse);
  return true;
}

static bool unify(SlBindings *bindings, const SlTerm *left, const SlTerm *right, guint depth) {
  left = head_form(bindings, left);
  right = head_form(bindings, right);
  if (left == right)
    return true;

  bool left_can = can_take(left, right), right_can = can_take(right, left);
  if (left_can && right_can)
    left_can = eagerness_to_bind(bindings, left) > eagerness_to_bind(bindings, right);
  if (left_can)
    return take(bindings, left, right);
  if (right_can)
    return take(bindings, right, left);

  if (!left->arity || left->kind != right->kind || left->op != right->op ||
      !can_go_on(bindings, depth))
    return false;
  for (guint i = 0; i < left->arity; i++)
    if (!unify(bindings, left->arguments[i], right->arguments[i], depth + 1))
      return false;
  return true;
}

static bool match(SlBindings *bindings, const SlTerm *pattern, const SlTerm *target) {
  if (!pattern->variable_bits)
    return pattern == target;
  if (pattern->kind == SL_TERM_VARIABLE) {
    const SlTerm *value = sl_bindings_value(bindings, pattern);
    if (value)
      return value == target;
    if (!can_take(pattern, target))
      return false;
    sl_bindings_bind(bindings, pattern, target);
    return true;
  }
  if (pattern->kind == SL_TERM_INVERSE)
    return target->sort == pattern->sort && match(bindings, pattern->inverse, target->inverse);

  if (pattern->kind != target->kind || pattern->op != target->op)
    return false;
  for (guint i = 0; i < pattern->arity; i++)
    if (!match(bindings, pattern->arguments[i], target->arguments[i]))
      return false;
  return true;
}

SlSolutions sl_unify_all(SlBindings *bindings, const SlTerm *const *left,
                         const SlTerm *const *right, guint count) {
  SlSolutions solutions = {bindings, sl_bindings_mark(bindings), true};
  bindings->work = 0;
  for (guint i = 0; i < count && solutions.pending; i++)
    solutions.pending = unify(bindings, left[i], right[i], 0);
  return solutions;
}

SlSolutions sl_match_all(SlBindings *bindings, const SlTerm *const *patterns,
                         const SlTerm *const *targets, guint count) {
  SlSolutions solutions = {bindings, sl_bindings_mark(bindings), true};
  for (guint i = 0; i < count && solutions.pending; i++)
    solutions.pending = match(bindings, patterns[i], targets[i]);
  return solutions;
}
