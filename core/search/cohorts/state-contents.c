#include "core/search/cohorts/state-contents.h"

/* A value that changes place more often than this, or a state with more places than this, is taken
 * to be in a state that grows without end. */
#define MOST_MOVES 4
#define MOST_PLACES 256

typedef struct {
  const SlRole *role;
  const SlTerm *state; /* its variables renamed apart from every role's */
  guint position;
  SlHoldings holdings; /* places are in the whole post-state */
} Producer;

/* A mesg variable that a role first meets in a pre-state. */
typedef struct {
  const SlRole *role;
  const SlTerm *variable, *pre_state, *place;
  SlHoldings holdings; /* places are in the variable */
} Reader;

struct SlStateContents {
  guint n_readers;
  const Reader *readers;
};

typedef struct {
  SlWorkspace *workspace;
  const SlTerm *hole, *blank;
  SL_VECTOR(Producer) producers;
  SL_VECTOR(Reader) readers;
  bool grew;
} Flow;

/* In a place, the hole and the blanks are variables, told apart by their sorts. */
#define HOLE_SORT SL_SORT_TEXT
#define BLANK_SORT SL_SORT_MESG

static guint way_to_hole(const SlTerm *place) {
  guint way = 0;
  while (sl_term_is_mesg_variable(place->arguments[way]))
    way++;
  return way;
}

static const SlTerm *plug(SlTermStore *store, const SlTerm *place, const SlTerm *filling) {
  if (!place->arity)
    return filling;
  const SlTerm *arguments[SL_MAX_ARITY];
  memcpy(arguments, place->arguments, place->arity * sizeof(SlTerm *));
  guint way = way_to_hole(place);
  arguments[way] = plug(store, arguments[way], filling);
  return sl_term_apply(store, place->op, arguments);
}

/* The place of a term's argument, given the place of the term. */
static const SlTerm *descend(const Flow *flow, const SlTerm *place, const SlTerm *term, guint way) {
  const SlTerm *arguments[SL_MAX_ARITY];
  for (guint i = 0; i < term->arity; i++)
    arguments[i] = i == way ? flow->hole : flow->blank;
  SlTermStore *store = flow->workspace->store;
  return plug(store, place, sl_term_apply(store, term->op, arguments));
}

static const SlTerm *find_place(const Flow *flow, const SlTerm *term, const SlTerm *part) {
  const SlTerm *place = flow->hole;
  while (term != part) {
    guint way = 0;
    while (!sl_term_carries(term->arguments[way], part))
      way++;
    place = descend(flow, place, term, way);
    term = term->arguments[way];
  }
  return place;
}

static void add_holding(Flow *flow, SlHoldings *holdings, SlHolding holding) {
  for (guint i = 0; i < holdings->length; i++)
    if (holdings->items[i].place == holding.place && holdings->items[i].value == holding.value &&
        holdings->items[i].or_deeper == holding.or_deeper)
      return;
  SL_PUSH(*holdings, holding);
  flow->grew = true;
}

/* Passes on to the reader's variable what the holding puts strictly inside it. */
static void read_holding(Flow *flow, Reader *reader, SlHolding holding) {
  const SlTerm *outer = reader->place;
  while (outer->arity && holding.place->arity) {
    guint way = way_to_hole(outer);
    if (outer->op != holding.place->op || way != way_to_hole(holding.place))
      return;
    outer = outer->arguments[way];
    holding.place = holding.place->arguments[way];
  }
  if (holding.or_deeper)
    holding.place = flow->hole;
  if (holding.or_deeper || holding.place->arity)
    add_holding(flow, &reader->holdings, holding);
}

static void read_states(Flow *flow, Reader *reader) {
  for (guint p = 0; p < flow->producers.length; p++) {
    const Producer *producer = &flow->producers.items[p];
    SL_FOREACH_SOLUTION (sl_unify(&flow->workspace->unifier, reader->pre_state, producer->state))
      for (guint i = 0; i < producer->holdings.length; i++)
        read_holding(flow, reader, producer->holdings.items[i]);
  }
}

static void write_back(Flow *flow, Producer *producer, const Reader *reader, const SlTerm *place) {
  for (guint i = 0; i < reader->holdings.length; i++) {
    SlHolding holding = reader->holdings.items[i];
    holding.moves += place != reader->place;
    holding.or_deeper |= holding.moves > MOST_MOVES || producer->holdings.length > MOST_PLACES;
    holding.place = holding.or_deeper ? place : plug(flow->workspace->store, place, holding.place);
    add_holding(flow, &producer->holdings, holding);
  }
}

static void write_state(Flow *flow, Producer *producer, const SlTerm *part, const SlTerm *place) {
  add_holding(flow, &producer->holdings, (SlHolding){place, part, false, 0});
  for (guint r = 0; r < flow->readers.length; r++)
    if (flow->readers.items[r].role == producer->role && flow->readers.items[r].variable == part)
      write_back(flow, producer, &flow->readers.items[r], place);
  for (guint way = 0; way < sl_term_carried_arity(part); way++)
    write_state(flow, producer, part->arguments[way], descend(flow, place, part, way));
}

static void survey_role(Flow *flow, const SlRole *role) {
  SlWorkspace *workspace = flow->workspace;
  for (guint position = 0; position < role->length; position++) {
    const SlEvent *event = &role->events[position];
    if (!sl_event_is_on_device(event))
      continue;
    if (event->out)
      SL_PUSH(
          flow->producers,
          (Producer){role, sl_workspace_rename_apart(workspace, role, event->out), position, {0}});
    for (guint i = role->arities[position]; i < role->arities[position + 1]; i++) {
      const SlTerm *variable = role->variables[i].variable;
      if (variable->sort == SL_SORT_MESG)
        SL_PUSH(flow->readers,
                (Reader){role, variable, event->in, find_place(flow, event->in, variable), {0}});
    }
  }
}

static SlStateContents *work_out_contents(SlWorkspace *workspace) {
  Flow flow = {workspace, sl_term_variable(workspace->store, 0, HOLE_SORT),
               sl_term_variable(workspace->store, 0, BLANK_SORT), .grew = true};
  for (guint r = 0; r < workspace->protocol->n_roles; r++)
    survey_role(&flow, workspace->protocol->roles[r]);
  while (flow.grew && !sl_workspace_should_stop(workspace)) {
    flow.grew = false;
    for (guint p = 0; p < flow.producers.length; p++) {
      Producer *producer = &flow.producers.items[p];
      write_state(&flow, producer, producer->role->events[producer->position].out, flow.hole);
    }
    for (guint r = 0; r < flow.readers.length; r++)
      read_states(&flow, &flow.readers.items[r]);
  }

  SlArena *arena = sl_term_store_arena(workspace->store);
  for (guint r = 0; r < flow.readers.length; r++) {
    SlHoldings *holdings = &flow.readers.items[r].holdings;
    g_autofree SlHolding *grown = holdings->items;
    holdings->items = SL_COPY(arena, grown, holdings->length);
  }
  SlStateContents contents = {flow.readers.length,
                              SL_COPY(arena, flow.readers.items, flow.readers.length)};
  for (guint p = 0; p < flow.producers.length; p++)
    g_free(flow.producers.items[p].holdings.items);
  g_free(flow.producers.items);
  g_free(flow.readers.items);
  return SL_COPY(arena, &contents, 1);
}

SlHoldings sl_state_holdings(SlWorkspace *workspace, const SlRole *role, const SlTerm *variable) {
  g_assert(workspace->unifier.trail.length == 0);
  if (!workspace->state_contents) {
    guint next_variable = workspace->next_variable;
    workspace->next_variable = 2 * workspace->protocol->first_skeleton_variable;
    workspace->state_contents = work_out_contents(workspace);
    workspace->next_variable = next_variable;
  }
  const SlStateContents *contents = workspace->state_contents;
  for (guint r = 0; r < contents->n_readers; r++)
    if (contents->readers[r].role == role && contents->readers[r].variable == variable)
      return contents->readers[r].holdings;
  return (SlHoldings){0};
}

bool sl_holding_admits(const SlHolding *holding, const SlTerm *target) {
  const SlTerm *value = holding->value;
  if (sl_term_is_mesg_variable(value))
    return true;
  if (sl_sort_is_of_group(value->sort))
    return sl_sort_is_of_group(target->sort);
  if (sl_term_is_atom(value))
    return value->sort == target->sort;
  return value->kind == target->kind && value->op == target->op;
}

static const SlTerm *fill(SlWorkspace *workspace, const SlTerm *place, const SlTerm *target) {
  if (!place->arity)
    return place->sort == HOLE_SORT ? target : sl_workspace_fresh_variable(workspace, SL_SORT_MESG);
  const SlTerm *arguments[SL_MAX_ARITY];
  for (guint i = 0; i < place->arity; i++)
    arguments[i] = fill(workspace, place->arguments[i], target);
  return sl_term_apply(workspace->store, place->op, arguments);
}

const SlTerm *sl_holding_fill(SlWorkspace *workspace, const SlHolding *holding,
                              const SlTerm *target) {
  return fill(workspace, holding->place, target);
}
