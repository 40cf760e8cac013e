/* New questions, goals and bundles. Each function commits, and returns the new form. */
#pragma once

#include "core/edit/variables.h"

/* A complete run of the role, whose long-term keys are secret and whose own values are fresh. With
 * `leak`, one of its variables, the question is whether the adversary can have that. */
SlFormId sl_edit_ask(SlEditor *editor, SlFormId id, const char *leak);

/* Under the same assumptions: a run of the `peer` role agrees on the variables, or with SL_NOWHERE
 * for a peer, the one variable stays secret. The list ends with NULL. */
SlFormId sl_edit_add_goal(SlEditor *editor, SlFormId id, guint peer, const char *const *variables);

/* A question or a bundle with no strands yet. */
SlFormId sl_edit_add_empty(SlEditor *editor, guint protocol, SlFormKind kind);
/* A shape as a question, or its bundle as a bundle. Its `own` protocol may be of an older model. */
SlFormId sl_edit_add_graph(SlEditor *editor, guint protocol, SlFormKind kind, const SlProtocol *own,
                           const SlSkeleton *graph, const SlNames *names);
