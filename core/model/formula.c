#include "core/model/formula.h"

bool sl_atom_all_variables(const SlAtom *atom, SlVariableVisitor visit, void *data) {
  const SlTerm *terms[] = {atom->nodes[0].strand,
                           atom->nodes[0].position,
                           atom->nodes[1].strand,
                           atom->nodes[1].position,
                           atom->term,
                           atom->other};
  for (guint i = 0; i < G_N_ELEMENTS(terms); i++)
    if (terms[i] && !sl_term_all_variables(terms[i], visit, data))
      return false;
  return true;
}

void sl_formula_name_variables(const SlFormula *formula, SlNames *names) {
  for (guint i = 0; i < formula->n_variables; i++)
    sl_names_declare(names, formula->variables[i].variable, formula->variables[i].name);
}

static bool same_atom(const SlAtom *a, const SlAtom *b) {
  return a->kind == b->kind && a->assumption == b->assumption && a->role == b->role &&
         a->parameter == b->parameter && memcmp(a->nodes, b->nodes, sizeof a->nodes) == 0 &&
         a->term == b->term && a->other == b->other;
}

bool sl_formulas_share_hypothesis(const SlFormula *formulas, guint count) {
  for (guint f = 1; f < count; f++) {
    SlConjunction first = formulas[0].hypothesis, other = formulas[f].hypothesis;
    if (other.n_atoms != first.n_atoms)
      return false;
    for (guint i = 0; i < first.n_atoms; i++)
      if (!same_atom(&first.atoms[i], &other.atoms[i]))
        return false;
  }
  return true;
}
