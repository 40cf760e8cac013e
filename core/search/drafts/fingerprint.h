/* Hashes of a skeleton that depend neither on the order of its strands nor on the names of its
 * variables. Isomorphic skeletons agree on them; others almost never do. */
#pragma once

#include "core/search/drafts/draft.h"

struct SlFingerprint {
  guint n_strands;
  /* By strand: its trace and its place in the point of view. */
  guint64 *kinds;
  /* By ordered pair of strands: their kinds, their order, their ⇝ and the variables that they
   * share. No third strand enters into it, so deleting strands leaves it alone. */
  guint64 *bonds;
  /* By strand: its kind and its bonds to all others. */
  guint64 *colors;
  guint64 hash;
};

/* The draft must be normalized. The result is kept in the draft. */
const SlFingerprint *sl_draft_fingerprint(SlWorkspace *workspace, SlDraft *draft);

static inline guint64 sl_fingerprint_bond(const SlFingerprint *fingerprint, guint s, guint t) {
  return fingerprint->bonds[s * fingerprint->n_strands + t];
}
