#include "core/search/shapes/separation.h"

#include "core/search/drafts/realization.h"
#include "core/terms/group.h"

/* Terms come in twins here: one as it is in the realized skeleton, and one of the same structure
 * in which no variable occurs twice, but for exponents and group elements, which are only renamed.
 */
typedef struct {
  const SlTerm *tight, *loose;
} Twin;

typedef struct {
  SlWorkspace *workspace;
  const SlSkeleton *tight;
  SlSkeleton *loose;
  guint next_index;
  const SlTerm **renamed;   /* by the index of a variable of the realized skeleton */
  const SlTerm **witnesses; /* by position among the known terms: its loose twin, once needed */
} Separation;

static bool rename_once(const SlTerm *variable, void *data) {
  Separation *separation = data;
  if (!separation->renamed[variable->index])
    separation->renamed[variable->index] =
        sl_term_variable(separation->workspace->store, separation->next_index++, variable->sort);
  return true;
}

static const SlTerm *loosen(Separation *separation, const SlTerm *term) {
  SlTermStore *store = separation->workspace->store;
  if (sl_sort_is_of_group(term->sort)) {
    sl_term_all_variables(term, rename_once, separation);
    return sl_term_instantiate(store, term, separation->renamed);
  }
  if (term->kind == SL_TERM_VARIABLE)
    return sl_term_variable(store, separation->next_index++, term->sort);
  if (!term->variable_bits)
    return term;
  const SlTerm *arguments[SL_MAX_ARITY];
  for (guint i = 0; i < term->arity; i++)
    arguments[i] = loosen(separation, term->arguments[i]);
  return sl_term_apply(store, term->op, arguments);
}

static void loosen_strands(Separation *separation) {
  SlWorkspace *workspace = separation->workspace;
  for (guint s = 0; s < separation->tight->n_strands; s++) {
    const SlStrand *strand = separation->tight->strands[s];
    const SlTerm **arguments = SL_NEW(&workspace->scratch, const SlTerm *, strand->arity);
    for (guint i = 0; i < strand->arity; i++)
      arguments[i] = loosen(separation, strand->arguments[i]);
    separation->loose->strands[s] =
        sl_workspace_strand(workspace, strand->role, strand->height, arguments);
  }
}

/* The two have a common instance, their tight twin, so this cannot fail. It may pick the wrong
 * one of several unifiers, and then the result is turned down later. */
static void join(Separation *separation, const SlTerm *left, const SlTerm *right) {
  sl_solutions_take(sl_unify(&separation->workspace->unifier, left, right));
}

static Twin argument_of(Twin twin, guint i) {
  g_assert(twin.loose);
  return (Twin){twin.tight->arguments[i], twin.loose->arguments[i]};
}

static const SlTerm *find_component(Twin whole, const SlTerm *tight) {
  const SlTerm *found = whole.tight == tight ? whole.loose : NULL;
  for (guint i = 0; !found && whole.tight->kind == SL_TERM_TUPLE && i < whole.tight->arity; i++)
    found = find_component(argument_of(whole, i), tight);
  return found;
}

static void derive(Separation *separation, Twin twin);

/* Retraces how the adversary came to know a term. */
static Twin retrace(Separation *separation, guint position) {
  const SlKnowledge *knowledge = &separation->workspace->knowledge;
  const SlTerm *tight = knowledge->known.members.items[position];
  const SlTerm **witness = &separation->witnesses[position];
  SlProvenance provenance = knowledge->provenance.items[position];
  if (*witness)
    return (Twin){tight, *witness};
  if (provenance.container < 0) {
    Twin message = {sl_skeleton_event(separation->tight, provenance.sender)->out,
                    sl_skeleton_event(separation->loose, provenance.sender)->out};
    *witness = find_component(message, tight);
  } else {
    Twin container = retrace(separation, (guint)provenance.container);
    Twin key = argument_of(container, 1);
    *witness = find_component(argument_of(container, 0), tight);
    derive(separation, (Twin){key.tight->inverse, key.loose->inverse});
  }
  return (Twin){tight, *witness};
}

/* Only what it takes to get at the known powers and exponents has to stay as it is. */
static void derive_in_group(Separation *separation, const SlTerm *term) {
  const SlKnowledge *knowledge = &separation->workspace->knowledge;
  int position = -1;
  if (!sl_knowledge_builds(knowledge, term)) {
    position = sl_term_set_find(&knowledge->known, term);
    if (position < 0)
      position = sl_knowledge_find_power(knowledge, term, G_MAXUINT);
    retrace(separation, (guint)position);
  }
  const SlTerm *known = position < 0 ? NULL : knowledge->known.members.items[position];
  SlFactor factor;
  for (guint side = 0; side < 2; side++) {
    SL_FOREACH_FACTOR (factor, side ? known : term) {
      int learnt = sl_term_set_find(&knowledge->known, factor.variable);
      if (learnt >= 0 && known != term)
        retrace(separation, (guint)learnt);
    }
  }
}

/* Building a term ties fewer variables than replaying it, so that comes first. */
static void derive(Separation *separation, Twin twin) {
  const SlKnowledge *knowledge = &separation->workspace->knowledge;
  if (sl_sort_is_of_group(twin.tight->sort)) {
    derive_in_group(separation, twin.tight);
  } else if (!sl_knowledge_builds(knowledge, twin.tight)) {
    guint position = (guint)sl_term_set_find(&knowledge->known, twin.tight);
    join(separation, twin.loose, retrace(separation, position).loose);
  } else if (!sl_term_is_atom(twin.tight)) {
    for (guint i = 0; i < twin.tight->arity; i++)
      derive(separation, argument_of(twin, i));
  }
}

static void join_events(Separation *separation, SlEdge edge) {
  const SlEvent *from = sl_skeleton_event(separation->loose, edge.from),
                *to = sl_skeleton_event(separation->loose, edge.to);
  join(separation, from->out, to->in);
  if (from->place)
    join(separation, from->place, to->place);
}

static void join_for_receptions(Separation *separation, const SlDraft *realized) {
  SlWorkspace *workspace = separation->workspace;
  SlKnowledge *knowledge = &workspace->knowledge;
  sl_knowledge_begin(knowledge, separation->tight, SL_NO_NODE);
  for (guint s = 0; s < separation->tight->n_strands; s++) {
    sl_knowledge_forget(knowledge);
    for (SlNode node = {s, 0}; node.position < separation->tight->strands[s]->height;
         node.position++) {
      const SlEvent *event = sl_skeleton_event(separation->tight, node);
      if (!event->in || sl_event_is_on_device(event) ||
          (event->place && sl_node_exists(sl_skeleton_state_source(separation->tight, node))))
        continue;
      if (!sl_knowledge_derives(knowledge, event->in))
        sl_knowledge_hear(knowledge, sl_order_clock(&realized->order, node));
      if (sl_skeleton_is_authentic(separation->tight, event) ||
          !sl_knowledge_derives(knowledge, event->in)) {
        join_events(separation,
                    (SlEdge){sl_find_sender(separation->tight, &realized->order, node), node});
        continue;
      }
      separation->witnesses =
          SL_NEW0(&workspace->scratch, const SlTerm *, knowledge->known.members.length);
      derive(separation, (Twin){event->in, sl_skeleton_event(separation->loose, node)->in});
    }
  }
}

static guint first_free_index(const SlSkeleton *skeleton, guint lowest) {
  for (guint s = 0; s < skeleton->n_strands; s++)
    for (guint i = 0; i < skeleton->strands[s]->n_variables; i++)
      lowest = MAX(lowest, skeleton->strands[s]->variables[i]->index + 1);
  return lowest;
}

SlDraft *sl_separate(SlWorkspace *workspace, const SlDraft *realized) {
  const SlSkeleton *view = &workspace->problem->skeleton;
  SlDraft *draft = sl_draft_new(workspace, &realized->skeleton, NULL);
  SlSkeleton *loose = &draft->skeleton;
  draft->move.kind = SL_MOVE_SEPARATED;
  loose->n_assumptions = 0;
  Separation separation = {
      workspace,
      &realized->skeleton,
      loose,
      first_free_index(view, workspace->protocol->first_skeleton_variable),
      SL_NEW0(&workspace->scratch, const SlTerm *, first_free_index(&realized->skeleton, 0)),
      NULL};
  /* Exponents are to stay as they are, so the variables of the point of view give way. */
  if (workspace->has_exponents)
    workspace->unifier.first_kept = separation.next_index;
  loosen_strands(&separation);
  workspace->variable_in_use.length = 0;
  workspace->next_variable = separation.next_index;

  SlBindingsMark mark = sl_bindings_mark(&workspace->unifier);
  for (guint s = 0; s < view->n_strands; s++)
    sl_solutions_take(sl_trace_unify(&workspace->unifier, view->strands[s]->events,
                                     loose->strands[loose->viewpoint[s]]->events,
                                     view->strands[s]->height));
  for (guint i = 0; i < loose->n_leadsto; i++)
    join_events(&separation, loose->leadsto[i]);
  join_for_receptions(&separation, realized);
  sl_draft_substitute(workspace, draft);
  sl_bindings_undo(&workspace->unifier, mark);
  workspace->unifier.first_kept = workspace->protocol->first_skeleton_variable;
  return sl_find_separated(workspace, &realized->skeleton, loose) ? draft : NULL;
}

const SlTerm *sl_find_separated(SlWorkspace *workspace, const SlSkeleton *tight,
                                const SlSkeleton *loose) {
  SlBindings *images = &workspace->matcher;
  SlBindingsMark mark = sl_bindings_mark(images);
  for (guint s = 0; s < tight->n_strands; s++)
    sl_solutions_take(sl_strand_match(images, loose->strands[s], tight->strands[s]));
  bool *met = SL_NEW0(&workspace->scratch, bool, first_free_index(tight, 0));
  const SlTerm *separated = NULL;
  for (guint i = 0; i < images->trail.length && !separated; i++) {
    const SlTerm *image = sl_term_as_renaming(sl_bindings_value(images, images->trail.items[i]));
    if (image && met[image->index])
      separated = image;
    else if (image)
      met[image->index] = true;
  }
  sl_bindings_undo(images, mark);
  return separated;
}

static bool makes_up(const SlStrand *strand, const SlTerm *value) {
  for (guint i = 0; i < strand->arity; i++)
    if (strand->arguments[i] == value &&
        sl_trace_first_use(strand->role->events, strand->height,
                           strand->role->variables[i].variable, SL_USE_CARRIED)
            .outgoing)
      return true;
  return false;
}

typedef struct {
  const SlTerm *variable, *replacement;
  guint occurrences;
} Split;

static bool count_occurrence(const SlTerm *variable, void *data) {
  Split *split = data;
  split->occurrences += variable == split->variable;
  return true;
}

guint sl_count_coincidences(const SlSkeleton *skeleton, const SlAssumption *fresh) {
  bool coincides = false;
  for (guint s = 0; s < skeleton->n_strands && !coincides; s++)
    coincides = s != fresh->origin.strand && makes_up(skeleton->strands[s], fresh->term);
  Split split = {.variable = sl_term_as_renaming(fresh->term)};
  for (guint s = 0; s < skeleton->n_strands && coincides; s++)
    for (guint i = 0; i < skeleton->strands[s]->arity; i++)
      sl_term_all_variables(skeleton->strands[s]->arguments[i], count_occurrence, &split);
  return split.occurrences;
}

static const SlTerm *split_term(SlTermStore *store, const SlTerm *term, Split *split) {
  if (term == split->variable) {
    bool replaced = split->occurrences & 1;
    split->occurrences >>= 1;
    return replaced ? split->replacement : term;
  }
  if (!term->arity)
    return term;
  const SlTerm *arguments[SL_MAX_ARITY];
  for (guint i = 0; i < term->arity; i++)
    arguments[i] = split_term(store, term->arguments[i], split);
  return sl_term_apply(store, term->op, arguments);
}

SlDraft *sl_split_variable(SlWorkspace *workspace, const SlSkeleton *skeleton,
                           const SlTerm *variable, guint occurrences) {
  SlDraft *draft = sl_draft_new(workspace, skeleton, NULL);
  draft->move.kind = SL_MOVE_SEPARATED;
  sl_workspace_reserve_variables(workspace, skeleton);
  Split split = {variable, sl_workspace_fresh_variable(workspace, variable->sort), occurrences};
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    const SlTerm **arguments = SL_NEW(&workspace->scratch, const SlTerm *, strand->arity);
    for (guint i = 0; i < strand->arity; i++)
      arguments[i] = split_term(workspace->store, strand->arguments[i], &split);
    draft->skeleton.strands[s] =
        sl_workspace_strand(workspace, strand->role, strand->height, arguments);
  }
  return draft;
}
