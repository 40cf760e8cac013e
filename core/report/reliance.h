/* Which axioms a proof of "no execution" rests on, from the same search under each choice. */
#pragma once

#include "core/search/analysis.h"

/* The analyses are indexed by SlAxioms. */
char *sl_describe_reliance(SlAnalysis *const analyses[SL_AXIOMS_BOTH + 1]);
/* Whether the shapes found under these axioms are worth showing as would-be attacks: each axiom
 * is dropped alone, and both only if neither alone lets anything through. */
bool sl_shows_would_be_attacks(SlAnalysis *const analyses[SL_AXIOMS_BOTH + 1], SlAxioms axioms);
