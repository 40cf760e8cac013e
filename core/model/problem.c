#include "core/model/problem.h"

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
  sl_problem_match(problem, skeleton, &images);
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
