#include "core/search/cohorts/augmentation.h"

#include "core/search/cohorts/envelope.h"
#include "core/search/cohorts/state-contents.h"

/* The run being tried: the role up to the event that explains the test. Its variables are the
 * role's own, bound in the unifier. */
typedef struct {
  SlCohort *cohort;
  SlWorkspace *workspace;
  const SlRole *role;
  guint height;
  bool only_probing;     /* for a holding that is too deep to follow */
  const SlTerm **points; /* by position, for its loads and stors; NULL if it needs none */
} Run;

static const SlStrand *instantiate_run(const Run *run) {
  SlWorkspace *workspace = run->workspace;
  guint arity = run->role->arities[run->height];
  for (guint i = 0; i < arity; i++) {
    const SlTerm *variable = run->role->variables[i].variable;
    if (!sl_bindings_value(&workspace->unifier, variable))
      sl_bindings_bind(&workspace->unifier, variable,
                       sl_workspace_fresh_variable(workspace, variable->sort));
  }
  const SlTerm **arguments = SL_NEW(&workspace->scratch, const SlTerm *, arity);
  for (guint i = 0; i < arity; i++)
    arguments[i] = sl_bindings_resolve(&workspace->unifier, run->role->variables[i].variable);
  return sl_workspace_strand(workspace, run->role, run->height, arguments);
}

static const SlTerm *envelope_at(const Run *run, guint position) {
  SlWorkspace *workspace = run->workspace;
  const SlTerm *point = run->points ? run->points[position] : NULL;
  return sl_bindings_resolve(&workspace->unifier,
                             sl_envelope(workspace->store, &run->role->events[position], point));
}

/* The parent's stor that the load or stor at this position has been identified with, if any. */
static SlNode point_at(const Run *run, guint position) {
  if (!run->points || !run->points[position])
    return SL_NO_NODE;
  return sl_point_node(sl_bindings_resolve(&run->workspace->unifier, run->points[position]));
}

/* A run that makes one of the parent's stors is the strand which has that stor. */
static bool may_be(const Run *run, guint strand) {
  for (guint position = 0; run->points && position < run->height; position++) {
    SlNode stor = point_at(run, position);
    if (run->role->events[position].out && sl_node_exists(stor) &&
        !sl_node_equal(stor, (SlNode){strand, position}))
      return false;
  }
  return true;
}

static void link_loads(const Run *run, SlDraft *draft, guint added) {
  sl_draft_reserve(run->workspace, draft, (SlRoom){.edges = run->height + 1});
  for (guint position = 0; position < run->height; position++)
    if (run->role->events[position].in && sl_node_exists(point_at(run, position)))
      sl_draft_add_edge(draft, (SlEdge){point_at(run, position), {added, position}}, true);
}

/* `displaced` is the strand that the run turns out to be, or SL_NOWHERE. */
static void offer_run(const Run *run, guint displaced) {
  SlWorkspace *workspace = run->workspace;
  SlCohort *cohort = run->cohort;
  if (!may_be(run, displaced))
    return;
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  SlBindingsMark unbound = sl_bindings_mark(&workspace->unifier);
  guint next_variable = workspace->next_variable;

  const SlStrand *strand = instantiate_run(run);
  SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, run->role);
  draft->move = (SlMove){.kind = displaced == SL_NOWHERE ? SL_MOVE_ADDED_STRAND : SL_MOVE_DISPLACED,
                         .role = run->role,
                         .height = run->height,
                         .strand = displaced};
  sl_draft_substitute(workspace, draft);
  guint added = sl_draft_add_strand(draft, strand);
  if (run->points)
    link_loads(run, draft, added);
  sl_draft_add_edge(draft, (SlEdge){{added, run->height - 1}, cohort->test->node},
                    cohort->test->kind == SL_TEST_STATE);
  if (displaced != SL_NOWHERE)
    sl_draft_merge(workspace, draft, added, displaced);
  sl_cohort_offer(cohort, draft, mark);

  workspace->next_variable = next_variable;
  sl_bindings_undo(&workspace->unifier, unbound);
}

/* Whether the test would have to come before the node that is to explain it. */
static bool comes_too_late(const Run *run, guint strand, guint common_height) {
  return sl_order_reaches(&run->cohort->parent->order, run->cohort->test->node,
                          (SlNode){strand, common_height - 1});
}

static void augment(const Run *run) {
  const SlSkeleton *parent = &run->cohort->parent->skeleton;
  for (guint s = 0; s < parent->n_strands; s++) {
    const SlStrand *strand = parent->strands[s];
    guint common_height = MIN(strand->height, run->height);
    if (comes_too_late(run, s, common_height))
      continue;
    SL_FOREACH_SOLUTION (
        sl_trace_unify(&run->workspace->unifier, run->role->events, strand->events, common_height))
      offer_run(run, s);
  }
  offer_run(run, SL_NOWHERE);
}

/* The first message before the run's last event that carries the critical term outside the escape
 * set, or NULL. Devices do not count, for the adversary does not see them. */
static const SlTerm *find_earlier_escape(const Run *run, const SlEscapeSet *escape) {
  for (guint position = 0; position + 1 < run->height; position++) {
    if (sl_event_is_on_device(&run->role->events[position]))
      continue;
    const SlTerm *message = envelope_at(run, position);
    if (sl_escapes(escape, message))
      return message;
  }
  return NULL;
}

/* Extends the unifier in each way that confines the critical term to the escape set until the
 * run's last event, and augments if that event then lets it out. */
static void confine_past(const Run *run) {
  SlWorkspace *workspace = run->workspace;
  if (sl_workspace_should_stop(workspace))
    return;
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  guint size_before = sl_cohort_size(run->cohort);
  SlEscapeSet escape = sl_escape_set_resolve(workspace, &run->cohort->escape);
  const SlTerm *early = find_earlier_escape(run, &escape);
  if (early) {
    SlTermList route = sl_escape_route(workspace, &escape, early);
    for (guint e = 0; e < escape.n_members; e++)
      for (guint a = 0; a < route.length; a++)
        SL_FOREACH_SOLUTION (sl_unify(&workspace->unifier, route.terms[a], escape.members[e]))
          confine_past(run);
  } else if (sl_escapes(&escape, envelope_at(run, run->height - 1))) {
    if (run->only_probing)
      workspace->limits |= SL_LIMIT_STATE_NESTING;
    else
      augment(run);
  }
  if (sl_cohort_size(run->cohort) == size_before)
    sl_arena_release(&workspace->scratch, mark);
}

/* A variable read from a state may hold the target anywhere inside it. */
static void try_inside_state(const Run *run, const SlTerm *variable, const SlTerm *target) {
  SlWorkspace *workspace = run->workspace;
  SlHoldings holdings = sl_state_holdings(workspace, run->role, variable);
  for (guint i = 0; i < holdings.length; i++) {
    const SlHolding *holding = &holdings.items[i];
    if (!sl_holding_admits(holding, target))
      continue;
    guint next_variable = workspace->next_variable;
    Run inside = *run;
    inside.only_probing = holding->or_deeper;
    SL_FOREACH_SOLUTION (
        sl_unify(&workspace->unifier, variable, sl_holding_fill(workspace, holding, target)))
      confine_past(&inside);
    workspace->next_variable = next_variable;
  }
}

/* Tries each part that the transmission carries as each target. */
static void try_carried_parts(const Run *run, const SlTerm *part) {
  SlTermList targets = run->cohort->targets;
  for (guint i = 0; i < targets.length; i++) {
    if (part->sort == targets.terms[i]->sort || sl_term_is_mesg_variable(part) ||
        sl_sort_is_exponent(part->sort))
      SL_FOREACH_SOLUTION (sl_unify(&run->workspace->unifier, part, targets.terms[i]))
        confine_past(run);
    if (sl_term_is_mesg_variable(part) && run->workspace->protocol->has_state && !run->points)
      try_inside_state(run, part, targets.terms[i]);
  }
  for (guint i = 0; i < sl_term_carried_arity(part); i++)
    try_carried_parts(run, part->arguments[i]);
}

static void try_as_transformer(const Run *run, const SlEvent *last) {
  if (last->kind != SL_EVENT_SEND && last->kind != SL_EVENT_STOR)
    return;
  SlWorkspace *workspace = run->workspace;
  guint next_variable = workspace->next_variable;
  const SlTerm *points[SL_MAX_ROLE_LENGTH];
  Run pointed = *run;
  if (workspace->protocol->has_locations) {
    pointed.points = points;
    for (guint i = 0; i < run->height; i++)
      points[i] = sl_event_is_state(&run->role->events[i])
                      ? sl_workspace_fresh_variable(workspace, SL_SORT_MESG)
                      : NULL;
  }
  try_carried_parts(&pointed, last->out);
  workspace->next_variable = next_variable;
}

static void try_as_supplier(const Run *run, const SlEvent *last) {
  const SlEvent *wanted =
      sl_skeleton_event(&run->cohort->parent->skeleton, run->cohort->test->node);
  if (last->place && last->out)
    SL_FOREACH_SOLUTION (sl_unify_all(&run->workspace->unifier,
                                      (const SlTerm *[]){last->place, last->out},
                                      (const SlTerm *[]){wanted->place, wanted->in}, 2))
      augment(run);
}

static void try_as_state_producer(const Run *run, const SlEvent *last) {
  const SlTerm *state = run->cohort->test->critical;
  if (!sl_event_is_state(last) || !last->out)
    return;
  bool needs_new_device =
      run->workspace->options->aim == SL_SEEK_RUN_ON_NEW_DEVICES && sl_term_is_mesg_variable(state);
  SL_FOREACH_SOLUTION (sl_unify(&run->workspace->unifier, last->out, state)) {
    if (!needs_new_device)
      augment(run);
    else if (last->kind == SL_EVENT_INIT)
      offer_run(run, SL_NOWHERE);
  }
}

static void try_each_run(SlCohort *cohort, void (*try)(const Run *, const SlEvent *)) {
  const SlProtocol *protocol = cohort->workspace->protocol;
  for (guint r = 0; r < protocol->n_roles; r++) {
    const SlRole *role = protocol->roles[r];
    for (guint height = cohort->workspace->reachable_heights[r]; height > 0; height--)
      try(&(Run){cohort, cohort->workspace, role, height, false, NULL}, &role->events[height - 1]);
  }
}

void sl_augment_with_transformers(SlCohort *cohort) {
  try_each_run(cohort, try_as_transformer);
}

void sl_augment_with_producers(SlCohort *cohort) {
  bool has_place = sl_skeleton_event(&cohort->parent->skeleton, cohort->test->node)->place;
  try_each_run(cohort, has_place ? try_as_supplier : try_as_state_producer);
}
