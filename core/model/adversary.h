/* The adversary's strands. It has no state events. */
#pragma once

#include "core/model/strand.h"

/* Fills in the protocol's `adversary` roles. */
void sl_protocol_add_adversary(SlProtocol *protocol);

/* How many terms follow the name in (defadversary NAME ...). */
guint sl_adversary_arity(SlAdversaryKind kind);
const SlStrand *sl_adversary_strand(SlTermStore *store, const SlProtocol *protocol,
                                    SlAdversaryKind kind, const SlTerm *const *terms);
