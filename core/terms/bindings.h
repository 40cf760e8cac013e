/* Substitutions that grow by unification or by matching, and shrink again on backtracking.
 * One SlBindings serves one of the two: unification has one set of variables, while matching
 * keeps the pattern's variables apart from the target's. */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

typedef struct {
  SlTermStore *store;               /* borrowed */
  SL_VECTOR(const SlTerm *) values; /* by variable index; NULL where unbound */
  SL_VECTOR(const SlTerm *) trail;  /* the bound variables, oldest first */
  guint64 bound_bits;
  /* Of two variables, unification keeps the one nearest above this index. */
  guint first_kept;
  /* A few equations can describe a term of astronomical size. An operation that meets one gives
   * up and sets `overflowed`, after which no result may be trusted. */
  guint work;
  bool overflowed;
} SlBindings;

typedef struct {
  guint length;
  guint64 bound_bits;
} SlBindingsMark;

void sl_bindings_clear(SlBindings *bindings);
void sl_bindings_bind(SlBindings *bindings, const SlTerm *variable, const SlTerm *value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlBindings, sl_bindings_clear)

static inline const SlTerm *sl_bindings_value(const SlBindings *bindings, const SlTerm *variable) {
  return variable->index < bindings->values.length ? bindings->values.items[variable->index] : NULL;
}

static inline SlBindingsMark sl_bindings_mark(const SlBindings *bindings) {
  return (SlBindingsMark){bindings->trail.length, bindings->bound_bits};
}

static inline void sl_bindings_undo(SlBindings *bindings, SlBindingsMark mark) {
  while (bindings->trail.length > mark.length)
    bindings->values.items[bindings->trail.items[--bindings->trail.length]->index] = NULL;
  bindings->bound_bits = mark.bound_bits;
}

/* The image of a term under the unifier so far. */
const SlTerm *sl_bindings_resolve(SlBindings *bindings, const SlTerm *term);
/* The image of a pattern under the match so far. Unmatched variables stay. */
const SlTerm *sl_bindings_instantiate(SlBindings *bindings, const SlTerm *pattern);

/* The solutions of a system left[i] = right[i], visited in turn. The basic algebra has at most one
 * that is most general, but callers loop so that they do not depend on it. */
typedef struct {
  SlBindings *bindings;
  SlBindingsMark mark;
  bool pending;
} SlSolutions;

SlSolutions sl_unify_all(SlBindings *bindings, const SlTerm *const *left,
                         const SlTerm *const *right, guint count);
SlSolutions sl_match_all(SlBindings *bindings, const SlTerm *const *patterns,
                         const SlTerm *const *targets, guint count);

static inline SlSolutions sl_unify(SlBindings *bindings, const SlTerm *left, const SlTerm *right) {
  return sl_unify_all(bindings, &left, &right, 1);
}

static inline SlSolutions sl_match(SlBindings *bindings, const SlTerm *pattern,
                                   const SlTerm *target) {
  return sl_match_all(bindings, &pattern, &target, 1);
}

static inline SlSolutions sl_no_solutions(SlBindings *bindings) {
  return (SlSolutions){bindings, sl_bindings_mark(bindings), false};
}

/* Puts the next solution in the bindings. With none left, restores them and returns false. */
static inline bool sl_solutions_next(SlSolutions *solutions) {
  if (solutions->pending) {
    solutions->pending = false;
    return true;
  }
  sl_bindings_undo(solutions->bindings, solutions->mark);
  return false;
}

/* Leaving the loop early keeps the current solution bound. */
#define SL_FOREACH_SOLUTION(...)                                                                   \
  for (SlSolutions G_PASTE(solutions, __LINE__) = __VA_ARGS__;                                     \
       sl_solutions_next(&G_PASTE(solutions, __LINE__));)

/* Binds the first solution, for callers that any solution will do. */
static inline bool sl_solutions_take(SlSolutions solutions) {
  return sl_solutions_next(&solutions);
}
