/* The adversary's strands. It has no state events. */
#pragma once

#include "core/model/strand.h"

/* Fills in the protocol's `adversary` and `lang_adversary` roles. */
void sl_protocol_add_adversary(SlProtocol *protocol);

/* How many terms follow the name in (defadversary NAME ...). */
guint sl_adversary_arity(SlAdversaryKind kind);
const SlStrand *sl_adversary_strand(SlTermStore *store, const SlProtocol *protocol,
                                    SlAdversaryKind kind, const SlTerm *const *terms);

/* The role of that kind for an operator, built in or of the signature; NULL if there is none. */
const SlRole *sl_adversary_role(const SlProtocol *protocol, SlAdversaryKind kind,
                                const SlOperator *op);
/* These two take as many terms as the role's operator does. */
guint sl_adversary_role_arity(const SlRole *role);
const SlStrand *sl_adversary_role_strand(SlTermStore *store, const SlRole *role,
                                         const SlTerm *const *terms);
