#include "core/model/problem.h"

/* Finding where the facts of a point of view went is a search of its own. */
#define MOST_GUESSES 100000

static bool match_from(const SlSkeleton *view, const SlSkeleton *skeleton, guint strand,
                       SlBindings *images) {
  if (strand == view->n_strands)
    return true;
  const SlStrand *image = skeleton->strands[skeleton->viewpoint[strand]];
  SL_FOREACH_SOLUTION (sl_strand_match(images, view->strands[strand], image))
    if (match_from(view, skeleton, strand + 1, images))
      return true;
  return false;
}

bool sl_problem_match(const SlProblem *problem, const SlSkeleton *skeleton, SlBindings *images) {
  if (skeleton->n_viewpoint != problem->skeleton.n_strands ||
      !match_from(&problem->skeleton, skeleton, 0, images))
    return false;
  sl_match_rename_rest(images);
  return true;
}

typedef struct {
  const SlProblem *problem;
  const SlSkeleton *skeleton;
  SlBindings *images;
  guint first_loose; /* on the trail of the images */
  guint guesses;
} FactMatch;

static SlSolutions match_fact(const FactMatch *match, const SlTerm *fact, const SlTerm *target) {
  const SlTerm *patterns[SL_MAX_ARITY];
  for (guint i = 0; i < fact->arity; i++) {
    const SlTerm *argument = fact->arguments[i], *image = target->arguments[i];
    bool is_same_strand = argument->sort == SL_SORT_STRD && image->sort == SL_SORT_STRD &&
                          match->skeleton->viewpoint[argument->number] == image->number;
    if (argument->sort == SL_SORT_STRD && !is_same_strand)
      return sl_no_solutions(match->images);
    patterns[i] = is_same_strand ? image : argument;
  }
  return sl_match_all(match->images, patterns, target->arguments, fact->arity);
}

/* Whether the variables bound from `first` on went to distinct variables of no strand. */
static bool stay_loose(const FactMatch *match, guint first) {
  const SlBindings *images = match->images;
  for (guint i = first; i < images->trail.length; i++) {
    const SlTerm *image = sl_bindings_value(images, images->trail.items[i]);
    if (image->kind != SL_TERM_VARIABLE || image->sort != images->trail.items[i]->sort ||
        sl_skeleton_mentions(match->skeleton, image))
      return false;
    for (guint j = match->first_loose; j < i; j++)
      if (sl_bindings_value(images, images->trail.items[j]) == image)
        return false;
  }
  return true;
}

static bool match_facts_from(FactMatch *match, guint at) {
  const SlSkeleton *view = &match->problem->skeleton, *skeleton = match->skeleton;
  while (at < view->n_assumptions && (view->assumptions[at].kind != SL_FACT ||
                                      sl_skeleton_mentions_all(view, &view->assumptions[at])))
    at++;
  if (at == view->n_assumptions)
    return true;
  const SlTerm *fact = view->assumptions[at].term;
  guint n_bound = match->images->trail.length;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    const SlAssumption *target = &skeleton->assumptions[i];
    if (target->kind == SL_FACT && target->term->op == fact->op && match->guesses++ < MOST_GUESSES)
      SL_FOREACH_SOLUTION (match_fact(match, fact, target->term))
        if (stay_loose(match, n_bound) && match_facts_from(match, at + 1))
          return true;
  }
  /* A rule may have given the variable a value. */
  return match->problem->protocol->n_rules && match_facts_from(match, at + 1);
}

void sl_problem_match_facts(const SlProblem *problem, const SlSkeleton *skeleton,
                            SlBindings *images) {
  match_facts_from(&(FactMatch){problem, skeleton, images, images->trail.length, 0}, 0);
}

int sl_problem_priority(const SlProblem *problem, const SlSkeleton *skeleton, SlNode node) {
  for (guint i = 0; i < problem->n_priorities && skeleton->n_viewpoint; i++)
    if (sl_node_equal(sl_node_map(problem->priorities[i].node, skeleton->viewpoint), node))
      return problem->priorities[i].priority;
  return skeleton->strands[node.strand]->role->priorities[node.position];
}

typedef struct {
  SlNames *names;
  SlName wish;
} Naming;

static bool suggest(const SlTerm *variable, void *data) {
  Naming *naming = data;
  sl_names_suggest(naming->names, variable, naming->wish);
  return true;
}

static void name_after_viewpoint(const SlProblem *problem, const SlSkeleton *skeleton,
                                 SlNames *names) {
  g_auto(SlBindings) images = {0};
  if (sl_problem_match(problem, skeleton, &images))
    sl_problem_match_facts(problem, skeleton, &images);
  for (guint i = 0; i < problem->names.variables.length; i++) {
    const SlNamedVariable *named = &problem->names.variables.items[i];
    const SlTerm *image = sl_bindings_value(&images, named->variable);
    image = image ? sl_term_as_renaming(image) : NULL;
    if (image && !sl_names_has(names, image))
      sl_names_declare(names, image, named->name);
  }
}

/* First those that fill a parameter by themselves, then those inside larger values. */
static void name_after_parameters(const SlSkeleton *skeleton, bool whole_only, SlNames *names) {
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    for (guint i = 0; i < strand->arity; i++) {
      Naming naming = {names, strand->role->variables[i].name};
      bool whole = sl_term_as_renaming(strand->arguments[i]) && !sl_role_is_listener(strand->role);
      if (whole == whole_only)
        sl_term_all_variables(strand->arguments[i], suggest, &naming);
    }
  }
}

void sl_name_other_variables(const SlSkeleton *skeleton, SlNames *names) {
  name_after_parameters(skeleton, true, names);
  name_after_parameters(skeleton, false, names);
  /* A rule may speak of a value that no strand has. */
  Naming naming = {names, {g_intern_static_string("v"), -1}};
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    sl_term_all_variables(skeleton->assumptions[i].term, suggest, &naming);
}

void sl_problem_name_variables(const SlProblem *problem, const SlSkeleton *skeleton,
                               SlNames *names) {
  sl_names_empty(names);
  name_after_viewpoint(problem, skeleton, names);
  sl_name_other_variables(skeleton, names);
}

void sl_problem_derive(SlProblem *derived, const SlProblem *problem, const SlSkeleton *skeleton) {
  *derived = (SlProblem){.number = problem->number,
                         .syntax = problem->syntax,
                         .protocol = problem->protocol,
                         .store = sl_term_store_fork(problem->protocol->store),
                         .well_formed = true};
  SlSkeleton *view = &derived->skeleton;
  *view = sl_skeleton_import(skeleton, derived->store);
  view->n_viewpoint = view->n_strands;
  view->viewpoint = SL_NEW(sl_term_store_arena(derived->store), guint, view->n_strands);
  for (guint s = 0; s < view->n_strands; s++)
    view->viewpoint[s] = s;
  sl_problem_name_variables(problem, skeleton, &derived->names);
  sl_names_import(&derived->names, derived->store);
}

void sl_problem_clear(SlProblem *problem) {
  g_clear_pointer(&problem->store, sl_term_store_unref);
  sl_names_clear(&problem->names);
  g_free(problem->records.items);
  g_free(problem->closing_remarks.items);
}
