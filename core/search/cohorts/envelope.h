/* A message on a confidential channel, or a value in a location, is as safe from the adversary as
 * one that is encrypted. So while a cohort is worked out, each event with a place is treated as an
 * encryption under that place, which nobody can open: its envelope.
 *
 * Two stors of one value are different, so their envelopes also hold a point, which names the node.
 * A load starts with a variable there, and unification tells which stor leads to it. */
#pragma once

#include "core/model/event.h"

/* An event without a place is its bare message. Only a load or stor needs the point. */
const SlTerm *sl_envelope(SlTermStore *store, const SlEvent *event, const SlTerm *point);

const SlTerm *sl_point_of(SlTermStore *store, SlNode stor);
/* SL_NO_NODE while the point is a variable. */
SlNode sl_point_node(const SlTerm *point);
