#include "core/search/augmentation.h"

#include "core/search/state-contents.h"

/* The run being tried: the role up to the event that explains the test. Its variables are the
 * role's own, bound in the unifier. */
typedef struct {
  SlCohort *cohort;
  SlWorkspace *workspace;
  const SlRole *role;
  guint height;
  bool only_probing; /* for a holding that is too deep to follow */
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

/* `displaced` is the strand that the run turns out to be, or SL_NOWHERE. */
static void offer_run(const Run *run, guint displaced) {
  SlWorkspace *workspace = run->workspace;
  SlCohort *cohort = run->cohort;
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
 * set, or NULL. States do not count, for the adversary does not see them. */
static const SlTerm *find_earlier_escape(const Run *run, const SlEscapeSet *escape) {
  for (guint position = 0; position + 1 < run->height; position++) {
    const SlEvent *event = &run->role->events[position];
    if (sl_event_is_state(event))
      continue;
    const SlTerm *message =
        sl_bindings_resolve(&run->workspace->unifier, event->in ? event->in : event->out);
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
  } else if (sl_escapes(&escape, sl_bindings_resolve(&workspace->unifier,
                                                     run->role->events[run->height - 1].out))) {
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
    if (part->sort == targets.terms[i]->sort || sl_term_is_mesg_variable(part))
      SL_FOREACH_SOLUTION (sl_unify(&run->workspace->unifier, part, targets.terms[i]))
        confine_past(run);
    if (sl_term_is_mesg_variable(part) && run->workspace->protocol->has_state)
      try_inside_state(run, part, targets.terms[i]);
  }
  for (guint i = 0; i < sl_term_carried_arity(part); i++)
    try_carried_parts(run, part->arguments[i]);
}

static void try_as_transformer(const Run *run, const SlEvent *last) {
  if (last->kind == SL_EVENT_SEND)
    try_carried_parts(run, last->out);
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
      try(&(Run){cohort, cohort->workspace, role, height, false}, &role->events[height - 1]);
  }
}

void sl_augment_with_transformers(SlCohort *cohort) {
  try_each_run(cohort, try_as_transformer);
}

void sl_augment_with_state_producers(SlCohort *cohort) {
  try_each_run(cohort, try_as_state_producer);
}
