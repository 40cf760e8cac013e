#include "core/terms/bindings.h"

#include "core/terms/equations.h"
#include "core/terms/group.h"

#define MAX_WORK (1U << 21)
#define MAX_DEPTH (2 * SL_MAX_TERM_SIZE)

static bool can_go_on(SlBindings *bindings, guint depth) {
  if (G_LIKELY(++bindings->work < MAX_WORK && depth < MAX_DEPTH))
    return true;
  bindings->overflowed = true;
  return false;
}

bool sl_bindings_spend(SlBindings *bindings, guint steps) {
  bindings->work += MIN(steps, MAX_WORK);
  return !bindings->overflowed && can_go_on(bindings, 0);
}

const SlTerm *sl_bindings_fresh(SlBindings *bindings, SlSort sort) {
  return bindings->fresh ? bindings->fresh(bindings->fresh_data, sort)
                         : sl_term_new_variable(bindings->store, sort);
}

void sl_bindings_clear(SlBindings *bindings) {
  g_free(bindings->notes.items);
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

typedef struct {
  SlBindings *bindings;
  bool repeat;
  guint depth;
} Substitution;

static const SlTerm *substitute(SlBindings *bindings, const SlTerm *term, bool repeat, guint depth);

static const SlTerm *substitute_factor(const SlTerm *variable, void *data) {
  const Substitution *how = data;
  const SlTerm *value = substitute(how->bindings, variable, how->repeat, how->depth);
  how->bindings->work += MIN(value->size, SL_MAX_TERM_SIZE);
  return value;
}

static const SlTerm *substitute_in_group(Substitution how, const SlTerm *term) {
  SlBindings *bindings = how.bindings;
  const SlTerm *image =
      term->kind == SL_TERM_PRODUCT
          ? sl_product_map(bindings->store, term, substitute_factor, &how)
          : sl_term_exp(bindings->store, substitute_factor(term->arguments[0], &how),
                        substitute_factor(term->arguments[1], &how));
  bindings->overflowed |= image->size > SL_MAX_TERM_SIZE;
  return image;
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
  if (term->kind >= SL_TERM_PRODUCT)
    return substitute_in_group((Substitution){bindings, repeat, depth + 1}, term);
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
  return sl_term_as_renaming(term) && sl_sort_admits(term->sort, value->sort);
}

static guint eagerness_to_bind(const SlBindings *bindings, const SlTerm *term) {
  return sl_bindings_eagerness(bindings, sl_term_as_renaming(term));
}

static bool take(SlBindings *bindings, const SlTerm *term, const SlTerm *value) {
  const SlTerm *variable = sl_term_as_renaming(term);
  if (occurs(bindings, variable, value, 0))
    return false;
  sl_bindings_bind(bindings, variable, variable == term ? value : value->inverse);
  return true;
}

/* Sets aside an equation whose left side is an exponent, a group element or a two-way key. */
static bool defer(SlBindings *bindings, const SlTerm *left, const SlTerm *right) {
  if (left->sort != right->sort &&
      !(sl_sort_is_exponent(left->sort) && sl_sort_is_exponent(right->sort)))
    return false;
  SL_PUSH(bindings->notes, (SlNote){SL_NOTE_EQUATION, left, right});
  return true;
}

static bool unify(SlBindings *bindings, const SlTerm *left, const SlTerm *right, guint depth) {
  left = head_form(bindings, left);
  right = head_form(bindings, right);
  if (left == right)
    return true;
  if (sl_sort_is_of_group(left->sort) && sl_sort_is_of_group(right->sort) &&
      (left->kind != SL_TERM_VARIABLE || right->kind != SL_TERM_VARIABLE))
    return defer(bindings, left, right);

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
  if (left->op == &sl_operators[SL_OPERATOR_BLTK])
    return defer(bindings, left, right);
  for (guint i = 0; i < left->arity; i++)
    if (!unify(bindings, left->arguments[i], right->arguments[i], depth + 1))
      return false;
  return true;
}

void sl_bindings_identify(SlBindings *bindings, const SlTerm *one, const SlTerm *other) {
  unify(bindings, one, other, 0);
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

  if (pattern->kind == SL_TERM_POWER && target->kind == SL_TERM_POWER && target->arity &&
      !pattern->arguments[0]->variable_bits)
    return pattern->arguments[0] == target->arguments[0] &&
           match(bindings, pattern->arguments[1], target->arguments[1]);
  if (pattern->kind >= SL_TERM_PRODUCT)
    return defer(bindings, pattern, target);

  if (pattern->kind != target->kind || pattern->op != target->op)
    return false;
  if (pattern->op == &sl_operators[SL_OPERATOR_BLTK])
    return defer(bindings, pattern, target);
  for (guint i = 0; i < pattern->arity; i++)
    if (!match(bindings, pattern->arguments[i], target->arguments[i]))
      return false;
  return true;
}

void sl_bindings_retract(SlBindings *bindings, SlBindingsMark mark) {
  mark.n_notes = bindings->notes.length;
  sl_bindings_undo(bindings, mark);
}

void sl_bindings_save(SlBindings *bindings, guint n_bound) {
  if (bindings->overflowed)
    return;
  for (guint i = n_bound; i < bindings->trail.length; i++) {
    const SlTerm *variable = bindings->trail.items[i];
    SL_PUSH(bindings->notes,
            (SlNote){SL_NOTE_BINDING, variable, sl_bindings_value(bindings, variable)});
  }
  SL_PUSH(bindings->notes, (SlNote){.kind = SL_NOTE_END_OF_SOLUTION});
}

bool sl_solutions_resume(SlSolutions *solutions) {
  SlBindings *bindings = solutions->bindings;
  if (!sl_solutions_remain(solutions))
    return false;
  sl_bindings_undo(bindings, solutions->shared);
  for (SlNote note; (note = bindings->notes.items[solutions->next_note++]).kind == SL_NOTE_BINDING;)
    sl_bindings_bind(bindings, note.left, note.right);
  return true;
}

static void solve_equations(SlSolutions *solutions, bool unifying) {
  SlBindings *bindings = solutions->bindings;
  solutions->pending = false;
  solutions->next_note = bindings->notes.length;
  if (unifying) {
    sl_unify_equations(bindings, solutions->mark.n_notes, bindings->notes.length,
                       bindings->trail.length);
  } else {
    bindings->work = 0;
    sl_match_equations(bindings, bindings->trail.length);
  }
  solutions->shared = sl_bindings_mark(bindings);
}

SlSolutions sl_unify_all(SlBindings *bindings, const SlTerm *const *left,
                         const SlTerm *const *right, guint count) {
  SlSolutions solutions = {bindings, sl_bindings_mark(bindings), .pending = true};
  bindings->work = 0;
  for (guint i = 0; i < count && solutions.pending; i++)
    solutions.pending = unify(bindings, left[i], right[i], 0);
  if (solutions.pending && bindings->notes.length > solutions.mark.n_notes)
    solve_equations(&solutions, true);
  return solutions;
}

SlSolutions sl_match_all(SlBindings *bindings, const SlTerm *const *patterns,
                         const SlTerm *const *targets, guint count) {
  SlSolutions solutions = {bindings, sl_bindings_mark(bindings), .pending = true};
  for (guint i = 0; i < count && solutions.pending; i++)
    solutions.pending = match(bindings, patterns[i], targets[i]);
  if (solutions.pending && bindings->notes.length)
    solve_equations(&solutions, false);
  return solutions;
}
