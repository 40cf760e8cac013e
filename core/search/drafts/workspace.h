/* All the working state of one search. */
#pragma once

#include "core/base/shared-table.h"
#include "core/search/analysis.h"
#include "core/search/drafts/disclosure.h"
#include "core/search/drafts/knowledge.h"

typedef struct SlStateContents SlStateContents;

typedef struct {
  /* Borrowed */
  const SlProblem *problem;
  const SlProtocol *protocol;
  const SlSearchOptions *options;
  SlTermStore *store;
  const SlCancellation *cancellation;

  /* Owned */
  SlArena scratch; /* emptied after each step */
  SlInternTable strands;
  SlSharedTable *shared_strands; /* or NULL; `strands` is then a view of it */
  SlBindings unifier, matcher;
  SlKnowledge knowledge;
  SlEvaluator evaluator;
  SL_VECTOR(bool) variable_in_use; /* in the skeleton being worked on */
  guint next_variable;
  const guint *reachable_heights;  /* by role; in the store's arena */
  SlDisclosures disclosures;       /* in the store's arena */
  SlStateContents *state_contents; /* in the store's arena */

  bool is_twin;       /* and so only borrows the tables */
  bool has_exponents; /* in the roles, the rules or the point of view */
  gint64 deadline;
  gsize other_bytes; /* held by the search outside the workspace */
  gsize twins_bytes; /* held by its twins */
  guint ticks;
  guint limits;
  bool stopped;
} SlWorkspace;

void sl_workspace_init(SlWorkspace *workspace, const SlAnalysis *analysis,
                       const SlCancellation *cancellation);
void sl_workspace_clear(SlWorkspace *workspace);
gsize sl_workspace_bytes(const SlWorkspace *workspace);

/* A workspace for another thread, in which equal terms and strands are the same pointers as in
 * `original`. They outlive it. Once every twin is cleared, the sharing must be stopped. */
void sl_workspace_init_twin(SlWorkspace *twin, SlWorkspace *original,
                            const SlCancellation *cancellation);
void sl_workspace_clear_twin(SlWorkspace *twin, SlWorkspace *original);
void sl_workspace_stop_sharing(SlWorkspace *original);
/* Makes its bytes include what its twins have added to the tables that they share. */
void sl_workspace_catch_up(SlWorkspace *original);

/* Once this is true, the step under way is abandoned and whatever it found is thrown away.
 * It is cheap, and every loop that could run long calls it. */
bool sl_workspace_should_stop(SlWorkspace *workspace);
void sl_workspace_stop(SlWorkspace *workspace, SlLimit limit);

/* Equal strands are made once. */
const SlStrand *sl_workspace_strand(SlWorkspace *workspace, const SlRole *role, guint height,
                                    const SlTerm *const *arguments);

/* Fresh variables fill the gaps among those of the skeleton, which keeps terms few. Callers that
 * backtrack restore `next_variable`. */
void sl_workspace_reserve_variables(SlWorkspace *workspace, const SlSkeleton *skeleton);
const SlTerm *sl_workspace_fresh_variable(SlWorkspace *workspace, SlSort sort);
/* A term of the role, in variables that no role has. They are below twice the protocol's
 * first_skeleton_variable. */
const SlTerm *sl_workspace_rename_apart(SlWorkspace *workspace, const SlRole *role,
                                        const SlTerm *term);
