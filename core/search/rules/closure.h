/* Closes skeletons under the protocol's rules. A skeleton that breaks a rule gives way to all those
 * that have one of the rule's conclusions, until no rule is broken. */
#pragma once

#include "core/search/rules/imposition.h"

/* Replaces each normalized draft by its closures. Those that a rule of state ends go to `cuts`,
 * unless that is NULL. */
void sl_close_all(SlWorkspace *workspace, SlDrafts *drafts, SlDrafts *cuts);

typedef bool (*SlDraftTest)(SlDraft *draft, void *data);

/* The first closure of a normalized draft under the ceiling that passes the test, or NULL. */
SlDraft *sl_close_under(SlWorkspace *workspace, SlDraft *draft, const SlCeiling *ceiling,
                        SlDraftTest test, void *data);
