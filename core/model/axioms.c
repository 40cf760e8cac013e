#include "core/model/axioms.h"

static const char *const names[] = {"none", "no-split", "observer-order", "both"};

const char *sl_axioms_name(SlAxioms axioms) {
  return names[axioms];
}

bool sl_axioms_parse(const char *name, SlAxioms *axioms) {
  for (*axioms = 0; *axioms < G_N_ELEMENTS(names); ++*axioms)
    if (g_str_equal(name, names[*axioms]))
      return true;
  return false;
}

const char *sl_axioms_phrase(SlAxioms axioms) {
  static const char *const phrases[] = {"neither axiom of state", "No State Split only",
                                        "Observation Ordering only", "both axioms of state"};
  return phrases[axioms];
}
