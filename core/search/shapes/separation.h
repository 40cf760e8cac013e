/* Variable separation. Rather than try each way to split a variable in two, this gives every
 * occurrence a variable of its own, then joins again just those that the point of view, the ⇝ and
 * the adversary's derivations rely on. */
#pragma once

#include "core/search/drafts/draft.h"

/* A draft with the looser strands, whose assumptions are the caller's to replace; or NULL if no
 * variable came apart. */
SlDraft *sl_separate(SlWorkspace *workspace, const SlDraft *realized);

/* A variable of `tight` that stands for two of `loose`, which has the same strands; or NULL. */
const SlTerm *sl_find_separated(SlWorkspace *workspace, const SlSkeleton *tight,
                                const SlSkeleton *loose);

/* A role may make up a value without assuming it fresh. When that value coincides with a fresh one
 * from another strand, the derivations tie more than they must, so the ways to split it are tried
 * one by one. This counts the variable's occurrences if it is such a value, and is 0 if not. */
guint sl_count_coincidences(const SlSkeleton *skeleton, const SlAssumption *fresh);
/* Puts a new variable at the occurrences whose bits are set. The caller replaces the assumptions.
 */
SlDraft *sl_split_variable(SlWorkspace *workspace, const SlSkeleton *skeleton,
                           const SlTerm *variable, guint occurrences);
