/* A problem: a point of view on a protocol, whose executions are to be found. */
#pragma once

#include "core/model/formula.h"
#include "core/model/skeleton.h"

typedef struct {
  SlNode node;
  int priority;
} SlPriority;

/* A skeleton of a search tree that was read from a file. */
typedef struct {
  const SlSyntax *syntax;
  guint parent; /* its place among the records, or SL_NOWHERE */
  SlSkeleton skeleton;
} SlRecord;

typedef struct {
  guint number; /* from 1, in the order of the file */
  const SlSyntax *syntax;
  const char *title; /* its first comment string, or NULL */
  const SlProtocol *protocol;
  SlTermStore *store; /* owned; a fork of the protocol's */
  SlSkeleton skeleton;
  const SlSyntax **strand_syntax; /* in a defgoal, the atom that gives the strand's role */
  SlNames names;
  guint n_priorities;
  const SlPriority *priorities;
  guint n_goals;
  const SlFormula *goals; /* that every shape should satisfy */
  /* The point of view is each goal's hypothesis. Only then is a skeleton that satisfies the goals
   * a proof for its executions; otherwise one of those may meet a hypothesis in a new way. */
  bool is_hypothesis;
  /* Only in the output of a search: its skeletons, and the comments that follow them. */
  SL_VECTOR(SlRecord) records;
  SL_VECTOR(const SlSyntax *) closing_remarks;
  bool well_formed; /* and so can be analysed */
} SlProblem;

static inline bool sl_problem_has_goals(const SlProblem *problem) {
  return problem->n_goals > 0;
}

/* Makes `derived` a problem whose point of view is `skeleton`, a descendant of `problem`. */
void sl_problem_derive(SlProblem *derived, const SlProblem *problem, const SlSkeleton *skeleton);
void sl_problem_clear(SlProblem *problem);

/* Of a node in a skeleton that descends from the problem. */
int sl_problem_priority(const SlProblem *problem, const SlSkeleton *skeleton, SlNode node);

/* Binds each variable of the point of view's strands to its image in `skeleton`, by matching. */
bool sl_problem_match(const SlProblem *problem, const SlSkeleton *skeleton, SlBindings *images);
/* After that, binds those that only its facts have, where they are still such variables. Rules can
 * change facts and add others like them, so with rules this is a guess, fit only for names. */
void sl_problem_match_facts(const SlProblem *problem, const SlSkeleton *skeleton,
                            SlBindings *images);

/* Names the variables that have no name yet, after the parameters that they fill. */
void sl_name_other_variables(const SlSkeleton *skeleton, SlNames *names);
/* Refills `names` for a skeleton that descends from the problem. The point of view's names come
 * first; other variables are named after the parameters that they fill. */
void sl_problem_name_variables(const SlProblem *problem, const SlSkeleton *skeleton,
                               SlNames *names);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlProblem, sl_problem_clear)
