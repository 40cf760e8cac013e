#include "core/witness/witness.h"

#include "core/report/explanation.h"
#include "core/report/verdict.h"
#include "core/witness/derivation.h"

#define STRANDS_TO_SUPPLY_WITH 12
#define STEPS_TO_SUPPLY_IN 5000

static SlAnalysis *seek_run(const SlAnalysis *analysis, const SlProblem *shape, SlAim aim,
                            const SlCancellation *cancellation) {
  SlSearchOptions options = analysis->options;
  options.aim = aim;
  options.keep_cuts = options.settings.goals_sat = false;
  options.settings.depth = 0;
  options.settings.no_isomorphism_check = false;
  options.settings.limit = STEPS_TO_SUPPLY_IN;
  options.settings.bound = 2 * shape->skeleton.n_strands + STRANDS_TO_SUPPLY_WITH;
  return sl_analyze(analysis->model, shape, &options, cancellation, NULL, NULL);
}

static bool can_start_device(const SlProtocol *protocol) {
  for (guint r = 0; r < protocol->n_roles; r++)
    for (guint i = 0; i < protocol->roles[r]->length; i++)
      if (protocol->roles[r]->events[i].kind == SL_EVENT_INIT)
        return true;
  return false;
}

static char *explain_failure(const SlAnalysis *search) {
  const SlStep *root = search->steps->pdata[0];
  const SlProblem *shape = search->problem;
  if (!root->n_unrealized)
    return g_strdup("the search for one was stopped");
  g_autofree char *event = sl_describe_event(&shape->skeleton, &shape->names, root->unrealized[0]);
  if (sl_event_is_on_device(sl_skeleton_event(&shape->skeleton, root->unrealized[0])) &&
      !can_start_device(shape->protocol))
    return g_strdup_printf("%s, but no role has an init to start a device", event);
  if (!search->limits)
    return g_strdup_printf("%s, and no run of the roles can supply all that the shape leaves open",
                           event);
  g_autofree char *verdict = sl_verdict_sentence(search);
  return g_strdup_printf("%s, and the search for strands to supply that was cut short (%s)", event,
                         verdict);
}

/* Puts the strands of the point of view first, in its order. */
static void restore_strand_order(SlSkeleton *skeleton, SlTermStore *store) {
  g_autofree guint *numbers = g_new(guint, skeleton->n_strands);
  g_autofree const SlStrand **strands =
      g_memdup2(skeleton->strands, skeleton->n_strands * sizeof(SlStrand *));
  memset(numbers, 0xff, skeleton->n_strands * sizeof *numbers);
  for (guint i = 0, next = 0; next < skeleton->n_strands; i++) {
    guint s = i < skeleton->n_viewpoint ? skeleton->viewpoint[i] : i - skeleton->n_viewpoint;
    if (numbers[s] == SL_NOWHERE)
      numbers[s] = next++;
  }
  for (guint s = 0; s < skeleton->n_strands; s++)
    skeleton->strands[numbers[s]] = strands[s];
  sl_skeleton_renumber(skeleton, numbers);
  sl_skeleton_renumber_facts(skeleton, store, numbers);
}

static SlBundle *build_bundle(const SlProblem *shape, const SlSkeleton *run,
                              const SlSkeleton *view) {
  SlBundle *bundle = sl_bundle_new(shape->protocol);
  sl_problem_name_variables(shape, run, &bundle->names);
  sl_names_import(&bundle->names, bundle->store);
  SlSkeleton regular = sl_skeleton_import(run, bundle->store);
  restore_strand_order(&regular, bundle->store);
  guint *viewpoint = SL_NEW(sl_term_store_arena(bundle->store), guint, view->n_viewpoint);
  for (guint i = 0; i < view->n_viewpoint; i++)
    viewpoint[i] = regular.viewpoint[view->viewpoint[i]];
  regular.n_viewpoint = view->n_viewpoint;
  regular.viewpoint = viewpoint;
  sl_add_adversary(bundle, &regular);
  /* The checker is to find the origins for itself. */
  for (guint i = 0; i < bundle->graph.n_assumptions; i++)
    bundle->graph.assumptions[i].origin = SL_NO_NODE;
  bundle->well_formed = true;
  return bundle;
}

static SlWitnessStatus status_of(SlBundleVerdict verdict, SlAxioms axioms,
                                 const SlProtocol *protocol) {
  if (verdict == SL_STATE_RESPECTING)
    return SL_WITNESS_CHECKED;
  /* With locations, a rule of either axiom shows itself as a cycle. */
  SlAxioms against_cycles = protocol->has_locations ? SL_AXIOMS_BOTH : SL_AXIOM_OBSERVER_ORDER;
  bool allowed = (verdict == SL_STATE_SPLIT && !(axioms & SL_AXIOM_NO_SPLIT)) ||
                 (verdict == SL_OBSERVER_CYCLE && (axioms & against_cycles) != against_cycles);
  return allowed ? SL_WITNESS_BREAKS_AXIOM : SL_WITNESS_REJECTED;
}

SlWitness *sl_witness_new(const SlAnalysis *analysis, const SlSkeleton *shape,
                          const SlCancellation *cancellation) {
  SlWitness *witness = g_new0(SlWitness, 1);
  witness->model = sl_model_ref(analysis->model);
  g_auto(SlProblem) problem = {0};
  sl_problem_derive(&problem, analysis->problem, shape);

  g_autoptr(SlAnalysis) simple =
      seek_run(analysis, &problem, SL_SEEK_RUN_ON_NEW_DEVICES, cancellation);
  g_autoptr(SlAnalysis) search = simple->shapes->len
                                     ? sl_analysis_ref(simple)
                                     : seek_run(analysis, &problem, SL_SEEK_ANY_RUN, cancellation);
  if (!search->shapes->len) {
    witness->status = SL_WITNESS_NO_BUNDLE;
    witness->reason = explain_failure(search);
    return witness;
  }
  const SlStep *run = search->shapes->pdata[0];
  witness->bundle = build_bundle(&problem, &run->skeleton, shape);
  witness->check = sl_check_bundle(witness->bundle);
  witness->status = status_of(witness->check->verdict, analysis->options.axioms, problem.protocol);
  return witness;
}

void sl_witness_free(SlWitness *witness) {
  g_clear_pointer(&witness->check, sl_check_free);
  g_clear_pointer(&witness->bundle, sl_bundle_free);
  g_free(witness->reason);
  sl_model_unref(witness->model);
  g_free(witness);
}

char *sl_witness_describe(const SlWitness *witness) {
  switch (witness->status) {
  case SL_WITNESS_CHECKED:
    return g_strdup("Checked: the shape has a complete, state-respecting bundle.");
  case SL_WITNESS_BREAKS_AXIOM:
    return g_strdup_printf(
        "The shape has a complete bundle, but it breaks %s, which was switched off.",
        witness->check->verdict == SL_STATE_SPLIT  ? "No State Split"
        : witness->bundle->protocol->has_locations ? "a rule of state"
                                                   : "Observation Ordering");
  case SL_WITNESS_NO_BUNDLE:
    return g_strdup_printf("The shape has no bundle: %s.", witness->reason);
  default:
    return g_strdup_printf(
        "A fault in Strandloom: the checker rejects this shape (%s). Do not rely on it.",
        sl_bundle_verdict_name(witness->check->verdict));
  }
}
