#include "core/search/rules/imposition.h"

#include "core/search/drafts/collapse.h"
#include "core/terms/term-set.h"

/* One branch of the work. The atoms are gone through twice: those about roles come first, since
 * they make the strands and nodes that the others speak of. */
typedef struct {
  SlWorkspace *workspace;
  SlConjunction conclusion;
  const SlCeiling *ceiling;
  SlDrafts *results;
  guint n_values;

  SlDraft *draft;
  const SlTerm **values;
  guint done;
} Branch;

static void impose_rest(Branch branch);

static Branch fork_branch(Branch branch, SlRoom room) {
  branch.draft = sl_draft_copy(branch.workspace, branch.draft);
  sl_draft_reserve(branch.workspace, branch.draft, room);
  sl_draft_substitute(branch.workspace, branch.draft);
  branch.values = SL_COPY(&branch.workspace->scratch, branch.values, branch.n_values);
  return branch;
}

static void go_on(Branch branch) {
  branch.done++;
  impose_rest(branch);
}

static const SlTerm *value_of(Branch branch, const SlTerm *term) {
  return sl_bindings_resolve(&branch.workspace->unifier,
                             sl_term_instantiate(branch.workspace->store, term, branch.values));
}

static SlNode node_of(Branch branch, SlNodeTerm term) {
  return (SlNode){value_of(branch, term.strand)->number, value_of(branch, term.position)->number};
}

static const SlStrand *strand_at(Branch branch, guint strand) {
  return branch.draft->skeleton.strands[strand];
}

static void equate(Branch branch, const SlTerm *left, const SlTerm *right) {
  SL_FOREACH_SOLUTION (sl_unify(&branch.workspace->unifier, left, right))
    go_on(fork_branch(branch, (SlRoom){0}));
}

static const SlStrand *new_run(SlWorkspace *workspace, const SlRole *role, guint height) {
  const SlTerm **arguments = SL_NEW(&workspace->scratch, const SlTerm *, role->arities[height]);
  for (guint i = 0; i < role->arities[height]; i++)
    arguments[i] = sl_workspace_fresh_variable(workspace, role->variables[i].variable->sort);
  return sl_workspace_strand(workspace, role, height, arguments);
}

typedef void (*RunFunc)(Branch branch, const SlAtom *atom, const SlStrand *run);

/* Makes a strand a run of the role, at least this high, and passes on that run. */
static void make_run(Branch branch, guint strand, const SlStrand *run, const SlAtom *atom,
                     RunFunc then) {
  const SlStrand *old = strand_at(branch, strand);
  if (sl_merge_loses_role(run, old))
    return;
  if (branch.ceiling &&
      run->height >
          branch.ceiling->draft->skeleton.strands[branch.ceiling->strand_map[strand]]->height)
    return;
  SL_FOREACH_SOLUTION (sl_trace_unify(&branch.workspace->unifier, run->events, old->events,
                                      MIN(run->height, old->height))) {
    Branch next = fork_branch(branch, (SlRoom){.assumptions = run->n_assumptions});
    SlSkeleton *skeleton = &next.draft->skeleton;
    skeleton->strands[strand] = run;
    sl_skeleton_inherit(skeleton, strand);
    if (old->height >= run->height)
      skeleton->strands[strand] = old;
    sl_draft_substitute(branch.workspace, next.draft);
    then(next, atom, run);
  }
}

static void set_parameter(Branch branch, const SlAtom *atom, const SlStrand *run) {
  if (atom->term)
    equate(branch, value_of(branch, atom->term), run->arguments[atom->parameter]);
  else
    go_on(branch);
}

static void try_again(Branch branch, G_GNUC_UNUSED const SlAtom *atom,
                      G_GNUC_UNUSED const SlStrand *run) {
  branch.draft->lengthened = true;
  impose_rest(branch);
}

/* The atom needs more of a strand than there is. It may go on as any role that it fits. */
static void lengthen(Branch branch, guint strand, guint height) {
  const SlProtocol *protocol = branch.workspace->protocol;
  if (strand_at(branch, strand)->role == protocol->listener &&
      height <= protocol->listener->length) {
    make_run(branch, strand, new_run(branch.workspace, protocol->listener, height), NULL,
             try_again);
    return;
  }
  for (guint r = 0; r < protocol->n_roles; r++)
    if (protocol->roles[r]->length >= height)
      make_run(branch, strand, new_run(branch.workspace, protocol->roles[r], height), NULL,
               try_again);
}

/* An existential strand is any that there is, or a new one. */
static void choose_strand(Branch branch, const SlAtom *atom, guint height) {
  SlWorkspace *workspace = branch.workspace;
  guint count = branch.draft->skeleton.n_strands;
  for (guint s = 0; s < count + !branch.ceiling; s++) {
    if (s == count && count >= MIN(workspace->options->settings.bound, SL_MAX_STRANDS)) {
      workspace->limits |= SL_LIMIT_STRANDS;
      return;
    }
    Branch next = fork_branch(branch, (SlRoom){1, 0, atom->role->n_assumptions});
    if (s == count)
      sl_draft_add_strand(next.draft, new_run(workspace, atom->role, height));
    next.values[atom->nodes[0].strand->index] = sl_term_number(workspace->store, SL_SORT_STRD, s);
    impose_rest(next);
  }
}

static void impose_role(Branch branch, const SlAtom *atom) {
  SlNodeTerm top = atom->nodes[0];
  guint height = value_of(branch, top.position)->number;
  if (!height || height > atom->role->length)
    return;
  if (top.strand->kind == SL_TERM_VARIABLE && !branch.values[top.strand->index]) {
    choose_strand(branch, atom, height);
    return;
  }
  guint s = value_of(branch, top.strand)->number;
  const SlStrand *strand = strand_at(branch, s);
  if (strand->role == atom->role && strand->height >= height)
    set_parameter(branch, atom, strand);
  else
    make_run(branch, s, new_run(branch.workspace, atom->role, height), atom, set_parameter);
}

static void merge(Branch branch, guint first, guint second) {
  const SlStrand *one = strand_at(branch, first), *other = strand_at(branch, second);
  if (branch.ceiling)
    return;
  SL_FOREACH_SOLUTION (sl_trace_unify(&branch.workspace->unifier, one->events, other->events,
                                      MIN(one->height, other->height))) {
    Branch next = fork_branch(branch, (SlRoom){0});
    const guint *numbers =
        sl_draft_merge(branch.workspace, next.draft, MAX(first, second), MIN(first, second));
    for (guint i = 0; i < next.n_values; i++)
      if (next.values[i] && next.values[i]->sort == SL_SORT_STRD)
        next.values[i] =
            sl_term_number(branch.workspace->store, SL_SORT_STRD, numbers[next.values[i]->number]);
    go_on(next);
  }
}

static void impose_equality(Branch branch, const SlTerm *left, const SlTerm *right) {
  if (left == right)
    go_on(branch);
  else if (left->sort == SL_SORT_STRD)
    merge(branch, left->number, right->number);
  else
    equate(branch, left, right);
}

static void add_assumption(Branch branch, SlAssumption assumption) {
  if (assumption.term->size > SL_MAX_TERM_SIZE)
    sl_workspace_stop(branch.workspace, SL_LIMIT_TERM_SIZE);
  branch = fork_branch(branch, (SlRoom){.assumptions = 1});
  branch.draft->skeleton.assumptions[branch.draft->skeleton.n_assumptions++] = assumption;
  go_on(branch);
}

/* Makes the assumption's term be the atom first. */
static void assume_of_atom(Branch branch, SlAssumption assumption, const SlTerm *atom) {
  SlBindings *unifier = &branch.workspace->unifier;
  const SlTerm *term = assumption.term;
  SL_FOREACH_SOLUTION (sl_unify(unifier, term, atom)) {
    assumption.term = sl_bindings_resolve(unifier, atom);
    add_assumption(branch, assumption);
  }
}

static void assume(Branch branch, SlAssumption assumption) {
  if (!sl_assumption_protects(&assumption) || sl_term_is_atom(assumption.term))
    add_assumption(branch, assumption);
  else if (assumption.term->sort == SL_SORT_EXPT)
    assume_of_atom(branch, assumption, sl_workspace_fresh_variable(branch.workspace, SL_SORT_RNDX));
  /* A mesg variable could stand for an atom of any sort, and those cases are not followed. */
  else if (sl_term_is_mesg_variable(assumption.term) && !branch.ceiling)
    branch.workspace->limits |= SL_LIMIT_RULES;
}

/* A key comes with its inverse. */
static void collect_atoms(const SlTerm *term, SlTermSet *atoms) {
  if (sl_term_is_atom(term) && term->variable_bits) {
    sl_term_set_add(atoms, term);
    sl_term_set_add(atoms, term->inverse);
  }
  for (guint i = 0; i < term->arity; i++)
    collect_atoms(term->arguments[i], atoms);
}

/* A value that the node does not make as it stands may yet be one of those that it does. */
static void impose_origin(Branch branch, SlAssumption fresh) {
  const SlStrand *strand = strand_at(branch, fresh.origin.strand);
  const SlTerm *given = strand->events[fresh.origin.position].out;
  SlUse use = sl_freshness_use(fresh.kind, branch.workspace->protocol->dialect);
  if (!given)
    return;
  if (sl_term_is_atom(fresh.term) &&
      sl_strand_first_use(strand, fresh.term, use).position <= fresh.origin.position) {
    add_assumption(branch, fresh);
    return;
  }
  g_auto(SlTermSet) atoms = {0};
  collect_atoms(given, &atoms);
  for (guint i = 0; i < atoms.members.length; i++)
    assume_of_atom(branch, fresh, atoms.members.items[i]);
}

/* One strand comes before another only by way of an event that gives and a later one that needs. */
static void impose_order(Branch branch, SlEdge edge) {
  const SlStrand *source = strand_at(branch, edge.from.strand),
                 *target = strand_at(branch, edge.to.strand);
  if (edge.from.strand == edge.to.strand) {
    if (edge.from.position < edge.to.position)
      go_on(branch);
    return;
  }
  /* Strands of the point of view may be one run, which orders its nodes with no such events. */
  if (branch.draft->move.kind <= SL_MOVE_COLLAPSED && edge.from.position < edge.to.position &&
      !(sl_event_can_precede(&source->events[edge.from.position]) &&
        sl_event_can_follow(&target->events[edge.to.position])))
    merge(branch, edge.from.strand, edge.to.strand);
  while (!sl_event_can_follow(&target->events[edge.to.position]))
    if (!edge.to.position--)
      return;
  while (!sl_event_can_precede(&source->events[edge.from.position])) {
    if (++edge.from.position == source->height) {
      lengthen(branch, edge.from.strand, source->height + 1);
      return;
    }
  }
  if (branch.ceiling) {
    SlEdge image = sl_edge_map(edge, branch.ceiling->strand_map);
    if (!sl_order_reaches(&branch.ceiling->draft->order, image.from, image.to))
      return;
  }
  branch = fork_branch(branch, (SlRoom){.edges = 1});
  sl_draft_add_edge(branch.draft, edge, false);
  go_on(branch);
}

static void impose_passing(Branch branch, SlAtomKind kind, SlEdge edge) {
  const SlEvent *from = sl_skeleton_event(&branch.draft->skeleton, edge.from);
  const SlEvent *to = sl_skeleton_event(&branch.draft->skeleton, edge.to);
  bool of_state = sl_event_is_state(from);
  if (!from->out || !to->in || sl_event_is_state(to) != of_state || !from->place != !to->place ||
      (kind == SL_ATOM_LEADS_TO && !of_state))
    return;
  SL_FOREACH_SOLUTION (sl_unify_all(&branch.workspace->unifier,
                                    (const SlTerm *[]){from->out, from->place},
                                    (const SlTerm *[]){to->in, to->place}, from->place ? 2 : 1)) {
    Branch next = fork_branch(branch, (SlRoom){.edges = 1});
    if (of_state)
      sl_draft_add_edge(next.draft, edge, true);
    go_on(next);
  }
}

static void impose_on_nodes(Branch branch, const SlAtom *atom, SlEdge edge) {
  SlTermStore *store = branch.workspace->store;
  const SlEvent *from = sl_skeleton_event(&branch.draft->skeleton, edge.from);
  const SlEvent *to = sl_skeleton_event(&branch.draft->skeleton, edge.to);
  switch (atom->kind) {
  case SL_ATOM_ORIGIN:
    impose_origin(branch, (SlAssumption){atom->assumption, .term = value_of(branch, atom->term),
                                         .origin = edge.from});
    break;
  case SL_ATOM_STATE_NODE:
    if (sl_event_is_state(from))
      go_on(branch);
    break;
  case SL_ATOM_TRANSITION: {
    const SlTerm *node[] = {value_of(branch, atom->nodes[0].strand),
                            value_of(branch, atom->nodes[0].position)};
    assume(branch, (SlAssumption){SL_FACT, .term = sl_term_apply(store, &sl_trans_predicate, node),
                                  .origin = SL_NO_NODE});
    break;
  }
  case SL_ATOM_PRECEDES:
    impose_order(branch, edge);
    break;
  case SL_ATOM_SAME_LOCATION:
    if (sl_event_is_at_location(from) && sl_event_is_at_location(to))
      equate(branch, from->place, to->place);
    break;
  default:
    impose_passing(branch, atom->kind, edge);
  }
}

static void impose_relation(Branch branch, const SlAtom *atom) {
  SlNode nodes[] = {node_of(branch, atom->nodes[0]),
                    node_of(branch, atom->nodes[atom->nodes[1].strand != NULL])};
  for (guint i = 0; i < 2; i++) {
    if (nodes[i].position >= strand_at(branch, nodes[i].strand)->height) {
      lengthen(branch, nodes[i].strand, nodes[i].position + 1);
      return;
    }
  }
  impose_on_nodes(branch, atom, (SlEdge){nodes[0], nodes[1]});
}

static void impose_rest(Branch branch) {
  guint count = branch.conclusion.n_atoms;
  while (branch.done < 2 * count &&
         sl_atom_is_about_role(&branch.conclusion.atoms[branch.done % count]) !=
             (branch.done < count))
    branch.done++;
  if (sl_workspace_should_stop(branch.workspace))
    return;
  if (branch.done == 2 * count) {
    sl_hull(branch.workspace, sl_draft_copy(branch.workspace, branch.draft), !branch.ceiling,
            branch.results);
    return;
  }
  const SlAtom *atom = &branch.conclusion.atoms[branch.done % count];
  if (sl_atom_is_about_role(atom))
    impose_role(branch, atom);
  else if (atom->kind == SL_ATOM_EQUAL)
    impose_equality(branch, value_of(branch, atom->term), value_of(branch, atom->other));
  else if (atom->kind == SL_ATOM_ASSUMED)
    assume(branch, (SlAssumption){atom->assumption, .term = value_of(branch, atom->term),
                                  .origin = SL_NO_NODE});
  else
    impose_relation(branch, atom);
}

static bool choose_value(const SlTerm *variable, void *data) {
  Branch *branch = data;
  if (!branch->values[variable->index] && !sl_sort_is_number(variable->sort))
    branch->values[variable->index] =
        sl_workspace_fresh_variable(branch->workspace, variable->sort);
  return true;
}

void sl_impose(SlWorkspace *workspace, const SlDraft *draft, SlConjunction conclusion,
               const SlTerm *const *values, guint n_values, const SlCeiling *ceiling,
               SlDrafts *results) {
  Branch branch = {workspace,
                   conclusion,
                   ceiling,
                   results,
                   n_values,
                   (SlDraft *)draft,
                   SL_COPY(&workspace->scratch, values, n_values),
                   0};
  sl_workspace_reserve_variables(workspace, &draft->skeleton);
  for (guint i = 0; i < conclusion.n_atoms; i++)
    sl_atom_all_variables(&conclusion.atoms[i], choose_value, &branch);
  impose_rest(branch);
}
