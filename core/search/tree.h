/* Keeps the steps of a search, finds repeats among them, and keeps the list of shapes minimal. */
#pragma once

#include "core/search/drafts/draft.h"

typedef struct {
  SlAnalysis *analysis;
  SlWorkspace *workspace;
  SlInternTable seen; /* by fingerprint */
} SlTree;

void sl_tree_init(SlTree *tree, SlAnalysis *analysis, SlWorkspace *workspace);
void sl_tree_clear(SlTree *tree);

/* Copies the draft out of scratch memory into a new step. */
SlStep *sl_tree_add(SlTree *tree, const SlStep *parent, const SlDraft *draft);
/* Adds a normalized draft, unless an isomorphic one is there: returns the one in the tree. */
const SlStep *sl_tree_add_if_new(SlTree *tree, const SlStep *parent, SlDraft *draft);
void sl_tree_add_children(SlTree *tree, SlStep *parent, const SlDrafts *children);
void sl_tree_add_cuts(SlTree *tree, SlStep *parent, const SlDrafts *cuts);

/* Records a skeleton that cannot be generalized as a shape, unless one embeds in it, and withdraws
 * the shapes that it embeds in. */
void sl_tree_add_shape(SlTree *tree, SlStep *step, const SlDraft *draft);
/* Keeps one of each set of shapes that differ only in where the point of view lies in them. */
void sl_tree_merge_mirrored_shapes(SlTree *tree);
