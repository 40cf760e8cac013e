/* Turns a draft into a skeleton, by adding what its assumptions and the axioms force. */
#pragma once

#include "core/search/drafts/draft.h"

typedef enum {
  SL_DEFECT_NONE,
  SL_DEFECT_ASSUMPTION,     /* a secret is carried, or values are equal that must differ */
  SL_DEFECT_CYCLE,          /* an event would come before itself */
  SL_DEFECT_TWO_ORIGINS,    /* of a fresh value */
  SL_DEFECT_TWO_SOURCES,    /* of the state that one node reads */
  SL_DEFECT_STATE_SPLIT,    /* axiom 1 */
  SL_DEFECT_OBSERVER_CYCLE, /* axiom 2 */
} SlDefectKind;

typedef struct {
  SlDefectKind kind;
  /* For two origins, two sources or a split, the nodes that would have to be one. */
  SlNode first, second;
} SlDefect;

/* Without a defect, leaves the draft with its order, reduced edges and the origins of its fresh
 * values. It does not enforce equations. */
SlDefect sl_draft_normalize(SlWorkspace *workspace, SlDraft *draft);

typedef void (*SlDraftSink)(SlDraft *draft, SlDefect defect, void *data);

/* Satisfies the draft's eq, fn-of and absent assumptions in each most general way, normalizes each
 * result and passes it on. During the call to `sink`, the unifier includes what the equations
 * added. */
void sl_draft_skeletonize(SlWorkspace *workspace, SlDraft *draft, SlDraftSink sink, void *data);
