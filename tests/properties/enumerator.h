/* Finds executions by brute force: it runs the roles forwards over a few concrete values, in every
 * order. It uses nothing of the search. */
#pragma once

#include "core/model/problem.h"

/* The run is a skeleton whose `precedes` chain all its nodes in time. */
typedef void (*RunFunc)(const SlSkeleton *run, void *data);

/* Reports runs of the point of view with up to two more strands, until `budget` events have been
 * tried. */
void enumerate_runs(const SlProblem *problem, SlTermStore *store, guint budget, RunFunc report,
                    void *data);
