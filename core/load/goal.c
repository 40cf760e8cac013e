/* The characteristic skeleton of a goal. A goal holds just if every shape of that skeleton
 * satisfies it. */
#include "core/load/strands.h"
#include "core/load/viewpoint.h"
#include "core/logic/satisfaction.h"

typedef struct {
  SlViewpoint *view;
  const SlFormula *goal;
  const SlTerm **values; /* of the goal's variables, in the skeleton */
} Builder;

static const SlTerm *value_of(const Builder *builder, const SlTerm *term) {
  return sl_term_instantiate(builder->view->scope.store, term, builder->values);
}

/* The highest of the atoms that give the strand a role; NULL after an error. */
static const SlAtom *find_run(const Builder *builder, const SlTerm *strand) {
  const SlConjunction *hypothesis = &builder->goal->hypothesis;
  const SlAtom *highest = NULL;
  for (const SlAtom *atom = hypothesis->atoms; atom < hypothesis->atoms + hypothesis->n_atoms;
       atom++) {
    if (!sl_atom_is_about_role(atom) || atom->nodes[0].strand != strand)
      continue;
    guint height = atom->nodes[0].position->number;
    if ((highest && highest->role != atom->role) || !height || height > atom->role->length) {
      SL_ERROR(builder->view->model, atom->syntax,
               "in a goal's hypothesis a strand has one role, and a height that the role has");
      return NULL;
    }
    if (!highest || height > highest->nodes[0].position->number)
      highest = atom;
  }
  if (!highest)
    SL_ERROR(
        builder->view->model, builder->goal->syntax,
        "the hypothesis must give each of its strands a role, with (p \"ROLE\" STRAND HEIGHT)");
  return highest;
}

static bool add_strand(const Builder *builder, const SlTerm *variable) {
  SlViewpoint *view = builder->view;
  const SlAtom *run = find_run(builder, variable);
  if (!run || !sl_spend_on_run(view->model, run->syntax, run->role))
    return false;
  guint height = run->nodes[0].position->number, arity = run->role->arities[height];
  const SlTerm **arguments = SL_NEW(&view->scratch, const SlTerm *, arity);
  for (guint i = 0; i < arity; i++)
    arguments[i] = sl_term_variable(view->scope.store, view->scope.next_index++,
                                    run->role->variables[i].variable->sort);
  builder->values[variable->index] =
      sl_term_number(view->scope.store, SL_SORT_STRD, view->skeleton->n_strands);
  return sl_viewpoint_add_strand(
      view, sl_strand_new(view->scope.store, run->role, height, arguments), run->syntax);
}

static bool note_variable(const SlTerm *variable, void *data) {
  ((const SlTerm **)data)[variable->index] = variable;
  return true;
}

/* CPSA numbers the strands from the last that is mentioned, and scripts rely on that. */
static bool choose_values(const Builder *builder) {
  SlViewpoint *view = builder->view;
  const SlFormula *goal = builder->goal;
  guint first = view->scope.next_index;
  view->scope.next_index += goal->n_variables;
  for (guint i = 0; i < goal->hypothesis.n_atoms; i++)
    sl_atom_all_variables(&goal->hypothesis.atoms[i], note_variable, builder->values);
  for (guint i = goal->n_variables; i-- > 0;) {
    const SlTerm *variable = builder->values[i];
    if (!variable)
      continue;
    if (variable->sort == SL_SORT_INDX) {
      SL_ERROR(view->model, goal->syntax,
               "in a goal's hypothesis, positions and heights must be numbers");
      return false;
    }
    if (variable->sort != SL_SORT_STRD)
      builder->values[i] = sl_term_variable(view->scope.store, first + i, variable->sort);
    else if (!add_strand(builder, variable))
      return false;
  }
  if (!view->skeleton->n_strands)
    SL_ERROR(view->model, goal->syntax, "a goal's hypothesis needs at least one strand");
  return view->skeleton->n_strands;
}

static bool add_relation(const Builder *builder, const SlAtom *atom, SlEdge edge) {
  SlViewpoint *view = builder->view;
  const SlEvent *from = sl_skeleton_event(view->skeleton, edge.from),
                *to = sl_skeleton_event(view->skeleton, edge.to);
  const SlStrand *strand = view->skeleton->strands[edge.from.strand];
  if (atom->kind == SL_ATOM_STATE_NODE)
    return sl_event_is_state(from);
  if (atom->kind == SL_ATOM_TRANSITION)
    return sl_trace_is_transition(strand->role->events, strand->height, edge.from.position);
  if (atom->kind == SL_ATOM_SAME_LOCATION)
    return sl_event_is_at_location(from) && to->place &&
           sl_viewpoint_equate(view, from->place, to->place);
  if (atom->kind == SL_ATOM_COMMUNICATES && !sl_event_is_state(from))
    return from->out && to->kind == SL_EVENT_RECV && !from->place == !to->place &&
           sl_viewpoint_equate(view, from->out, to->in) &&
           (!from->place || sl_viewpoint_equate(view, from->place, to->place));
  if (atom->kind == SL_ATOM_PRECEDES && edge.from.strand == edge.to.strand)
    return edge.from.position < edge.to.position;
  sl_viewpoint_add_edge(view, edge, atom->kind != SL_ATOM_PRECEDES, true, atom->syntax);
  return true;
}

/* Returns false if no skeleton of these strands is the least to satisfy the atom. */
static bool add_atom(const Builder *builder, const SlAtom *atom) {
  SlViewpoint *view = builder->view;
  const SlTerm *term = atom->term ? value_of(builder, atom->term) : NULL;
  SlNode nodes[] = {SL_NO_NODE, SL_NO_NODE};
  for (guint i = 0; i < 2 && atom->nodes[i].strand; i++) {
    nodes[i] = nodes[1] =
        (SlNode){value_of(builder, atom->nodes[i].strand)->number, atom->nodes[i].position->number};
    if (!sl_atom_is_about_role(atom) &&
        nodes[i].position >= view->skeleton->strands[nodes[i].strand]->height)
      return false;
  }
  switch (atom->kind) {
  case SL_ATOM_LENGTH:
    return true;
  case SL_ATOM_PARAMETER:
    return sl_viewpoint_equate(
        view, term, view->skeleton->strands[nodes[0].strand]->arguments[atom->parameter]);
  case SL_ATOM_EQUAL:
    return sl_viewpoint_equate(view, term, value_of(builder, atom->other));
  case SL_ATOM_COMPONENT:
    return false;
  case SL_ATOM_ASSUMED:
  case SL_ATOM_ORIGIN:
    SL_PUSH(view->declarations,
            (SlDeclaration){{atom->assumption, .term = term, .origin = nodes[0]},
                            .syntax = atom->syntax});
    return true;
  default:
    return add_relation(builder, atom, (SlEdge){nodes[0], nodes[1]});
  }
}

void sl_characterize(SlViewpoint *view, const SlFormula *goal) {
  Builder builder = {view, goal, SL_NEW0(&view->scratch, const SlTerm *, goal->n_variables)};
  sl_viewpoint_reserve(view, goal->n_variables);
  if (!choose_values(&builder))
    return;
  sl_order_init(&view->order, view->skeleton, &view->scratch);
  for (guint i = 0; i < goal->hypothesis.n_atoms; i++)
    if (!add_atom(&builder, &goal->hypothesis.atoms[i]))
      SL_ERROR(
          view->model, goal->hypothesis.atoms[i].syntax,
          "this cannot be made true of the hypothesis's strands, with their roles and heights");
  for (guint i = 0; i < goal->n_variables; i++) {
    const SlTerm *value = builder.values[i];
    if (value && value->variable_bits && !sl_bindings_value(&view->equations, value))
      sl_names_declare(&view->scope.names, value, goal->variables[i].name);
  }
}

void sl_check_hypotheses(SlViewpoint *view) {
  const SlProblem *problem = view->problem;
  g_auto(SlEvaluator) evaluator = {0};
  sl_evaluator_init(&evaluator, problem->store);
  SlSkeleton skeleton = sl_skeleton_copy(view->skeleton, &view->scratch, (SlRoom){0});
  sl_skeleton_find_origins(&skeleton, view->model->dialect);
  sl_evaluator_begin(&evaluator, &skeleton, &view->order);
  for (guint i = sl_syntax_is_form(problem->syntax, "defgoal");
       i < problem->n_goals && !evaluator.exhausted; i++) {
    if (!sl_find_assignment(&evaluator, problem->goals[i].hypothesis, NULL, NULL))
      SL_WARN(view->model, problem->goals[i].syntax,
              "the point of view does not meet this goal's hypothesis, so the goal is tested only "
              "in shapes that happen to; to prove it, give it a defgoal of its own");
    sl_bindings_undo(&evaluator.values, (SlBindingsMark){0});
  }
  sl_spend(view->model, problem->syntax, evaluator.work / 8);
}
