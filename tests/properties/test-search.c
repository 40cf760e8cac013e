/* On random protocols: the search misses nothing, and finds nothing false. */
#include "core/check/execution.h"
#include "core/model/order.h"
#include "core/witness/witness.h"
#include "tests/properties/enumerator.h"
#include "tests/support/random-model.h"
#include "tests/support/support.h"

#define ENUMERATION_BUDGET 6000

static guint count_seeds(guint usually) {
  return g_test_thorough() ? 50 * usually : usually;
}

typedef struct {
  const SlAnalysis *analysis;
  SlBindings images;
  const SlSkeleton *shape, *run;
  SlOrder order;
  guint strand_map[SL_MAX_STRANDS];
  guint n_runs;
} Coverage;

static bool keeps_the_rest(Coverage *coverage, const guint *viewpoint) {
  const SlSkeleton *shape = coverage->shape, *run = coverage->run;
  for (guint i = 0; i < shape->n_viewpoint; i++)
    if (coverage->strand_map[viewpoint[i]] != run->viewpoint[i])
      return false;
  for (guint i = 0; i < shape->n_precedes; i++) {
    SlEdge edge = sl_edge_map(shape->precedes[i], coverage->strand_map);
    if (!sl_order_reaches(&coverage->order, edge.from, edge.to))
      return false;
  }
  for (guint i = 0; i < shape->n_leadsto; i++)
    if (!sl_edges_contain(run->leadsto, run->n_leadsto,
                          sl_edge_map(shape->leadsto[i], coverage->strand_map)))
      return false;
  return true;
}

static bool maps_into_run(Coverage *coverage, const guint *viewpoint, guint strand) {
  if (strand == coverage->shape->n_strands)
    return keeps_the_rest(coverage, viewpoint);
  bool found = false;
  for (guint image = 0; image < coverage->run->n_strands && !found; image++) {
    coverage->strand_map[strand] = image;
    SL_FOREACH_SOLUTION (sl_strand_match(&coverage->images, coverage->shape->strands[strand],
                                         coverage->run->strands[image]))
      found |= maps_into_run(coverage, viewpoint, strand + 1);
  }
  return found;
}

static void assert_covered(const SlSkeleton *run, void *data) {
  Coverage *coverage = data;
  g_auto(SlArena) arena = {0};
  g_assert_true(sl_order_build(&coverage->order, run, &arena));
  coverage->run = run;
  coverage->n_runs++;
  for (guint i = 0; i < coverage->analysis->shapes->len; i++) {
    const SlStep *shape = coverage->analysis->shapes->pdata[i];
    coverage->shape = &shape->skeleton;
    for (const SlStep *step = shape; step; step = step->mirror)
      if (maps_into_run(coverage,
                        step == shape ? shape->skeleton.viewpoint : step->mirrored_viewpoint, 0))
        return;
  }
  g_error("no shape covers a run of %s in:\n%s", roles_of(run),
          coverage->analysis->model->source->text);
}

static void test_every_run_is_an_instance_of_a_shape(const void *with_state) {
  guint n_models_with_runs = 0, n_seeds = count_seeds(300);
  for (guint seed = 0; seed < n_seeds; seed++) {
    g_auto(RandomModel) random = random_model_new(seed, with_state);
    g_autoptr(SlModel) model = random_model_load(&random);
    g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
    if (analysis->limits)
      continue;
    g_autoptr(SlTermStore) store = sl_term_store_fork(analysis->problem->store);
    Coverage coverage = {.analysis = analysis};
    enumerate_runs(analysis->problem, store, ENUMERATION_BUDGET, assert_covered, &coverage);
    sl_bindings_clear(&coverage.images);
    n_models_with_runs += coverage.n_runs > 0;
  }
  g_assert_cmpuint(n_models_with_runs, >, n_seeds / 4);
}

static void assert_round_trip(const SlWitness *witness) {
  const SlSkeleton *graph = &witness->bundle->graph;
  g_autoptr(SlExecution) execution = sl_execution_from_bundle(graph, witness->check);
  guint count;
  g_autofree SlEdge *leadsto = sl_execution_to_leadsto(execution, graph, &count);
  g_assert_nonnull(leadsto);
  g_assert_cmpuint(count, ==, graph->n_leadsto);
  for (guint i = 0; i < count; i++)
    g_assert_true(sl_edges_contain(graph->leadsto, count, leadsto[i]));
}

static void test_every_shape_has_a_checked_bundle(void) {
  guint n_checked = 0, n_seeds = count_seeds(1000);
  for (guint seed = 0; seed < n_seeds; seed++) {
    g_auto(RandomModel) random = random_model_new(seed, seed % 2);
    g_autoptr(SlModel) model = random_model_load(&random);
    g_autoptr(SlAnalysis) analysis =
        analyze(model, 0, seed % 8 == 1 ? SL_AXIOMS_NONE : SL_AXIOMS_BOTH);
    for (guint i = 0; i < MIN(analysis->shapes->len, 10); i++) {
      g_autoptr(SlWitness) witness = sl_witness_new(analysis, shape_of(analysis, i), NULL);
      if (witness->status == SL_WITNESS_REJECTED ||
          (witness->status == SL_WITNESS_NO_BUNDLE && !analysis->problem->protocol->has_state))
        g_error("%s\nShape %u of:\n%s", sl_witness_describe(witness), i + 1, model->source->text);
      if (witness->status == SL_WITNESS_CHECKED)
        assert_round_trip(witness);
      n_checked += witness->status == SL_WITNESS_CHECKED;
    }
  }
  g_assert_cmpuint(n_checked, >, n_seeds / 2);
}

static void assert_no_proof(SlModel *model, const SlSearchOptions *options) {
  g_autoptr(SlAnalysis) analysis =
      sl_analyze(model, model->problems->pdata[0], options, NULL, NULL, NULL);
  if (!analysis->shapes->len && !analysis->limits)
    g_error("an attack has become a proof:\n%s", model->source->text);
}

static bool has_attack(SlModel *model) {
  g_autoptr(SlAnalysis) analysis = analyze(model, 0, SL_AXIOMS_BOTH);
  return analysis->shapes->len > 0;
}

static void test_no_option_turns_an_attack_into_a_proof(void) {
  for (guint seed = 0; seed < count_seeds(400); seed++) {
    g_auto(RandomModel) random = random_model_new(seed, seed % 2);
    g_autoptr(SlModel) model = random_model_load(&random);
    if (!has_attack(model))
      continue;
    SlSearchOptions options[10];
    for (guint i = 0; i < G_N_ELEMENTS(options); i++)
      options[i] = sl_search_options_for(model);
    options[0].settings.bound = seed % 3;
    options[1].settings.limit = seed % 3;
    options[2].settings.depth = 1;
    options[3].timeout = 1e-6;
    options[4].memory_ceiling = 1;
    options[5].settings.check_nonces = true;
    options[6].settings.try_old_strands = true;
    options[7].settings.reverse_nodes = true;
    options[8].settings.no_isomorphism_check = true;
    options[9].axioms = SL_AXIOMS_NONE;
    for (guint i = 0; i < G_N_ELEMENTS(options); i++)
      assert_no_proof(model, &options[i]);
  }
}

static void test_more_roles_or_fewer_secrets_keep_an_attack(void) {
  for (guint seed = 0; seed < count_seeds(400); seed++) {
    g_auto(RandomModel) random = random_model_new(seed, seed % 2);
    g_autoptr(SlModel) whole = random_model_load(&random);
    g_ptr_array_set_size(random.roles, 2);
    g_autoptr(SlModel) smaller = random_model_load(&random);
    random.secrets[0] = '\0';
    g_autoptr(SlModel) careless = random_model_load(&random);
    if (!has_attack(smaller))
      continue;
    SlSearchOptions options = sl_search_options_for(whole);
    assert_no_proof(whole, &options);
    assert_no_proof(careless, &options);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/search/covers-every-run/messages", NULL,
                       test_every_run_is_an_instance_of_a_shape);
  g_test_add_data_func("/search/covers-every-run/state", "",
                       test_every_run_is_an_instance_of_a_shape);
  g_test_add_func("/search/shapes-have-checked-bundles", test_every_shape_has_a_checked_bundle);
  g_test_add_func("/search/options-keep-attacks", test_no_option_turns_an_attack_into_a_proof);
  g_test_add_func("/search/weaker-models-keep-attacks",
                  test_more_roles_or_fewer_secrets_keep_an_attack);
  return g_test_run();
}
