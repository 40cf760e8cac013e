/* The search tree, folded down to what can be taken in. */
#pragma once

#include "core/search/analysis.h"
#include "ui/diagram/scene.h"

/* A set of steps: those whose children are shown. At first these are the top of the tree and the
 * ways to the first few shapes and cuts. The search must be over. */
GHashTable *sl_tree_unfolded_at_first(const SlAnalysis *analysis);
void sl_tree_unfold_to(GHashTable *unfolded, const SlStep *step);

SlScene *sl_draw_search_tree(const SlAnalysis *analysis, GHashTable *unfolded);
