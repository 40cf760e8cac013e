/* Which events a skeleton already explains. A reception is realized if the adversary can derive
 * its message from what is sent before it. An obsv or tran is realized if a node leads to it or,
 * in a search for shapes, as in CPSA, if its pre-state is a bare mesg variable.
 *
 * A reception on a channel is also realized by an earlier send on it, and a load by a ⇝. If the
 * channel is authenticated, or the value a generated state, nothing else will do. */
#pragma once

#include "core/search/drafts/draft.h"

/* Finds up to `most` unrealized nodes of a normalized draft, in order. Returns how many. */
guint sl_find_unrealized(SlWorkspace *workspace, const SlDraft *draft, SlNode *nodes, guint most);
bool sl_is_realized(SlWorkspace *workspace, const SlDraft *draft);

/* An earlier send of the very message on the same channel, or SL_NO_NODE. */
SlNode sl_find_sender(const SlSkeleton *skeleton, const SlOrder *order, SlNode reception);

/* Sets the workspace's knowledge to the adversary's at the node. */
SlKnowledge *sl_knowledge_at(SlWorkspace *workspace, const SlDraft *draft, SlNode node);
