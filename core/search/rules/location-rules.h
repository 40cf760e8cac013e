/* CPSA 4's rules of state, which generalise the paper's two axioms. With n₀ ⇝ n₁, and m another
 * transition of the same location:
 *
 *   scissors          if n₀ ⇝ m too, and n₁ is a transition, then m = n₁
 *   no interruption   never n₀ ≺ m ≺ n₁; the cake rule is the case n₀ ⇝ m
 *   discrete after    if n₀ ≺ m, and n₁ is a transition, then m = n₁ or n₁ ≺ m
 *   discrete before   if m ≺ n₁, then m = n₀ or m ≺ n₀
 *
 * Where n₁ is a transition they belong to No State Split, and elsewhere to Observation Ordering.
 * Two more always hold. What comes before a critical section's last load comes before all of it,
 * and what comes after its first stor comes after all of it. */
#pragma once

#include "core/search/drafts/draft.h"

/* What a rule asks of a skeleton that breaks it: one of these conclusions. */
typedef struct {
  guint n_conclusions;
  SlConjunction conclusions[2];
  SlAxioms axiom; /* under which to show the skeleton as a cut if none can be had, or 0 */
} SlDemand;

bool sl_find_location_demand(SlWorkspace *workspace, const SlDraft *draft, SlDemand *demand);
