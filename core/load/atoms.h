/* Atomic formulas and their conjunctions. */
#pragma once

#include "core/load/scope.h"

typedef SL_VECTOR(SlAtom) SlAtoms;

/* Appends the atoms of an (and ...), or of a single atomic formula, in the order written. */
void sl_load_conjunction(SlScope *scope, const SlProtocol *protocol, const SlSyntax *syntax,
                         SlAtoms *atoms);

/* (KEYWORD LEFT RIGHT), which must have both terms. */
SlAtom sl_load_equation(SlScope *scope, const SlSyntax *form);

/* That the strand's run of the role gives one of its variables this value. */
SlAtom sl_parameter_atom(SlTermStore *store, const SlRole *role, guint parameter,
                         const SlTerm *strand, const SlTerm *value);
