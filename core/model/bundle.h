/* A drawn or computed bundle: regular and adversary strands, joined by → and ⇝. It is only a claim
 * until the checker has judged it. */
#pragma once

#include "core/model/skeleton.h"

/* Whoever holds one must keep the protocol's model too. */
typedef struct {
  const SlProtocol *protocol;
  SlTermStore *store; /* owned; a fork of the protocol's, whose arena holds the arrays */
  /* Its `precedes` are the → arrows. The strands' inherited assumptions hold whether or not they
   * are listed. */
  SlSkeleton graph;
  SlNames names;

  /* Only if it was read from a file: */
  guint number;
  const SlSyntax *syntax;
  const SlSyntax **strand_syntax;
  const char *title;
  bool well_formed;
} SlBundle;

SlBundle *sl_bundle_new(const SlProtocol *protocol);
void sl_bundle_free(SlBundle *bundle);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlBundle, sl_bundle_free)
