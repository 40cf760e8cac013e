/* Where inside a state a value can be.
 *
 * A role that reads a mesg variable from a state and sends it may disclose anything that the
 * variable carries, at any depth. Messages have no such problem: there the escape set shows what
 * surrounds a secret. CPSA 3 tries only the variable being the secret itself, and so misses
 * attacks. This works out, for the protocol as a whole, the places worth trying. */
#pragma once

#include "core/search/drafts/workspace.h"

typedef struct {
  const SlTerm *place; /* a term with one hole and blanks elsewhere */
  const SlTerm *value; /* the part of some role's post-state that can be in the hole */
  bool or_deeper;      /* states grow without end here, and this stands for all further places */
  guint moves;         /* how often the value has changed place on its way here */
} SlHolding;

typedef SL_VECTOR(SlHolding) SlHoldings;

/* Places strictly inside a mesg variable of the role. None unless it is read from a state. */
SlHoldings sl_state_holdings(SlWorkspace *workspace, const SlRole *role, const SlTerm *variable);

/* Whether the value might be the target, going by its outermost symbol. */
bool sl_holding_admits(const SlHolding *holding, const SlTerm *target);
/* The place, with the target in its hole and fresh variables in its blanks. */
const SlTerm *sl_holding_fill(SlWorkspace *workspace, const SlHolding *holding,
                              const SlTerm *target);
