#include "tests/properties/enumerator.h"

#define MOST_STRANDS 4
#define MOST_EVENTS 8
#define MOST_VARIABLES 8
#define MOST_ASSUMPTIONS 32

typedef struct {
  const SlProblem *problem;
  SlTermStore *store;
  GPtrArray *atoms;
  guint budget;
  RunFunc report;
  void *data;

  guint n_strands;
  const SlRole *roles[MOST_STRANDS];
  const SlTerm *arguments[MOST_STRANDS][MOST_VARIABLES];
  guint heights[MOST_STRANDS];
  guint n_events;
  SlNode timeline[MOST_EVENTS];
  SlEvent events[MOST_EVENTS];
  guint sources[MOST_EVENTS]; /* of a pre-state: the time at which it was made */
} World;

static bool is_known(GPtrArray *terms, const SlTerm *term) {
  return g_ptr_array_find(terms, term, NULL);
}

static bool can_make(GPtrArray *known, GPtrArray *secrets, const SlTerm *term) {
  if (is_known(known, term))
    return true;
  if (sl_term_is_atom(term))
    return !is_known(secrets, term);
  for (guint i = 0; i < term->arity; i++)
    if (!can_make(known, secrets, term->arguments[i]))
      return false;
  return true;
}

/* Dolev and Yao's adversary, from the messages sent before `time`. */
static bool can_deliver(const World *world, GPtrArray *secrets, guint time) {
  g_autoptr(GPtrArray) known = g_ptr_array_new();
  for (guint t = 0; t < time; t++)
    if (world->events[t].kind == SL_EVENT_SEND)
      g_ptr_array_add(known, (SlTerm *)world->events[t].out);
  for (guint size = 0; size != known->len;) {
    size = known->len;
    for (guint i = 0; i < size; i++) {
      const SlTerm *term = known->pdata[i];
      if (term->kind == SL_TERM_ENCRYPTION &&
          !can_make(known, secrets, term->arguments[1]->inverse))
        continue;
      for (guint j = 0; j < sl_term_carried_arity(term); j++)
        if (!is_known(known, term->arguments[j]))
          g_ptr_array_add(known, (SlTerm *)term->arguments[j]);
    }
  }
  return can_make(known, secrets, world->events[time].in);
}

/* A value that a role makes up is its own: it is not a fresh value that the strand has received.
 * CPSA's search, and so ours, takes that for granted. */
static bool takes_value_for_its_own(const SlStrand *strand, const SlTerm *value, SlUse use) {
  for (guint i = 0; i < strand->arity; i++) {
    SlFirstUse in_role = sl_trace_first_use(strand->role->events, strand->height,
                                            strand->role->variables[i].variable, use);
    if (strand->arguments[i] == value && in_role.outgoing &&
        !sl_strand_first_use(strand, value, use).outgoing)
      return true;
  }
  return false;
}

static bool holds(const World *world, const SlSkeleton *run, SlAssumption *assumption,
                  GPtrArray *secrets) {
  SlUse use = sl_freshness_use(assumption->kind, world->problem->protocol->dialect);
  bool fresh = sl_assumption_is_freshness(assumption);
  SlNode origin = SL_NO_NODE;
  for (guint s = 0; s < run->n_strands; s++) {
    if (assumption->kind == SL_NON_ORIG &&
        sl_strand_has_message_carrying(run->strands[s], assumption->term))
      return false;
    SlFirstUse first = sl_strand_first_use(run->strands[s], assumption->term, use);
    if (fresh && ((first.outgoing && sl_node_exists(origin)) ||
                  takes_value_for_its_own(run->strands[s], assumption->term, use)))
      return false;
    if (fresh && first.outgoing)
      origin = (SlNode){s, first.position};
  }
  if (sl_node_exists(assumption->origin) && !sl_node_equal(assumption->origin, origin))
    return false;
  assumption->origin = origin;
  if (!fresh || sl_node_exists(origin))
    g_ptr_array_add(secrets, (SlTerm *)assumption->term);
  return true;
}

static void report_if_valid(const World *world) {
  const SlStrand *strands[MOST_STRANDS];
  SlAssumption assumptions[MOST_ASSUMPTIONS];
  SlEdge precedes[MOST_EVENTS], leadsto[MOST_EVENTS];
  const SlSkeleton *view = &world->problem->skeleton;
  SlSkeleton run = {world->n_strands, 0,        0,       view->n_assumptions, view->n_viewpoint,
                    strands,          precedes, leadsto, assumptions,         view->viewpoint};
  memcpy(assumptions, view->assumptions, view->n_assumptions * sizeof *assumptions);
  for (guint s = 0; s < world->n_strands; s++) {
    strands[s] =
        sl_strand_new(world->store, world->roles[s], world->heights[s], world->arguments[s]);
    sl_skeleton_inherit(&run, s);
  }
  g_autoptr(GPtrArray) secrets = g_ptr_array_new();
  for (guint i = 0; i < run.n_assumptions; i++)
    if (!holds(world, &run, &assumptions[i], secrets))
      return;
  for (guint t = 0; t < world->n_events; t++) {
    if (world->events[t].kind == SL_EVENT_RECV && !can_deliver(world, secrets, t))
      return;
    if (t)
      precedes[run.n_precedes++] = (SlEdge){world->timeline[t - 1], world->timeline[t]};
    if (world->events[t].in && sl_event_is_state(&world->events[t]))
      leadsto[run.n_leadsto++] = (SlEdge){world->timeline[world->sources[t]], world->timeline[t]};
  }
  world->report(&run, world->data);
}

static void step(World *world);

/* Whether the state made at time `made` is still its device's. */
static bool is_current(const World *world, guint made) {
  for (guint t = made + 1; t < world->n_events; t++)
    if (world->events[t].kind == SL_EVENT_TRAN && world->sources[t] == made)
      return false;
  return sl_event_is_state(&world->events[made]);
}

static void advance(World *world, guint strand) {
  world->n_events++;
  world->heights[strand]++;
  step(world);
  world->heights[strand]--;
  world->n_events--;
}

static void perform(World *world, guint strand) {
  const SlEvent *pattern = &world->roles[strand]->events[world->heights[strand]];
  guint now = world->n_events;
  SlEvent event = {
      pattern->kind,
      pattern->in ? sl_term_instantiate(world->store, pattern->in, world->arguments[strand]) : NULL,
      pattern->out ? sl_term_instantiate(world->store, pattern->out, world->arguments[strand])
                   : NULL,
      NULL};
  world->events[now] = event;
  world->timeline[now] = (SlNode){strand, world->heights[strand]};
  if (event.in && sl_event_is_state(&event)) {
    for (guint made = 0; made < now; made++) {
      world->sources[now] = made;
      if (world->events[made].out == event.in && is_current(world, made))
        advance(world, strand);
    }
    return;
  }
  /* The point of view's secrets are enough to cut most impossible receptions short. */
  g_autoptr(GPtrArray) secrets = g_ptr_array_new();
  const SlSkeleton *view = &world->problem->skeleton;
  for (guint i = 0; i < view->n_assumptions; i++)
    if (!sl_assumption_is_freshness(&view->assumptions[i]))
      g_ptr_array_add(secrets, (SlTerm *)view->assumptions[i].term);
  if (!event.in || can_deliver(world, secrets, now))
    advance(world, strand);
}

static void add_parts(GPtrArray *values, const SlTerm *term) {
  if (!term || is_known(values, term))
    return;
  g_ptr_array_add(values, (SlTerm *)term);
  for (guint i = 0; i < sl_term_carried_arity(term); i++)
    add_parts(values, term->arguments[i]);
}

/* An atom is one of a few; a mesg variable is any part of what has been sent or stored. */
static void choose_values(World *world, guint strand, guint variable) {
  const SlRole *role = world->roles[strand];
  if (!world->budget)
    return;
  if (strand < world->problem->skeleton.n_strands ||
      variable == role->arities[world->heights[strand] + 1]) {
    world->budget--;
    perform(world, strand);
    return;
  }
  SlSort sort = role->variables[variable].variable->sort;
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  for (guint t = 0; sort == SL_SORT_MESG && t < world->n_events; t++)
    add_parts(values, world->events[t].out);
  for (guint i = 0; i < world->atoms->len; i++)
    if (((const SlTerm *)world->atoms->pdata[i])->sort ==
        (sort == SL_SORT_MESG ? SL_SORT_TEXT : sort))
      add_parts(values, world->atoms->pdata[i]);
  for (guint i = 0; i < values->len; i++) {
    world->arguments[strand][variable] = values->pdata[i];
    choose_values(world, strand, variable + 1);
  }
}

static void step(World *world) {
  const SlSkeleton *view = &world->problem->skeleton;
  guint missing = 0;
  for (guint s = 0; s < view->n_strands; s++)
    missing += view->strands[s]->height - world->heights[s];
  if (!missing) {
    report_if_valid(world);
    return;
  }
  bool time_to_spare = world->n_events + missing < MOST_EVENTS;
  for (guint s = 0; s < world->n_strands; s++)
    if (world->heights[s] < world->roles[s]->length && (s < view->n_strands || time_to_spare))
      choose_values(world, s, world->roles[s]->arities[world->heights[s]]);
  const SlProtocol *protocol = world->problem->protocol;
  for (guint r = 0;
       time_to_spare && world->n_strands < view->n_strands + 2 && r < protocol->n_roles; r++) {
    guint strand = world->n_strands++;
    world->roles[strand] = protocol->roles[r];
    world->heights[strand] = 0;
    choose_values(world, strand, 0);
    world->n_strands--;
  }
}

void enumerate_runs(const SlProblem *problem, SlTermStore *store, guint budget, RunFunc report,
                    void *data) {
  g_autoptr(GPtrArray) atoms = g_ptr_array_new();
  for (guint i = 0; i < problem->names.variables.length; i++)
    g_ptr_array_add(atoms, (SlTerm *)problem->names.variables.items[i].variable);
  static const SlSort sorts[] = {SL_SORT_NAME, SL_SORT_TEXT, SL_SORT_SKEY};
  for (guint i = 0; i < G_N_ELEMENTS(sorts); i++)
    g_ptr_array_add(atoms, (SlTerm *)sl_term_variable(store, 1000 + i, sorts[i]));

  World world = {
      problem, store, atoms, budget, report, data, .n_strands = problem->skeleton.n_strands};
  for (guint s = 0; s < world.n_strands; s++) {
    const SlStrand *strand = problem->skeleton.strands[s];
    world.roles[s] = strand->role;
    memcpy(world.arguments[s], strand->arguments, strand->arity * sizeof(SlTerm *));
  }
  step(&world);
}
