/* Turns a shape into a complete bundle, and has the checker judge it. */
#pragma once

#include "core/check/check.h"
#include "core/search/analysis.h"

typedef enum {
  SL_WITNESS_CHECKED,      /* the bundle is state-respecting */
  SL_WITNESS_BREAKS_AXIOM, /* one that the search had switched off */
  SL_WITNESS_NO_BUNDLE,    /* the shape leaves open something that cannot be supplied */
  SL_WITNESS_REJECTED,     /* the search and the checker disagree: a fault in Strandloom */
} SlWitnessStatus;

typedef struct {
  SlWitnessStatus status;
  SlModel *model;
  /* Its first strands are the shape's, in order; then come those that supply what the shape left
   * open, and then the adversary's. */
  SlBundle *bundle;
  SlCheck *check;
  char *reason; /* in place of the two above, if there is no bundle */
} SlWitness;

/* May run on any thread, even while the search goes on. */
SlWitness *sl_witness_new(const SlAnalysis *analysis, const SlSkeleton *shape,
                          const SlCancellation *cancellation);
void sl_witness_free(SlWitness *witness);

/* One sentence on the status. */
char *sl_witness_describe(const SlWitness *witness);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlWitness, sl_witness_free)
