/* (absent (x t)): the random exponent x has degree 0 in the value of t. An exponent that a strand
 * generates is absent in that way from all that the strand has met before, and one that is
 * never disclosed is absent from the power that the adversary raises a precursor to. */
#pragma once

#include "core/search/drafts/draft.h"

/* A random exponent that is written in a term from which it must be absent, or NULL. */
const SlTerm *sl_find_unwanted_exponent(const SlWorkspace *workspace, const SlSkeleton *skeleton);

typedef void (*SlAbsenceFunc)(void *data);

/* Extends the unifier in each way that takes the exponent out of those terms, or that makes it
 * another random exponent with which it may cancel, and calls `then`. */
void sl_cancel_exponent(SlWorkspace *workspace, const SlSkeleton *skeleton, const SlTerm *exponent,
                        SlAbsenceFunc then, void *data);

/* The first event of the strand that takes in the exponent whatever the variables stand for, or
 * SL_NOWHERE. In xw it is not certain, since w may be x⁻¹. */
guint sl_find_certain_gain(const SlStrand *strand, const SlTerm *exponent);
