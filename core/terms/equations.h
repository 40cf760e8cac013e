/* The second half of unification and matching. The first half, in bindings.c, follows the syntax
 * and sets aside each equation between exponents, group elements or two-way keys. */
#pragma once

#include "core/terms/bindings.h"

/* Both save each solution with sl_bindings_save(), and leave the bindings as they were. */

/* Solves the equations among the notes from `first` up to `end`. */
void sl_unify_equations(SlBindings *bindings, guint first, guint end, guint n_bound);
/* Solves all the equations among the notes, since earlier ones may have left variables open. */
void sl_match_equations(SlBindings *bindings, guint n_bound);

/* Notes the bindings made after the first `n_bound` as one solution. */
void sl_bindings_save(SlBindings *bindings, guint n_bound);
/* Counts steps towards the limit on one call's work. Past it, sets `overflowed`. */
bool sl_bindings_spend(SlBindings *bindings, guint steps);
/* Takes back bindings, but not the notes. */
void sl_bindings_retract(SlBindings *bindings, SlBindingsMark mark);
/* Makes two variables of one sort the same. */
void sl_bindings_identify(SlBindings *bindings, const SlTerm *one, const SlTerm *other);
