#include "core/search/drafts/homomorphism.h"

#include "core/search/drafts/fingerprint.h"

/* Exponents that the strands leave open can fit the assumptions in very many ways. Missing a
 * homomorphism costs only a larger search or a less general shape. */
#define MOST_GUESSES 500

typedef struct {
  SlWorkspace *workspace;
  const SlSkeleton *from;
  const SlDraft *to;
  guint *strand_map;     /* SL_NOWHERE where it is still to be chosen */
  bool *taken;           /* by strand of the target; NULL if the whole map is given */
  bool exact;            /* the map must be an isomorphism */
  const guint64 *colors; /* of `from`, to narrow the choice; or NULL */
  guint *guesses;
} Mapping;

/* Checks the edges whose higher-numbered strand is from `first` to `last`. */
static bool keeps_edges(const Mapping *mapping, guint first, guint last) {
  const SlSkeleton *from = mapping->from, *to = &mapping->to->skeleton;
  for (guint i = 0; i < from->n_precedes; i++) {
    guint strand = MAX(from->precedes[i].from.strand, from->precedes[i].to.strand);
    if (strand < first || strand > last)
      continue;
    SlEdge edge = sl_edge_map(from->precedes[i], mapping->strand_map);
    if (!sl_order_reaches(&mapping->to->order, edge.from, edge.to) ||
        (mapping->exact && !sl_edges_contain(to->precedes, to->n_precedes, edge)))
      return false;
  }
  for (guint i = 0; i < from->n_leadsto; i++) {
    guint strand = MAX(from->leadsto[i].from.strand, from->leadsto[i].to.strand);
    if (strand >= first && strand <= last &&
        !sl_edges_contain(to->leadsto, to->n_leadsto,
                          sl_edge_map(from->leadsto[i], mapping->strand_map)))
      return false;
  }
  return true;
}

static bool keeps_assumption(const Mapping *mapping, SlAssumption image) {
  SlBindings *matcher = &mapping->workspace->matcher;
  const SlSkeleton *to = &mapping->to->skeleton;
  image.term = sl_bindings_instantiate(matcher, image.term);
  if (image.other)
    image.other = sl_bindings_instantiate(matcher, image.other);
  for (guint i = 0; i < to->n_assumptions; i++)
    if (sl_assumption_same(&image, &to->assumptions[i]))
      return !sl_node_exists(image.origin) ||
             sl_node_equal(sl_node_map(image.origin, mapping->strand_map),
                           to->assumptions[i].origin);
  return false;
}

static bool is_matched(const SlTerm *variable, void *matcher) {
  return sl_bindings_value(matcher, variable);
}

static bool is_renaming(const SlBindings *matcher) {
  guint64 images_met = 0;
  for (guint i = 0; i < matcher->trail.length; i++) {
    const SlTerm *variable = matcher->trail.items[i];
    const SlTerm *image = sl_term_as_renaming(sl_bindings_value(matcher, variable));
    if (!image || image->sort != variable->sort)
      return false;
    for (guint j = 0; j < i && images_met & image->variable_bits; j++)
      if (sl_term_as_renaming(sl_bindings_value(matcher, matcher->trail.items[j])) == image)
        return false;
    images_met |= image->variable_bits;
  }
  return true;
}

static SlSolutions match_assumption(const Mapping *mapping, const SlAssumption *pattern,
                                    const SlAssumption *target) {
  SlBindings *matcher = &mapping->workspace->matcher;
  if (pattern->kind != target->kind || pattern->label != target->label ||
      (sl_node_exists(pattern->origin) &&
       !sl_node_equal(sl_node_map(pattern->origin, mapping->strand_map), target->origin)))
    return sl_no_solutions(matcher);
  if (matcher->notes.length && ++*mapping->guesses > MOST_GUESSES)
    return sl_no_solutions(matcher);
  return sl_match_all(matcher, (const SlTerm *[]){pattern->term, pattern->other},
                      (const SlTerm *[]){target->term, target->other}, pattern->other ? 2 : 1);
}

/* Checks the assumptions from `first` on. One with variables that the strands do not fix may go to
 * any that it matches. */
static bool keeps_assumptions(const Mapping *mapping, guint first) {
  SlWorkspace *workspace = mapping->workspace;
  const SlSkeleton *to = &mapping->to->skeleton;
  for (guint i = first; i < mapping->from->n_assumptions; i++) {
    SlAssumption assumption = mapping->from->assumptions[i];
    if (assumption.kind == SL_FACT)
      assumption.term = sl_fact_renumber(workspace->store, assumption.term, mapping->strand_map);
    if (sl_term_all_variables(assumption.term, is_matched, &workspace->matcher) &&
        (!assumption.other ||
         sl_term_all_variables(assumption.other, is_matched, &workspace->matcher))) {
      if (!keeps_assumption(mapping, assumption))
        return false;
      continue;
    }
    for (guint j = 0; j < to->n_assumptions && !sl_workspace_should_stop(workspace); j++)
      SL_FOREACH_SOLUTION (match_assumption(mapping, &assumption, &to->assumptions[j]))
        if (keeps_assumptions(mapping, i + 1))
          return true;
    return false;
  }
  return !mapping->exact ||
         (sl_match_rename_rest(&workspace->matcher) && is_renaming(&workspace->matcher));
}

static bool map_from(const Mapping *mapping, guint strand);

static bool map_to(const Mapping *mapping, guint strand, guint image) {
  const SlStrand *pattern = mapping->from->strands[strand];
  const SlStrand *target = mapping->to->skeleton.strands[image];
  if (mapping->taken) {
    bool alike = mapping->exact
                     ? pattern->form == target->form && pattern->height == target->height
                     : pattern->role == target->role && pattern->height <= target->height;
    if (!alike ||
        (mapping->colors && mapping->colors[strand] != mapping->to->fingerprint->colors[image]) ||
        !keeps_edges(mapping, strand, strand))
      return false;
  }
  SL_FOREACH_SOLUTION (sl_strand_match(&mapping->workspace->matcher, pattern, target))
    if (map_from(mapping, strand + 1))
      return true;
  return false;
}

/* Maps the strands from `strand` on. On success the match stays bound. */
static bool map_from(const Mapping *mapping, guint strand) {
  if (strand == mapping->from->n_strands)
    return keeps_assumptions(mapping, 0);
  if (mapping->strand_map[strand] != SL_NOWHERE)
    return map_to(mapping, strand, mapping->strand_map[strand]);
  if (sl_workspace_should_stop(mapping->workspace))
    return false;
  for (guint image = 0; image < mapping->to->skeleton.n_strands; image++) {
    if (mapping->taken[image])
      continue;
    mapping->strand_map[strand] = image;
    mapping->taken[image] = true;
    if (map_to(mapping, strand, image))
      return true;
    mapping->taken[image] = false;
  }
  mapping->strand_map[strand] = SL_NOWHERE;
  return false;
}

static bool complete(const Mapping *mapping) {
  SlBindingsMark mark = sl_bindings_mark(&mapping->workspace->matcher);
  guint guesses = 0;
  Mapping counted = *mapping;
  counted.guesses = &guesses;
  bool found = map_from(&counted, 0);
  sl_bindings_undo(&mapping->workspace->matcher, mark);
  return found;
}

bool sl_is_homomorphism(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to,
                        const guint *strand_map) {
  for (guint s = 0; s < from->n_strands; s++)
    if (from->strands[s]->height > to->skeleton.strands[strand_map[s]]->height)
      return false;
  Mapping mapping = {workspace, from, to, (guint *)strand_map, NULL, false, NULL, NULL};
  return keeps_edges(&mapping, 0, from->n_strands) && complete(&mapping);
}

static bool find_injection(SlWorkspace *workspace, const SlSkeleton *from, const guint64 *colors,
                           const SlDraft *to) {
  guint strand_map[SL_MAX_STRANDS + 1];
  bool taken[SL_MAX_STRANDS + 1] = {false};
  memset(strand_map, 0xff, sizeof strand_map);
  for (guint i = 0; i < from->n_viewpoint; i++) {
    guint strand = from->viewpoint[i], image = to->skeleton.viewpoint[i];
    if (strand_map[strand] == image)
      continue;
    if (strand_map[strand] != SL_NOWHERE || taken[image])
      return false;
    strand_map[strand] = image;
    taken[image] = true;
  }
  return complete(&(Mapping){workspace, from, to, strand_map, taken, colors != NULL, colors, NULL});
}

bool sl_embeds(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to) {
  return from->n_strands <= to->skeleton.n_strands && from->n_leadsto <= to->skeleton.n_leadsto &&
         find_injection(workspace, from, NULL, to);
}

static bool same_size(const SlSkeleton *a, const SlSkeleton *b) {
  return a->n_strands == b->n_strands && a->n_precedes == b->n_precedes &&
         a->n_leadsto == b->n_leadsto && a->n_assumptions == b->n_assumptions;
}

bool sl_isomorphic(SlWorkspace *workspace, const SlSkeleton *from, const guint64 *colors,
                   SlDraft *to) {
  sl_draft_fingerprint(workspace, to);
  return same_size(from, &to->skeleton) && find_injection(workspace, from, colors, to);
}

bool sl_find_symmetry(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to,
                      guint *strand_map) {
  bool taken[SL_MAX_STRANDS + 1] = {false};
  memset(strand_map, 0xff, from->n_strands * sizeof *strand_map);
  return same_size(from, &to->skeleton) &&
         complete(&(Mapping){workspace, from, to, strand_map, taken, true, NULL, NULL});
}

bool sl_drafts_isomorphic(SlWorkspace *workspace, SlDraft *from, SlDraft *to) {
  const SlFingerprint *print = sl_draft_fingerprint(workspace, from);
  return print->hash == sl_draft_fingerprint(workspace, to)->hash &&
         sl_isomorphic(workspace, &from->skeleton, print->colors, to);
}
