/* Matching modulo the group laws. A pattern such as xy does not fix its variables, and a later
 * pattern may. So the equations stay among the notes, a solution binds only the variables that
 * they fix, and it is given only if the rest can be given values. */
#include "core/terms/equations.h"
#include "core/terms/group.h"
#include "core/terms/linear-system.h"

#define BRANCH_COST 128
#define MOST_RENAMINGS 200

static void solve(SlBindings *bindings, guint n_bound);

static bool match_name(SlBindings *bindings, const SlTerm *variable, const SlTerm *name) {
  if (!sl_bindings_value(bindings, variable))
    sl_bindings_bind(bindings, variable, name);
  return sl_bindings_value(bindings, variable) == name;
}

/* Returns whether the equation already holds. If not, goes on with each way to make it hold. */
static bool settle_key(SlBindings *bindings, SlNote equation, guint n_bound) {
  const SlTerm *const *names = equation.right->arguments;
  SlBindingsMark mark = sl_bindings_mark(bindings);
  for (guint turn = 0; turn < 1U + (names[0] != names[1]); turn++) {
    if (match_name(bindings, equation.left->arguments[0], names[turn]) &&
        match_name(bindings, equation.left->arguments[1], names[!turn])) {
      if (bindings->trail.length == mark.length)
        return true;
      solve(bindings, n_bound);
    }
    sl_bindings_retract(bindings, mark);
  }
  return false;
}

/* The root of the target in the first equation whose pattern has this root. */
static const SlTerm *root_for(const SlBindings *bindings, const SlTerm *root) {
  const SlNote *note = bindings->notes.items;
  while (note->kind != SL_NOTE_EQUATION || sl_term_root(note->left) != root)
    note++;
  return sl_term_root(note->right);
}

static void add_constants(SlLinearSystem *system, const SlTerm *term, gint64 power) {
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, term)
    sl_linear_add(system, (SlColumn){factor.variable, SL_COLUMN_CONSTANT, 0},
                  factor.degree * power);
}

static void add_variable(const SlBindings *bindings, SlLinearSystem *system, SlFactor factor) {
  const SlTerm *value = sl_bindings_value(bindings, factor.variable);
  SlColumnKind kind = factor.variable->sort == SL_SORT_RNDX ? SL_COLUMN_ATOM : SL_COLUMN_FREE;
  if (value)
    add_constants(system, value, factor.degree);
  else
    sl_linear_add(system, (SlColumn){factor.variable, kind, 0}, factor.degree);
  /* If the unknown random exponents can cancel among themselves at all, they can when they are all
   * one and the same. The column with no variable is for that one. */
  if (!value && kind == SL_COLUMN_ATOM)
    sl_linear_add(system, (SlColumn){NULL, SL_COLUMN_CONSTANT, 0}, factor.degree);
}

/* The column of a base variable is for the exponent of its value. Returns whether roots agree. */
static bool add_equation(const SlBindings *bindings, SlLinearSystem *system, SlNote equation) {
  if (equation.left->sort == SL_SORT_BASE) {
    const SlTerm *root = sl_term_root(equation.left);
    if (root->kind == SL_TERM_VARIABLE) {
      add_variable(bindings, system, (SlFactor){root, 1});
      const SlTerm *value = sl_bindings_value(bindings, root);
      root = value ? sl_term_root(value) : root_for(bindings, root);
    }
    if (root != sl_term_root(equation.right))
      return false;
  }
  SlFactor factor;
  SL_FOREACH_FACTOR (factor, equation.left)
    add_variable(bindings, system, factor);
  add_constants(system, equation.right, -1);
  system->n_rows++;
  return true;
}

/* With no store to make terms in, only a value that is one variable can be bound. */
static const SlTerm *fixed_value(SlBindings *bindings, const SlLinearSystem *system, guint column) {
  const gint64 *value = sl_linear_value(system, column);
  const SlTerm *variable = system->columns.items[column].variable, *last = NULL;
  gint64 length = 0;
  for (guint i = 0; i < system->columns.length; i++) {
    if (value[i] && system->columns.items[i].kind != SL_COLUMN_CONSTANT)
      return NULL;
    length += ABS(value[i]);
    last = value[i] > 0 ? system->columns.items[i].variable : last;
  }
  if (!bindings->store)
    return length == 1 && variable->sort == SL_SORT_EXPT ? last : NULL;
  SlFactors factors = {0};
  for (guint i = 0; i < system->columns.length; i++)
    if (value[i])
      SL_PUSH(factors, (SlFactor){system->columns.items[i].variable, value[i]});
  const SlTerm *product = sl_term_product(bindings->store, &factors);
  bindings->overflowed |= product->size > SL_MAX_TERM_SIZE;
  return variable->sort == SL_SORT_BASE
             ? sl_term_exp(bindings->store, root_for(bindings, variable), product)
             : product;
}

/* A constant left over in a row must be the value of an unknown random exponent: one in that row,
 * or if `row` is NULL, any. */
static void try_as_atom(SlBindings *bindings, const SlLinearSystem *system, const gint64 *row,
                        const SlTerm *constant, guint n_bound) {
  SlBindingsMark mark = sl_bindings_mark(bindings);
  for (guint i = 0; i < system->columns.length && constant->sort == SL_SORT_RNDX; i++) {
    if ((row && !row[i]) || system->columns.items[i].kind != SL_COLUMN_ATOM)
      continue;
    sl_bindings_bind(bindings, system->columns.items[i].variable, constant);
    solve(bindings, n_bound);
    sl_bindings_retract(bindings, mark);
  }
}

static void solve_system(SlBindings *bindings, SlLinearSystem *system, guint n_bound) {
  guint width = system->columns.length;
  bool exact = true; /* no unknown random exponent has been left over */
  for (guint r = 0; r < system->n_rows; r++) {
    sl_linear_reduce(system, r);
    bindings->overflowed |= system->overflowed;
    if (!sl_bindings_spend(bindings, width))
      return;
    const gint64 *row = sl_linear_row(system, r);
    for (guint i = 0; i < width; i++) {
      SlColumn column = system->columns.items[i];
      if (row[i] && column.kind == SL_COLUMN_CONSTANT && column.variable) {
        try_as_atom(bindings, system, exact ? row : NULL, column.variable, n_bound);
        return;
      }
    }
    for (guint i = 0; i < width; i++) {
      if (row[i] && !system->columns.items[i].variable)
        return;
      exact &= !row[i];
    }
  }
  SlBindingsMark mark = sl_bindings_mark(bindings);
  for (guint i = 0; exact && i < width; i++) {
    const SlTerm *value =
        system->columns.items[i].kind == SL_COLUMN_FREE ? fixed_value(bindings, system, i) : NULL;
    if (value)
      sl_bindings_bind(bindings, system->columns.items[i].variable, value);
  }
  sl_bindings_save(bindings, n_bound);
  sl_bindings_retract(bindings, mark);
}

static void solve(SlBindings *bindings, guint n_bound) {
  if (!sl_bindings_spend(bindings, BRANCH_COST + bindings->notes.length))
    return;
  g_auto(SlLinearSystem) system = {0};
  for (guint i = 0; i < bindings->notes.length; i++) {
    SlNote note = bindings->notes.items[i];
    if (note.kind == SL_NOTE_EQUATION &&
        !(note.left->kind == SL_TERM_KEY ? settle_key(bindings, note, n_bound)
                                         : add_equation(bindings, &system, note)))
      return;
  }
  solve_system(bindings, &system, n_bound);
}

void sl_match_equations(SlBindings *bindings, guint n_bound) {
  solve(bindings, n_bound);
}

typedef struct {
  SlBindings *bindings;
  const SlTerm *open;
  guint tries;
} Renaming;

static bool is_bound(const SlTerm *variable, void *data) {
  Renaming *renaming = data;
  renaming->open = variable;
  return sl_bindings_value(renaming->bindings, variable);
}

/* The target of the first equation with an open variable, or NULL. */
static const SlTerm *find_open(Renaming *renaming) {
  for (guint i = 0; i < renaming->bindings->notes.length; i++) {
    SlNote note = renaming->bindings->notes.items[i];
    if (note.kind == SL_NOTE_EQUATION && !sl_term_all_variables(note.left, is_bound, renaming))
      return note.right;
  }
  return NULL;
}

bool sl_match_is_open(SlBindings *bindings) {
  return find_open(&(Renaming){.bindings = bindings});
}

static bool rename_rest(Renaming *renaming);

static bool fails_as_image(const SlTerm *image, void *data) {
  Renaming *renaming = data;
  SlBindings *bindings = renaming->bindings;
  const SlTerm *open = renaming->open;
  for (guint i = 0; i < bindings->trail.length; i++)
    if (sl_bindings_value(bindings, bindings->trail.items[i]) == image)
      return true;
  if (image->sort == open->sort && renaming->tries++ < MOST_RENAMINGS)
    SL_FOREACH_SOLUTION (sl_match(bindings, open, image))
      if (rename_rest(renaming))
        return false;
  renaming->open = open;
  return true;
}

static bool rename_rest(Renaming *renaming) {
  const SlTerm *target = find_open(renaming);
  return !target || !sl_term_all_variables(target, fails_as_image, renaming);
}

bool sl_match_rename_rest(SlBindings *bindings) {
  return rename_rest(&(Renaming){.bindings = bindings});
}
