/* Unification modulo the group laws. With only expt variables there is one most general unifier.
 * A random exponent can equal nothing but another, so where the equation needs that, each choice
 * gives a unifier of its own. */
#include "core/terms/equations.h"
#include "core/terms/group.h"
#include "core/terms/linear-system.h"

/* A branch costs about as much as this many steps of a walk. */
#define BRANCH_COST 128
#define MOST_NESTING 2000

typedef struct {
  SlBindings *bindings;
  guint at, end, n_bound, nesting;
} Task;

static void solve(Task task);

static void go_on(Task task) {
  task.at++;
  solve(task);
}

static void solve_keys(Task task, const SlTerm *left, const SlTerm *right) {
  SlBindings *bindings = task.bindings;
  SlBindingsMark mark = sl_bindings_mark(bindings);
  for (guint turn = 0; turn < 2; turn++) {
    for (guint i = 0; i < 2; i++)
      sl_bindings_identify(bindings, left->arguments[i], right->arguments[i ^ turn]);
    go_on(task);
    sl_bindings_retract(bindings, mark);
    if (left->arguments[0] == left->arguments[1] || right->arguments[0] == right->arguments[1])
      return;
  }
}

/* h^e = b^f has the one solution h = b^(f/e). */
static void solve_for_root(Task task, const SlTerm *left, const SlTerm *right) {
  SlBindings *bindings = task.bindings;
  const SlTerm *one = sl_term_root(left), *other = sl_term_root(right);
  bool turn = one->kind != SL_TERM_VARIABLE ||
              (other->kind == SL_TERM_VARIABLE &&
               sl_bindings_eagerness(bindings, other) > sl_bindings_eagerness(bindings, one));
  SlFactors factors = {0};
  sl_factors_add(&factors, left, turn ? 1 : -1);
  sl_factors_add(&factors, right, turn ? -1 : 1);
  const SlTerm *exponent = sl_term_product(bindings->store, &factors);
  bindings->overflowed |= exponent->size > SL_MAX_TERM_SIZE;
  sl_bindings_bind(bindings, turn ? other : one,
                   sl_term_exp(bindings->store, turn ? one : other, exponent));
  go_on(task);
}

static bool keeps_its_value(const SlLinearSystem *system, guint column) {
  const gint64 *value = sl_linear_value(system, column);
  for (guint i = 0; i < system->columns.length; i++)
    if (value[i] != (i == column))
      return false;
  return true;
}

static void bind_solution(SlBindings *bindings, const SlLinearSystem *system) {
  guint width = system->columns.length;
  g_autofree const SlTerm **parameters = g_new0(const SlTerm *, width + 1);
  for (guint i = 0; i < width; i++)
    if (keeps_its_value(system, i))
      parameters[i] = system->columns.items[i].variable;
  for (guint column = 0; column < width; column++) {
    if (keeps_its_value(system, column))
      continue;
    SlFactors factors = {0};
    const gint64 *value = sl_linear_value(system, column);
    for (guint i = 0; i < width; i++) {
      if (value[i] && !parameters[i])
        parameters[i] = sl_bindings_fresh(bindings, SL_SORT_EXPT);
      if (value[i])
        SL_PUSH(factors, (SlFactor){parameters[i], value[i]});
    }
    const SlTerm *product = sl_term_product(bindings->store, &factors);
    bindings->overflowed |= product->size > SL_MAX_TERM_SIZE;
    sl_bindings_bind(bindings, system->columns.items[column].variable, product);
  }
}

static void add_side(const SlBindings *bindings, SlLinearSystem *system, const SlTerm *term,
                     gint64 sign) {
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term) {
    SlColumnKind kind = factor.variable->sort == SL_SORT_EXPT ? SL_COLUMN_FREE : SL_COLUMN_ATOM;
    sl_linear_add(
        system, (SlColumn){factor.variable, kind, sl_bindings_eagerness(bindings, factor.variable)},
        sign * factor.degree);
  }
}

static void solve_exponents(Task task, const SlTerm *left, const SlTerm *right) {
  SlBindings *bindings = task.bindings;
  g_auto(SlLinearSystem) system = {0};
  add_side(bindings, &system, left, 1);
  add_side(bindings, &system, right, -1);
  system.n_rows = 1;
  gint64 modulus = sl_linear_reduce(&system, 0);
  bindings->overflowed |= system.overflowed;
  const gint64 *left_over = sl_linear_row(&system, 0);
  guint width = system.columns.length, first = 0;
  if (!sl_bindings_spend(bindings, width * width))
    return;
  while (first < width && !left_over[first])
    first++;
  if (first == width) {
    bind_solution(bindings, &system);
    go_on(task);
    return;
  }
  /* The first random exponent that is left over must be one of the others. */
  SlBindingsMark mark = sl_bindings_mark(bindings);
  for (guint i = first + 1; i < width; i++) {
    if (!left_over[i] || (!modulus && (left_over[i] > 0) == (left_over[first] > 0)))
      continue;
    sl_bindings_identify(bindings, system.columns.items[first].variable,
                         system.columns.items[i].variable);
    solve(task);
    sl_bindings_retract(bindings, mark);
  }
}

static void solve(Task task) {
  SlBindings *bindings = task.bindings;
  bindings->overflowed |= ++task.nesting > MOST_NESTING;
  if (!sl_bindings_spend(bindings, BRANCH_COST))
    return;
  if (task.at == task.end) {
    sl_bindings_save(bindings, task.n_bound);
    return;
  }
  guint work = bindings->work;
  const SlTerm *left = sl_bindings_resolve(bindings, bindings->notes.items[task.at].left);
  const SlTerm *right = sl_bindings_resolve(bindings, bindings->notes.items[task.at].right);
  bindings->work = work;
  if (!sl_bindings_spend(bindings, left->size + right->size))
    return;
  SlBindingsMark mark = sl_bindings_mark(bindings);
  if (left == right)
    go_on(task);
  else if (left->kind == SL_TERM_KEY)
    solve_keys(task, left, right);
  else if (left->sort == SL_SORT_BASE && sl_term_root(left) != sl_term_root(right))
    solve_for_root(task, left, right);
  else
    solve_exponents(task, left, right);
  sl_bindings_retract(bindings, mark);
}

void sl_unify_equations(SlBindings *bindings, guint first, guint end, guint n_bound) {
  solve((Task){bindings, first, end, n_bound, 0});
}
