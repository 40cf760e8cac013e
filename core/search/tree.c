#include "core/search/tree.h"

#include "core/search/drafts/fingerprint.h"
#include "core/search/drafts/homomorphism.h"

typedef struct {
  const SlStep *step;
  const guint64 *colors;
} Seen;

void sl_tree_init(SlTree *tree, SlAnalysis *analysis, SlWorkspace *workspace) {
  *tree = (SlTree){.analysis = analysis, .workspace = workspace};
  sl_intern_table_init(&tree->seen);
}

void sl_tree_clear(SlTree *tree) {
  sl_intern_table_clear(&tree->seen);
}

static SlStep make_step(SlArena *arena, const SlStep *parent, const SlDraft *draft, guint label) {
  return (SlStep){.label = label,
                  .depth = parent ? parent->depth + (draft->move.kind != SL_MOVE_VIEWPOINT) : 0,
                  .parent = parent,
                  .move = draft->move,
                  .lengthened = draft->lengthened || (parent && parent->lengthened),
                  .strand_map = SL_COPY(arena, draft->strand_map, draft->n_parent_strands),
                  .skeleton = sl_skeleton_copy(&draft->skeleton, arena, (SlRoom){0})};
}

SlStep *sl_tree_add(SlTree *tree, const SlStep *parent, const SlDraft *draft) {
  SlArena *arena = sl_term_store_arena(tree->analysis->store);
  GPtrArray *steps = tree->analysis->steps;
  SlStep *step = SL_NEW(arena, SlStep, 1);
  *step = make_step(arena, parent, draft, steps->len);
  g_ptr_array_add(steps, step);
  /* The array of steps, too, grows by doubling. */
  tree->workspace->other_bytes =
      sl_intern_table_bytes(&tree->seen) + 3 * sizeof(SlStep *) * steps->len;
  return step;
}

void sl_tree_add_cuts(SlTree *tree, SlStep *parent, const SlDrafts *cuts) {
  SlWorkspace *workspace = tree->workspace;
  SlArena *arena = sl_term_store_arena(tree->analysis->store);
  SlStep *steps = SL_NEW(arena, SlStep, cuts->length);
  for (guint i = 0; i < cuts->length; i++) {
    SlDraft *cut = cuts->items[i];
    cut->skeleton.precedes =
        sl_order_reduce(&cut->order, &workspace->scratch, &cut->skeleton.n_precedes);
    guint earlier = 0;
    while (earlier < i && !sl_drafts_isomorphic(workspace, cuts->items[earlier], cut))
      earlier++;
    if (earlier < i)
      continue;
    SlStep *step = &steps[parent->n_cuts++];
    *step = make_step(arena, parent, cut, SL_NOWHERE);
    step->status =
        cut->broken_axiom == SL_AXIOM_NO_SPLIT ? SL_STEP_STATE_SPLIT : SL_STEP_OBSERVER_CYCLE;
  }
  parent->cuts = steps;
}

const SlStep *sl_tree_add_if_new(SlTree *tree, const SlStep *parent, SlDraft *draft) {
  /* Collapsing needs the check in any case: it reaches each skeleton in many ways. */
  if (tree->analysis->options.settings.no_isomorphism_check && draft->move.kind > SL_MOVE_COLLAPSED)
    return sl_tree_add(tree, parent, draft);

  const SlFingerprint *print = sl_draft_fingerprint(tree->workspace, draft);
  const Seen *seen;
  for (gsize probe = 0; (seen = sl_intern_table_next(&tree->seen, print->hash, &probe));)
    if (sl_isomorphic(tree->workspace, &seen->step->skeleton, seen->colors, draft))
      return seen->step;

  SlArena *arena = sl_term_store_arena(tree->analysis->store);
  Seen entry = {sl_tree_add(tree, parent, draft), SL_COPY(arena, print->colors, print->n_strands)};
  sl_intern_table_add(&tree->seen, print->hash, SL_COPY(arena, &entry, 1));
  return entry.step;
}

void sl_tree_add_children(SlTree *tree, SlStep *parent, const SlDrafts *children) {
  guint *repeats = SL_NEW(&tree->workspace->scratch, guint, children->length);
  guint first_new = tree->analysis->steps->len;
  for (guint i = 0; i < children->length; i++) {
    guint label = sl_tree_add_if_new(tree, parent, children->items[i])->label, at = 0;
    while (at < parent->n_repeats && repeats[at] != label)
      at++;
    if (label < first_new && at == parent->n_repeats)
      repeats[parent->n_repeats++] = label;
  }
  parent->repeats = SL_COPY(sl_term_store_arena(tree->analysis->store), repeats, parent->n_repeats);
  parent->n_children = parent->n_repeats + tree->analysis->steps->len - first_new;
}

static void cover(SlStep *step, const SlStep *shape) {
  step->status = SL_STEP_COVERED;
  step->covered_by = shape;
}

static void judge_goals(SlWorkspace *workspace, SlStep *step, const SlDraft *draft) {
  const SlProblem *problem = workspace->problem;
  sl_evaluator_begin(&workspace->evaluator, &step->skeleton, &draft->order);
  step->failures = sl_find_failures(&workspace->evaluator, problem->goals, problem->n_goals,
                                    sl_term_store_arena(workspace->store), &step->n_failures);
  if (workspace->evaluator.exhausted)
    workspace->limits |= SL_LIMIT_RULES;
}

void sl_tree_add_shape(SlTree *tree, SlStep *step, const SlDraft *draft) {
  SlWorkspace *workspace = tree->workspace;
  GPtrArray *shapes = tree->analysis->shapes;
  bool compare = !tree->analysis->options.settings.no_isomorphism_check;
  /* A shape that breaks a goal never gives way to one that breaks fewer. */
  judge_goals(workspace, step, draft);
  for (guint i = 0; compare && i < shapes->len; i++) {
    const SlStep *shape = shapes->pdata[i];
    if (shape->n_failures >= step->n_failures && sl_embeds(workspace, &shape->skeleton, draft)) {
      cover(step, shape);
      return;
    }
  }
  for (guint i = shapes->len; compare && i-- > 0;) {
    SlStep *shape = shapes->pdata[i];
    SlArenaMark mark = sl_arena_mark(&workspace->scratch);
    if (step->skeleton.n_strands <= shape->skeleton.n_strands &&
        step->n_failures >= shape->n_failures &&
        sl_embeds(workspace, &step->skeleton, sl_draft_recall(workspace, shape)))
      cover(g_ptr_array_remove_index(shapes, i), step);
    sl_arena_release(&workspace->scratch, mark);
  }
  step->status = SL_STEP_SHAPE;
  g_ptr_array_add(shapes, step);
}

void sl_tree_merge_mirrored_shapes(SlTree *tree) {
  SlWorkspace *workspace = tree->workspace;
  GPtrArray *shapes = tree->analysis->shapes;
  guint strand_map[SL_MAX_STRANDS + 1];
  for (guint i = 0; i < shapes->len && !sl_workspace_should_stop(workspace); i++) {
    SlArenaMark mark = sl_arena_mark(&workspace->scratch);
    SlStep *shape = shapes->pdata[i];
    const SlDraft *draft = sl_draft_recall(workspace, shape);
    for (guint j = shapes->len; --j > i;) {
      SlStep *other = shapes->pdata[j];
      if (!sl_find_symmetry(workspace, &other->skeleton, draft, strand_map))
        continue;
      guint *viewpoint =
          SL_NEW(sl_term_store_arena(workspace->store), guint, other->skeleton.n_viewpoint);
      for (guint p = 0; p < other->skeleton.n_viewpoint; p++)
        viewpoint[p] = strand_map[other->skeleton.viewpoint[p]];
      other->mirrored_viewpoint = viewpoint;
      other->mirror = shape->mirror;
      shape->mirror = other;
      cover(g_ptr_array_remove_index(shapes, j), shape);
    }
    sl_arena_release(&workspace->scratch, mark);
  }
}
