/* The two axioms of state, which can be switched off to see what they rule out. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
  SL_AXIOMS_NONE = 0,
  /* No node leads to two different transitions. */
  SL_AXIOM_NO_SPLIT = 1,
  /* When a node leads to an observation and to a transition, the observation comes first. */
  SL_AXIOM_OBSERVER_ORDER = 2,
  SL_AXIOMS_BOTH = 3,
} SlAxioms;

/* As on the command line. */
const char *sl_axioms_name(SlAxioms axioms);
bool sl_axioms_parse(const char *name, SlAxioms *axioms);
/* As in a sentence: "both axioms of state". */
const char *sl_axioms_phrase(SlAxioms axioms);
