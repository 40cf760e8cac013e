/* A skeleton in the making, in scratch memory, and the elementary changes to it. */
#pragma once

#include "core/model/order.h"
#include "core/search/drafts/workspace.h"

typedef struct SlFingerprint SlFingerprint;

typedef struct {
  SlSkeleton skeleton;
  SlOrder order;                    /* set by sl_draft_normalize() */
  const SlFingerprint *fingerprint; /* set by sl_draft_fingerprint() */
  SlAxioms broken_axiom; /* of a cut, whose order leaves out the edge that would close a cycle */
  bool lengthened;       /* see SlStep */
  SlMove move;
  guint n_parent_strands;
  guint *strand_map; /* parent's strand → this one's */
} SlDraft;

typedef SL_VECTOR(SlDraft *) SlDrafts;

/* A copy of `parent` with room for one more strand, of `role` if not NULL, and one more edge. */
SlDraft *sl_draft_new(SlWorkspace *workspace, const SlSkeleton *parent, const SlRole *role);
SlDraft *sl_draft_copy(SlWorkspace *workspace, const SlDraft *draft);
/* The step's skeleton, with its order, as a draft that must not be changed. */
SlDraft *sl_draft_recall(SlWorkspace *workspace, const SlStep *step);

/* Makes room for that much more. */
void sl_draft_reserve(SlWorkspace *workspace, SlDraft *draft, SlRoom room);

/* Applies the workspace's unifier. */
void sl_draft_substitute(SlWorkspace *workspace, SlDraft *draft);
/* Returns the strand's number. */
guint sl_draft_add_strand(SlDraft *draft, const SlStrand *strand);
void sl_draft_add_edge(SlDraft *draft, SlEdge edge, bool passes_state);
/* Makes one strand of two whose traces agree. The higher stays; of equals, the second. Returns the
 * new number of each strand. */
const guint *sl_draft_merge(SlWorkspace *workspace, SlDraft *draft, guint first, guint second);

/* A new draft with only the first heights[s] nodes of each strand s of a normalized one. It keeps
 * their order, but for the `dropped` pair, if one is given, and the other pairs between the same
 * two critical sections, and the assumptions that are still about something. Its strand map starts
 * from `draft`. */
SlDraft *sl_draft_restrict(SlWorkspace *workspace, const SlDraft *draft, const guint *heights,
                           const SlEdge *dropped);
guint *sl_draft_heights(SlWorkspace *workspace, const SlDraft *draft);
