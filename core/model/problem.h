/* A problem: a point of view on a protocol, whose executions are to be found. */
#pragma once

#include "core/model/skeleton.h"

typedef struct {
  SlNode node;
  int priority;
} SlPriority;

typedef struct {
  guint number; /* from 1, in the order of the file */
  const SlSyntax *syntax;
  const char *title; /* its first comment string, or NULL */
  const SlProtocol *protocol;
  SlTermStore *store; /* owned; a fork of the protocol's */
  SlSkeleton skeleton;
  const SlSyntax **strand_syntax;
  SlNames names;
  guint n_priorities;
  const SlPriority *priorities;
  bool well_formed; /* and so can be analysed */
} SlProblem;

/* Makes `derived` a problem whose point of view is `skeleton`, a descendant of `problem`. */
void sl_problem_derive(SlProblem *derived, const SlProblem *problem, const SlSkeleton *skeleton);
void sl_problem_clear(SlProblem *problem);

/* Binds each variable of the point of view to its image in `skeleton`, by matching. */
bool sl_problem_match(const SlProblem *problem, const SlSkeleton *skeleton, SlBindings *images);

/* Refills `names` for a skeleton that descends from the problem. The point of view's names come
 * first; other variables are named after the parameters that they fill. */
void sl_problem_name_variables(const SlProblem *problem, const SlSkeleton *skeleton,
                               SlNames *names);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlProblem, sl_problem_clear)
