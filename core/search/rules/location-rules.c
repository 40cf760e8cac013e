#include "core/search/rules/location-rules.h"

typedef struct {
  SlWorkspace *workspace;
  const SlSkeleton *skeleton;
  const SlOrder *order;
  SlDemand *demand;
  guint n_transitions;
  SlNode *transitions;
} Inspection;

static bool precedes(const Inspection *inspection, SlNode before, SlNode after) {
  return !sl_node_equal(before, after) && sl_order_reaches(inspection->order, before, after);
}

static SlNodeTerm term_of(const Inspection *inspection, SlNode node) {
  SlTermStore *store = inspection->workspace->store;
  return (SlNodeTerm){sl_term_number(store, SL_SORT_STRD, node.strand),
                      sl_term_number(store, SL_SORT_INDX, node.position)};
}

static void allow(const Inspection *inspection, const SlAtom *atoms, guint count) {
  SlDemand *demand = inspection->demand;
  demand->conclusions[demand->n_conclusions++] =
      (SlConjunction){count, SL_COPY(&inspection->workspace->scratch, atoms, count)};
}

static void allow_same_strand(const Inspection *inspection, SlNode one, SlNode other) {
  SlAtom equal = {SL_ATOM_EQUAL, .term = term_of(inspection, one).strand,
                  .other = term_of(inspection, other).strand};
  allow(inspection, &equal, 1);
}

static void allow_same_node(const Inspection *inspection, SlNode one, SlNode other) {
  if (one.position == other.position)
    allow_same_strand(inspection, one, other);
}

static SlAtom ordering(const Inspection *inspection, SlNode before, SlNode after) {
  return (SlAtom){SL_ATOM_PRECEDES,
                  .nodes = {term_of(inspection, before), term_of(inspection, after)}};
}

static bool demand_order(const Inspection *inspection, SlNode before, SlNode after) {
  if (sl_order_reaches(inspection->order, before, after))
    return false;
  SlAtom atom = ordering(inspection, before, after);
  allow_same_node(inspection, before, after);
  allow(inspection, &atom, 1);
  return true;
}

/* A load that is no transition yet may become one as its strand grows, and then both axioms bear.
 */
static SlAxioms axioms_about(const SlSkeleton *skeleton, SlNode load) {
  const SlRole *role = skeleton->strands[load.strand]->role;
  if (sl_skeleton_is_transition(skeleton, load))
    return SL_AXIOM_NO_SPLIT;
  return sl_trace_is_transition(role->events, role->length, load.position)
             ? SL_AXIOMS_BOTH
             : SL_AXIOM_OBSERVER_ORDER;
}

static bool is_split(const Inspection *inspection, SlEdge edge) {
  const SlSkeleton *skeleton = inspection->skeleton;
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlEdge rival = skeleton->leadsto[i];
    if (sl_node_equal(rival.from, edge.from) && !sl_node_equal(rival.to, edge.to) &&
        sl_skeleton_is_transition(skeleton, rival.to)) {
      allow_same_node(inspection, edge.to, rival.to);
      inspection->demand->axiom = SL_AXIOM_NO_SPLIT;
      return true;
    }
  }
  return false;
}

/* With `may_branch`, the two rules of discreteness; without, the other two. */
static bool breaks_passing(const Inspection *inspection, SlEdge edge, bool may_branch) {
  SlAxioms axioms = axioms_about(inspection->skeleton, edge.to);
  if (axioms & ~inspection->workspace->options->axioms)
    return false;
  bool is_consumed = axioms == SL_AXIOM_NO_SPLIT;
  if (!may_branch && is_consumed && is_split(inspection, edge))
    return true;
  const SlTerm *location = sl_skeleton_event(inspection->skeleton, edge.from)->place;
  for (guint i = 0; i < inspection->n_transitions; i++) {
    SlNode other = inspection->transitions[i];
    if (sl_skeleton_event(inspection->skeleton, other)->place != location)
      continue;
    bool after = precedes(inspection, edge.from, other),
         before = precedes(inspection, other, edge.to);
    if (after && before) {
      inspection->demand->axiom = SL_AXIOM_OBSERVER_ORDER;
      return true;
    }
    if (may_branch && ((after && is_consumed && demand_order(inspection, edge.to, other)) ||
                       (before && demand_order(inspection, other, edge.from))))
      return true;
  }
  return false;
}

static bool has_late_cause(const Inspection *inspection, guint strand, SlSection section) {
  SlNode first = {strand, section.start}, last = {strand, section.turn - 1};
  const guint8 *early = sl_order_clock(inspection->order, first),
               *late = sl_order_clock(inspection->order, last);
  for (guint s = 0; s < inspection->skeleton->n_strands; s++) {
    if (s == strand || early[s] == late[s])
      continue;
    SlNode cause = {s, late[s] - 1U};
    SlAtom atom = ordering(inspection, cause, first);
    allow_same_strand(inspection, first, cause);
    allow(inspection, &atom, 1);
    return true;
  }
  return false;
}

static bool has_early_effect(const Inspection *inspection, guint strand, SlSection section) {
  SlNode last = {strand, section.end - 1};
  for (guint s = 0; s < inspection->skeleton->n_strands; s++) {
    for (SlNode effect = {s, 0};
         s != strand && effect.position < inspection->skeleton->strands[s]->height;
         effect.position++) {
      guint reached = sl_order_clock(inspection->order, effect)[strand];
      if (reached <= section.turn || reached >= section.end)
        continue;
      SlAtom atoms[] = {{SL_ATOM_LENGTH, .role = inspection->skeleton->strands[strand]->role,
                         .nodes = {term_of(inspection, (SlNode){strand, section.end})}},
                        ordering(inspection, last, effect)};
      allow_same_strand(inspection, last, effect);
      allow(inspection, atoms, 2);
      return true;
    }
  }
  return false;
}

static bool breaks_sections(const Inspection *inspection, guint s) {
  const SlStrand *strand = inspection->skeleton->strands[s];
  for (guint position = 0; position < strand->height; position++) {
    if (!sl_event_is_state(&strand->events[position]))
      continue;
    SlSection section = sl_trace_section(strand->role->events, strand->role->length, position);
    if ((section.turn > section.start + 1 && section.turn <= strand->height &&
         has_late_cause(inspection, s, section)) ||
        (section.end > section.turn + 1 && section.turn < strand->height &&
         has_early_effect(inspection, s, section)))
      return true;
    position = section.end - 1;
  }
  return false;
}

bool sl_find_location_demand(SlWorkspace *workspace, const SlDraft *draft, SlDemand *demand) {
  const SlSkeleton *skeleton = &draft->skeleton;
  Inspection inspection = {
      workspace,
      skeleton,
      &draft->order,
      demand,
      0,
      SL_NEW(&workspace->scratch, SlNode, draft->order.first_node[skeleton->n_strands])};
  *demand = (SlDemand){0};
  for (guint s = 0; s < skeleton->n_strands; s++)
    for (SlNode node = {s, 0}; node.position < skeleton->strands[s]->height; node.position++)
      if (sl_event_is_state(sl_skeleton_event(skeleton, node)) &&
          sl_skeleton_is_transition(skeleton, node))
        inspection.transitions[inspection.n_transitions++] = node;
  for (guint may_branch = 0; may_branch < 2; may_branch++)
    for (guint i = 0; i < skeleton->n_leadsto; i++)
      if (breaks_passing(&inspection, skeleton->leadsto[i], may_branch))
        return true;
  for (guint s = 0; s < skeleton->n_strands; s++)
    if (breaks_sections(&inspection, s))
      return true;
  return false;
}
