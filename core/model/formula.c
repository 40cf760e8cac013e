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
