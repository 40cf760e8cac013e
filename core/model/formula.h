/* Security goals and rules. Both have one form:
 *
 *   ∀ x⃗. hypothesis ⊃ ∃ y⃗₁. conclusion₁ ∨ … ∨ ∃ y⃗ₙ. conclusionₙ
 *
 * where the hypothesis and each conclusion are conjunctions of atomic formulas. */
#pragma once

#include "core/model/protocol.h"

#define SL_MAX_ATOMS 1000 /* in one conjunction */

typedef enum {
  SL_ATOM_LENGTH,     /* the strand is a run of `role`; its "position" is a height that it has */
  SL_ATOM_PARAMETER,  /* the same, and the role's variable `parameter` is `term` */
  SL_ATOM_ASSUMED,    /* `term` is under an assumption of the kind `assumption` */
  SL_ATOM_ORIGIN,     /* the same, and the node is its origin */
  SL_ATOM_EQUAL,      /* term = other */
  SL_ATOM_COMPONENT,  /* `term` is one of the things that the tuples of `other` hold */
  SL_ATOM_STATE_NODE, /* these two are about one node, and the rest about two */
  SL_ATOM_TRANSITION,
  SL_ATOM_PRECEDES,
  SL_ATOM_LEADS_TO,
  SL_ATOM_COMMUNICATES, /* the second gets what the first gives, at the same place */
  SL_ATOM_SAME_LOCATION,
} SlAtomKind;

/* Terms of sorts strd and indx; both NULL if the atom has no such node. */
typedef struct {
  const SlTerm *strand, *position;
} SlNodeTerm;

typedef struct {
  SlAtomKind kind;
  SlAssumptionKind assumption;
  const SlRole *role;
  guint parameter;
  SlNodeTerm nodes[2];
  const SlTerm *term, *other;
  const SlSyntax *syntax;
} SlAtom;

/* Its atoms are in an order in which matching them one by one binds every variable. */
typedef struct {
  guint n_atoms;
  const SlAtom *atoms;
} SlConjunction;

struct SlFormula {
  const char *name; /* of a rule */
  const SlSyntax *syntax;
  guint n_variables; /* numbered from 0, apart from any skeleton's */
  const SlNamedVariable *variables;
  SlConjunction hypothesis;
  guint n_conclusions; /* none means false */
  const SlConjunction *conclusions;
  /* Its one conclusion only makes assumptions about values that the hypothesis binds. */
  bool only_assumes;
};

static inline bool sl_atom_is_about_role(const SlAtom *atom) {
  return atom->kind <= SL_ATOM_PARAMETER;
}

bool sl_atom_all_variables(const SlAtom *atom, SlVariableVisitor visit, void *data);
void sl_formula_name_variables(const SlFormula *formula, SlNames *names);
/* Whether they are written with the same hypothesis. Their terms must be in one store. */
bool sl_formulas_share_hypothesis(const SlFormula *formulas, guint count);
