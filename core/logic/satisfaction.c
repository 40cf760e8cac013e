#include "core/logic/satisfaction.h"

#define MOST_WORK 20000000
/* Ways to read one strand as a run of another role. */
#define MOST_READINGS 8

void sl_evaluator_init(SlEvaluator *evaluator, SlTermStore *store) {
  *evaluator = (SlEvaluator){.values.store = store, .parameters.store = store};
}

void sl_evaluator_clear(SlEvaluator *evaluator) {
  sl_bindings_clear(&evaluator->values);
  sl_bindings_clear(&evaluator->parameters);
}

void sl_evaluator_begin(SlEvaluator *evaluator, const SlSkeleton *skeleton, const SlOrder *order) {
  evaluator->skeleton = skeleton;
  evaluator->order = order;
  evaluator->work = 0;
  evaluator->exhausted = false;
  sl_bindings_undo(&evaluator->values, (SlBindingsMark){0});
}

static bool is_bound(const SlTerm *variable, void *values) {
  return sl_bindings_value(values, variable);
}

const SlTerm *sl_evaluate(SlEvaluator *evaluator, const SlTerm *term) {
  if (term->kind == SL_TERM_VARIABLE)
    return sl_bindings_value(&evaluator->values, term);
  return sl_term_all_variables(term, is_bound, &evaluator->values)
             ? sl_bindings_instantiate(&evaluator->values, term)
             : NULL;
}

typedef struct {
  SlEvaluator *evaluator;
  const SlAtom *end;
  SlAssignmentFunc accept;
  void *data;
} Query;

/* Each function below satisfies its atom, and then the rest of the query. */
static bool satisfy(const Query *query, const SlAtom *atom);

static bool match_term(const Query *query, const SlAtom *atom, const SlTerm *pattern,
                       const SlTerm *target) {
  SL_FOREACH_SOLUTION (sl_match(&query->evaluator->values, pattern, target))
    if (satisfy(query, atom + 1))
      return true;
  return false;
}

/* A strand is a run of every role whose trace begins as its own does. But a listener only shows
 * what the adversary has, and is no evidence that anyone else received it. */
static bool satisfy_role(const Query *query, const SlAtom *atom, const SlStrand *strand,
                         guint height) {
  SlBindings *parameters = &query->evaluator->parameters;
  const SlRole *role = atom->role;
  if (strand->role == role)
    return atom->term ? match_term(query, atom, atom->term, strand->arguments[atom->parameter])
                      : satisfy(query, atom + 1);
  if (height > role->length || (sl_role_is_listener(strand->role) && !sl_role_is_listener(role)))
    return false;
  const SlTerm *values[MOST_READINGS];
  guint count = 0;
  SL_FOREACH_SOLUTION (sl_trace_match(parameters, role->events, strand->events, height)) {
    const SlTerm *value =
        atom->term ? sl_bindings_value(parameters, role->variables[atom->parameter].variable)
                   : NULL;
    query->evaluator->exhausted |=
        count == MOST_READINGS || (atom->term && !value && sl_match_is_open(parameters));
    if (count < MOST_READINGS && (!count || values[count - 1] != value))
      values[count++] = value;
  }
  query->evaluator->exhausted |= parameters->overflowed;
  for (guint i = 0; i < count; i++)
    if (values[i] ? match_term(query, atom, atom->term, values[i]) : satisfy(query, atom + 1))
      return true;
  return false;
}

static bool satisfy_assumption(const Query *query, const SlAtom *atom, SlNode origin) {
  const SlSkeleton *skeleton = query->evaluator->skeleton;
  query->evaluator->work += skeleton->n_assumptions / 8;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    const SlAssumption *assumption = &skeleton->assumptions[i];
    if (assumption->kind == atom->assumption &&
        (!sl_node_exists(origin) || sl_node_equal(origin, assumption->origin)) &&
        match_term(query, atom, atom->term, assumption->term))
      return true;
  }
  return false;
}

static bool satisfy_component(const Query *query, const SlAtom *atom, const SlTerm *whole) {
  if (whole->kind != SL_TERM_TUPLE)
    return match_term(query, atom, atom->term, whole);
  for (guint i = 0; i < whole->arity; i++)
    if (satisfy_component(query, atom, whole->arguments[i]))
      return true;
  return false;
}

static bool are_related(const SlEvaluator *evaluator, SlAtomKind kind, SlEdge edge) {
  const SlSkeleton *skeleton = evaluator->skeleton;
  const SlEvent *from = sl_skeleton_event(skeleton, edge.from),
                *to = sl_skeleton_event(skeleton, edge.to);
  if (kind == SL_ATOM_PRECEDES && evaluator->order_is_open && evaluator->in_conclusion)
    return !sl_order_reaches(evaluator->order, edge.to, edge.from);
  if (kind == SL_ATOM_PRECEDES)
    return !sl_node_equal(edge.from, edge.to) &&
           sl_order_reaches(evaluator->order, edge.from, edge.to);
  if (kind == SL_ATOM_SAME_LOCATION)
    return sl_event_is_at_location(from) && from->place == to->place;
  if (kind == SL_ATOM_COMMUNICATES && !sl_event_is_state(from))
    return from->out && to->kind == SL_EVENT_RECV && from->out == to->in &&
           from->place == to->place;
  return from->out && from->out == to->in &&
         sl_edges_contain(skeleton->leadsto, skeleton->n_leadsto, edge);
}

static bool choose_node(const Query *query, const SlAtom *atom, SlNode first);

static bool satisfy_at(const Query *query, const SlAtom *atom, SlNode first, SlNode node) {
  const SlSkeleton *skeleton = query->evaluator->skeleton;
  if (sl_node_exists(first))
    return are_related(query->evaluator, atom->kind, (SlEdge){first, node}) &&
           satisfy(query, atom + 1);
  if (sl_atom_is_about_role(atom))
    return satisfy_role(query, atom, skeleton->strands[node.strand], node.position);
  if (atom->kind == SL_ATOM_ORIGIN)
    return satisfy_assumption(query, atom, node);
  if (atom->kind == SL_ATOM_TRANSITION)
    return sl_skeleton_is_transition(skeleton, node) && satisfy(query, atom + 1);
  bool needs_state = atom->kind != SL_ATOM_PRECEDES && atom->kind != SL_ATOM_COMMUNICATES;
  if (needs_state && !sl_event_is_state(sl_skeleton_event(skeleton, node)))
    return false;
  return atom->kind == SL_ATOM_STATE_NODE ? satisfy(query, atom + 1)
                                          : choose_node(query, atom, node);
}

typedef struct {
  guint first, end;
  const SlTerm *variable; /* to bind to each in turn, or NULL */
} Range;

static Range range_of(SlEvaluator *evaluator, const SlTerm *term, guint first, guint end) {
  const SlTerm *value =
      term->kind == SL_TERM_VARIABLE ? sl_bindings_value(&evaluator->values, term) : term;
  if (!value)
    return (Range){first, end, term};
  return (Range){MAX(first, value->number), MIN(end, value->number + 1U), NULL};
}

static void bind_number(SlBindings *values, const SlTerm *variable, guint number) {
  if (variable)
    sl_bindings_bind(values, variable, sl_term_number(values->store, variable->sort, number));
}

/* Tries each value of the atom's first node or, given that, of its second. */
static bool choose_node(const Query *query, const SlAtom *atom, SlNode first) {
  SlEvaluator *evaluator = query->evaluator;
  SlNodeTerm term = atom->nodes[sl_node_exists(first)];
  SlBindingsMark mark = sl_bindings_mark(&evaluator->values);
  guint lowest = sl_atom_is_about_role(atom);
  Range strands = range_of(evaluator, term.strand, 0, evaluator->skeleton->n_strands);
  for (guint s = strands.first; s < strands.end && !evaluator->exhausted; s++) {
    Range positions = range_of(evaluator, term.position, lowest,
                               lowest + evaluator->skeleton->strands[s]->height);
    for (guint position = positions.first; position < positions.end; position++) {
      evaluator->work++;
      bind_number(&evaluator->values, strands.variable, s);
      bind_number(&evaluator->values, positions.variable, position);
      if (satisfy_at(query, atom, first, (SlNode){s, position}))
        return true;
      sl_bindings_undo(&evaluator->values, mark);
    }
  }
  return false;
}

static bool satisfy(const Query *query, const SlAtom *atom) {
  SlEvaluator *evaluator = query->evaluator;
  evaluator->exhausted |= ++evaluator->work > MOST_WORK || evaluator->values.overflowed;
  /* A hypothesis that leaves an exponent open has more instances than can be tried. */
  if (atom == query->end && evaluator->values.notes.length && !evaluator->in_conclusion)
    evaluator->exhausted |= sl_match_is_open(&evaluator->values);
  if (evaluator->exhausted)
    return false;
  if (atom == query->end)
    return !query->accept || query->accept(evaluator, query->data);
  if (atom->nodes[0].strand)
    return choose_node(query, atom, SL_NO_NODE);
  if (atom->kind == SL_ATOM_ASSUMED)
    return satisfy_assumption(query, atom, SL_NO_NODE);
  const SlTerm *other = sl_evaluate(evaluator, atom->other);
  if (!other) {
    evaluator->exhausted |= sl_match_is_open(&evaluator->values);
    return false;
  }
  return atom->kind == SL_ATOM_EQUAL ? match_term(query, atom, atom->term, other)
                                     : satisfy_component(query, atom, other);
}

bool sl_find_assignment(SlEvaluator *evaluator, SlConjunction conjunction, SlAssignmentFunc accept,
                        void *data) {
  return satisfy(&(Query){evaluator, conjunction.atoms + conjunction.n_atoms, accept, data},
                 conjunction.atoms);
}

static bool has_no_conclusion(SlEvaluator *evaluator, void *data) {
  const SlFormula *formula = data;
  SlBindingsMark mark = sl_bindings_mark(&evaluator->values);
  bool concluded = false;
  evaluator->in_conclusion = true;
  for (guint i = 0; i < formula->n_conclusions && !concluded; i++)
    concluded = sl_find_assignment(evaluator, formula->conclusions[i], NULL, NULL);
  evaluator->in_conclusion = false;
  sl_bindings_undo(&evaluator->values, mark);
  return !concluded && !evaluator->exhausted;
}

bool sl_find_counterexample(SlEvaluator *evaluator, const SlFormula *formula) {
  return sl_find_assignment(evaluator, formula->hypothesis, has_no_conclusion, (void *)formula);
}
