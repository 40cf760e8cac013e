#include "core/search/drafts/draft.h"

SlDraft *sl_draft_new(SlWorkspace *workspace, const SlSkeleton *parent, const SlRole *role) {
  SlArena *scratch = &workspace->scratch;
  SlDraft *draft = SL_NEW(scratch, SlDraft, 1);
  *draft = (SlDraft){
      .skeleton = sl_skeleton_copy(parent, scratch, (SlRoom){1, 1, role ? role->n_assumptions : 0}),
      .n_parent_strands = parent->n_strands,
      .strand_map = SL_NEW(scratch, guint, parent->n_strands),
  };
  for (guint s = 0; s < parent->n_strands; s++)
    draft->strand_map[s] = s;
  return draft;
}

SlDraft *sl_draft_copy(SlWorkspace *workspace, const SlDraft *draft) {
  SlArena *scratch = &workspace->scratch;
  SlDraft *copy = SL_COPY(scratch, draft, 1);
  copy->skeleton = sl_skeleton_copy(&draft->skeleton, scratch, (SlRoom){0});
  copy->strand_map = SL_COPY(scratch, draft->strand_map, draft->n_parent_strands);
  copy->fingerprint = NULL;
  return copy;
}

SlDraft *sl_draft_recall(SlWorkspace *workspace, const SlStep *step) {
  SlDraft *draft = SL_NEW0(&workspace->scratch, SlDraft, 1);
  draft->skeleton = step->skeleton;
  draft->lengthened = step->lengthened;
  sl_order_build(&draft->order, &draft->skeleton, &workspace->scratch);
  return draft;
}

void sl_draft_reserve(SlWorkspace *workspace, SlDraft *draft, SlRoom room) {
  draft->skeleton = sl_skeleton_copy(&draft->skeleton, &workspace->scratch, room);
}

static const SlStrand *substitute_strand(SlWorkspace *workspace, const SlStrand *strand) {
  if (!(strand->variable_bits & workspace->unifier.bound_bits))
    return strand;
  const SlTerm **arguments = SL_NEW(&workspace->scratch, const SlTerm *, strand->arity);
  bool changed = false;
  for (guint i = 0; i < strand->arity; i++) {
    arguments[i] = sl_bindings_resolve(&workspace->unifier, strand->arguments[i]);
    changed |= arguments[i] != strand->arguments[i];
  }
  return changed ? sl_workspace_strand(workspace, strand->role, strand->height, arguments) : strand;
}

void sl_draft_substitute(SlWorkspace *workspace, SlDraft *draft) {
  SlSkeleton *skeleton = &draft->skeleton;
  for (guint s = 0; s < skeleton->n_strands; s++)
    skeleton->strands[s] = substitute_strand(workspace, skeleton->strands[s]);
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    SlAssumption *assumption = &skeleton->assumptions[i];
    assumption->term = sl_bindings_resolve(&workspace->unifier, assumption->term);
    if (assumption->other)
      assumption->other = sl_bindings_resolve(&workspace->unifier, assumption->other);
  }
}

guint sl_draft_add_strand(SlDraft *draft, const SlStrand *strand) {
  guint index = draft->skeleton.n_strands++;
  draft->skeleton.strands[index] = strand;
  sl_skeleton_inherit(&draft->skeleton, index);
  return index;
}

void sl_draft_add_edge(SlDraft *draft, SlEdge edge, bool passes_state) {
  SlSkeleton *skeleton = &draft->skeleton;
  if (passes_state)
    skeleton->leadsto[skeleton->n_leadsto++] = edge;
  else
    skeleton->precedes[skeleton->n_precedes++] = edge;
}

static void renumber(SlWorkspace *workspace, SlDraft *draft, const guint *numbers) {
  sl_skeleton_renumber_facts(&draft->skeleton, workspace->store, numbers);
  sl_skeleton_renumber(&draft->skeleton, numbers);
  for (guint s = 0; s < draft->n_parent_strands; s++)
    draft->strand_map[s] = numbers[draft->strand_map[s]];
}

const guint *sl_draft_merge(SlWorkspace *workspace, SlDraft *draft, guint first, guint second) {
  SlSkeleton *skeleton = &draft->skeleton;
  bool first_stays = skeleton->strands[first]->height > skeleton->strands[second]->height;
  guint gone = first_stays ? second : first, kept = first_stays ? first : second;
  guint *numbers = SL_NEW(&workspace->scratch, guint, skeleton->n_strands), count = 0;
  for (guint s = 0; s < skeleton->n_strands; s++) {
    if (s != gone) {
      skeleton->strands[count] = skeleton->strands[s];
      numbers[s] = count++;
    }
  }
  numbers[gone] = numbers[kept];
  skeleton->n_strands = count;
  renumber(workspace, draft, numbers);
  return numbers;
}

/* An ordering is evidence only from a node that gives something to one that needs something. So
 * this finds the last node of the strand below `height` that can be one. */
static guint height_of_last_source(const SlStrand *strand, guint height) {
  while (height && !sl_event_can_precede(&strand->events[height - 1]))
    height--;
  return height;
}

/* A node outside any critical section stands alone. */
static SlSection section_of(const SlSkeleton *skeleton, SlNode node) {
  const SlStrand *strand = skeleton->strands[node.strand];
  if (sl_event_is_at_location(&strand->events[node.position]))
    return sl_trace_section(strand->events, strand->height, node.position);
  return (SlSection){node.position, node.position, node.position + 1};
}

static guint restrict_order(const SlDraft *draft, const guint *heights, const SlEdge *dropped,
                            SlEdge *edges) {
  const SlSkeleton *skeleton = &draft->skeleton;
  guint count = 0;
  for (guint target = 0; target < skeleton->n_strands; target++) {
    guint8 reached[SL_MAX_STRANDS + 1] = {0};
    for (SlNode node = {target, 0}; node.position < heights[target]; node.position++) {
      if (!sl_event_can_follow(sl_skeleton_event(skeleton, node)))
        continue;
      const guint8 *clock = sl_order_clock(&draft->order, node);
      for (guint source = 0; source < skeleton->n_strands; source++) {
        guint height = MIN(clock[source], heights[source]);
        if (source == target || height <= reached[source])
          continue;
        if (dropped && dropped->to.strand == target && dropped->from.strand == source &&
            node.position >= dropped->to.position &&
            node.position < section_of(skeleton, dropped->to).end)
          height = MIN(height, section_of(skeleton, dropped->from).start);
        height = height_of_last_source(skeleton->strands[source], height);
        if (height > reached[source])
          edges[count++] = (SlEdge){{source, height - 1}, node};
        reached[source] = (guint8)MAX(height, reached[source]);
      }
    }
  }
  return count;
}

static bool survives(SlNode node, const guint *heights) {
  return node.position < heights[node.strand];
}

static bool is_about_something(const SlSkeleton *skeleton, const SlSkeleton *whole,
                               const SlAssumption *assumption, SlDialect dialect) {
  /* What is about a value of no strand stays. */
  if (sl_node_exists(assumption->origin) ||
      (assumption->kind == SL_FACT && !sl_skeleton_mentions_all(whole, assumption)))
    return true;
  if (!sl_assumption_is_freshness(assumption))
    return sl_skeleton_mentions_all(skeleton, assumption);
  SlUse use = sl_freshness_use(assumption->kind, dialect);
  for (guint s = 0; s < skeleton->n_strands; s++)
    if (sl_strand_first_use(skeleton->strands[s], assumption->term, use).position != SL_NOWHERE)
      return true;
  return false;
}

SlDraft *sl_draft_restrict(SlWorkspace *workspace, const SlDraft *draft, const guint *heights,
                           const SlEdge *dropped) {
  const SlSkeleton *whole = &draft->skeleton;
  SlDraft *result = sl_draft_new(workspace, whole, NULL);
  SlSkeleton *part = &result->skeleton;
  gsize most_edges = (gsize)draft->order.first_node[whole->n_strands] * whole->n_strands;
  part->precedes = SL_NEW(&workspace->scratch, SlEdge, most_edges + 1);
  part->n_precedes = restrict_order(draft, heights, dropped, part->precedes);

  guint *numbers = SL_NEW(&workspace->scratch, guint, whole->n_strands);
  part->n_strands = part->n_leadsto = part->n_assumptions = 0;
  for (guint s = 0; s < whole->n_strands; s++) {
    const SlStrand *strand = whole->strands[s];
    numbers[s] = heights[s] ? part->n_strands++ : SL_NOWHERE;
    if (heights[s])
      part->strands[numbers[s]] =
          heights[s] == strand->height
              ? strand
              : sl_workspace_strand(workspace, strand->role, heights[s], strand->arguments);
  }
  for (guint i = 0; i < whole->n_leadsto; i++)
    if (survives(whole->leadsto[i].from, heights) && survives(whole->leadsto[i].to, heights))
      part->leadsto[part->n_leadsto++] = whole->leadsto[i];
  for (guint i = 0; i < whole->n_assumptions; i++) {
    SlAssumption assumption = whole->assumptions[i];
    if (sl_node_exists(assumption.origin) && !survives(assumption.origin, heights))
      assumption.origin = SL_NO_NODE;
    if (is_about_something(part, whole, &assumption, workspace->protocol->dialect))
      part->assumptions[part->n_assumptions++] = assumption;
  }
  renumber(workspace, result, numbers);
  return result;
}

guint *sl_draft_heights(SlWorkspace *workspace, const SlDraft *draft) {
  guint *heights = SL_NEW(&workspace->scratch, guint, draft->skeleton.n_strands);
  for (guint s = 0; s < draft->skeleton.n_strands; s++)
    heights[s] = draft->skeleton.strands[s]->height;
  return heights;
}
