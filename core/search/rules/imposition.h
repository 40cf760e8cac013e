/* Makes a conclusion true of a skeleton, in each most general way. */
#pragma once

#include "core/search/drafts/draft.h"

/* A skeleton that the results must map into, strand for strand, so none may be merged. */
typedef struct {
  const SlDraft *draft;
  const guint *strand_map;
} SlCeiling;

/* `values` are those of the `n_values` variables of the atoms, with NULL for the existential ones.
 * Adds normalized drafts to `results`. `ceiling` may be NULL. */
void sl_impose(SlWorkspace *workspace, const SlDraft *draft, SlConjunction conclusion,
               const SlTerm *const *values, guint n_values, const SlCeiling *ceiling,
               SlDrafts *results);
