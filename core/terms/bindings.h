/* Substitutions that grow by unification or by matching, and shrink again on backtracking.
 * One SlBindings serves one of the two: unification has one set of variables, while matching
 * keeps the pattern's variables apart from the target's. */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

/* What is kept about equations that syntax alone does not solve; see equations.h. */
typedef struct {
  enum {
    SL_NOTE_EQUATION,
    SL_NOTE_BINDING, /* of a solution that has not been visited yet */
    SL_NOTE_END_OF_SOLUTION,
  } kind;
  const SlTerm *left, *right;
} SlNote;

typedef const SlTerm *(*SlFreshFunc)(void *data, SlSort sort);

typedef struct {
  SlTermStore *store;               /* borrowed */
  SL_VECTOR(const SlTerm *) values; /* by variable index; NULL where unbound */
  SL_VECTOR(const SlTerm *) trail;  /* the bound variables, oldest first */
  SL_VECTOR(SlNote) notes;
  guint64 bound_bits;
  /* A unifier of exponents may need new variables. By default they are new to the store. */
  SlFreshFunc fresh;
  void *fresh_data;
  /* Of two variables, unification keeps the one nearest above this index. */
  guint first_kept;
  /* A few equations can describe a term of astronomical size. An operation that meets one gives
   * up and sets `overflowed`, after which no result may be trusted. */
  guint work;
  bool overflowed;
} SlBindings;

typedef struct {
  guint length, n_notes;
  guint64 bound_bits;
} SlBindingsMark;

void sl_bindings_clear(SlBindings *bindings);
void sl_bindings_bind(SlBindings *bindings, const SlTerm *variable, const SlTerm *value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlBindings, sl_bindings_clear)

static inline const SlTerm *sl_bindings_value(const SlBindings *bindings, const SlTerm *variable) {
  return variable->index < bindings->values.length ? bindings->values.items[variable->index] : NULL;
}

static inline SlBindingsMark sl_bindings_mark(const SlBindings *bindings) {
  return (SlBindingsMark){bindings->trail.length, bindings->notes.length, bindings->bound_bits};
}

static inline void sl_bindings_undo(SlBindings *bindings, SlBindingsMark mark) {
  while (bindings->trail.length > mark.length)
    bindings->values.items[bindings->trail.items[--bindings->trail.length]->index] = NULL;
  bindings->notes.length = mark.n_notes;
  bindings->bound_bits = mark.bound_bits;
}

/* Of two variables, unification binds the more eager. The subtraction wraps, so those below
 * first_kept are the first to go. */
static inline guint sl_bindings_eagerness(const SlBindings *bindings, const SlTerm *variable) {
  return variable->index - bindings->first_kept;
}

const SlTerm *sl_bindings_fresh(SlBindings *bindings, SlSort sort);

/* The image of a term under the unifier so far. */
const SlTerm *sl_bindings_resolve(SlBindings *bindings, const SlTerm *term);
/* The image of a pattern under the match so far. Unmatched variables stay. */
const SlTerm *sl_bindings_instantiate(SlBindings *bindings, const SlTerm *pattern);

/* The solutions of a system left[i] = right[i], visited in turn. Every solution is an instance of
 * one of them. With exponents or two-way keys there may be several. */
typedef struct {
  SlBindings *bindings;
  SlBindingsMark mark;
  bool pending;          /* the only solution is bound, and has not been visited */
  guint next_note;       /* where the next of several is saved; else 0 */
  SlBindingsMark shared; /* what those have in common */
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
  return (SlSolutions){bindings, sl_bindings_mark(bindings), .pending = false};
}

/* Whether the patterns matched so far leave some of their variables a choice of values, as xy
 * does. Those are unbound. */
bool sl_match_is_open(SlBindings *bindings);
/* Tries to bind them to variables of the targets that are not yet images. */
bool sl_match_rename_rest(SlBindings *bindings);

bool sl_solutions_resume(SlSolutions *solutions);

/* Puts the next solution in the bindings. With none left, restores them and returns false. */
static inline bool sl_solutions_next(SlSolutions *solutions) {
  if (solutions->pending) {
    solutions->pending = false;
    return true;
  }
  if (solutions->next_note && sl_solutions_resume(solutions))
    return true;
  sl_bindings_undo(solutions->bindings, solutions->mark);
  return false;
}

/* Whether there is another after the current one. */
static inline bool sl_solutions_remain(const SlSolutions *solutions) {
  return solutions->next_note != solutions->shared.n_notes;
}

/* Leaving the loop early keeps the current solution bound. */
#define SL_FOREACH_SOLUTION(...)                                                                   \
  for (SlSolutions G_PASTE(solutions, __LINE__) = __VA_ARGS__;                                     \
       sl_solutions_next(&G_PASTE(solutions, __LINE__));)

/* Binds the first solution, for callers that any solution will do. */
static inline bool sl_solutions_take(SlSolutions solutions) {
  return sl_solutions_next(&solutions);
}
