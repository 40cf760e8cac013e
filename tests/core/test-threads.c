/* Spare threads change no result. `./dev threads` runs these under ThreadSanitizer. */
#include "core/report/cpsa-output.h"
#include "core/search/batch.h"
#include "tests/support/random-model.h"
#include "tests/support/support.h"

#define N_SPARE 3
#define N_RANDOM_MODELS 300
#define LONG_WAIT (120 * G_TIME_SPAN_SECOND)

static char *describe(const SlAnalysis *analysis) {
  GString *text = g_string_new(NULL);
  SlFormWriter writer;
  sl_form_writer_init(&writer, text, analysis->options.settings.margin);
  for (guint i = 0; i < analysis->steps->len; i++) {
    const SlStep *step = analysis->steps->pdata[i];
    sl_write_cpsa_step(&writer, analysis, step, 0);
    g_string_append_printf(text, "status %u, %u cuts\n", step->status, step->n_cuts);
  }
  g_string_append_printf(text, "limits %x, %u explored\n", analysis->limits, analysis->n_explored);
  sl_form_writer_clear(&writer);
  return g_string_free(text, FALSE);
}

static SlAnalysis *analyze_both_ways(SlModel *model, guint index, SlSearchOptions options) {
  const SlProblem *problem = model->problems->pdata[index];
  options.keep_cuts = true;
  g_assert_null(options.spare_threads);
  g_autoptr(SlAnalysis) alone = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  int spare = N_SPARE;
  options.spare_threads = &spare;
  SlAnalysis *helped = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  g_assert_cmpint(spare, ==, N_SPARE);
  g_autofree char *expected = describe(alone);
  g_autofree char *actual = describe(helped);
  g_assert_cmpstr(actual, ==, expected);
  return helped;
}

static void test_same_result(const void *file) {
  g_autoptr(SlModel) model = load_file(file);
  SlSearchOptions options = sl_search_options_for(model);
  for (guint i = 0; i < model->problems->len; i++) {
    options.axioms = SL_AXIOMS_NONE;
    sl_analysis_unref(analyze_both_ways(model, i, options));
    options.axioms = SL_AXIOMS_BOTH;
    g_autoptr(SlAnalysis) analysis = analyze_both_ways(model, i, options);
    assert_shapes_are_checked(analysis);
  }
}

static void test_random_models(void) {
  guint n_large = 0;
  for (guint seed = 0; seed < N_RANDOM_MODELS; seed++) {
    g_auto(RandomModel) random = random_model_new(seed, seed % 2);
    g_autoptr(SlModel) model = random_model_load(&random);
    SlSearchOptions options = sl_search_options_for(model);
    options.settings.limit = 100;
    options.settings.bound = 7;
    g_autoptr(SlAnalysis) analysis = analyze_both_ways(model, 0, options);
    n_large += analysis->steps->len > 50;
  }
  g_assert_cmpuint(n_large, >, 0);
}

/* Threads go past the step limit before they learn of it. */
static void test_same_limits(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  SlSearchOptions options = sl_search_options_for(model);
  for (options.settings.limit = 30; options.settings.limit < 600; options.settings.limit *= 2) {
    for (options.settings.bound = 7; options.settings.bound < 11; options.settings.bound++) {
      g_autoptr(SlAnalysis) analysis = analyze_both_ways(model, 0, options);
      g_assert_cmpuint(analysis->limits, !=, 0);
    }
  }
}

typedef struct {
  int spare;
  SlCancellation cancellation;
} Watch;

static void cancel_once_all_help(G_GNUC_UNUSED SlAnalysis *analysis, void *data) {
  Watch *watch = data;
  if (!g_atomic_int_get(&watch->spare))
    sl_cancellation_request(&watch->cancellation);
}

static void test_stopping(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  const SlProblem *problem = model->problems->pdata[0];
  Watch watch = {.spare = N_SPARE};
  SlSearchOptions options = sl_search_options_for(model);
  options.spare_threads = &watch.spare;
  g_autoptr(SlAnalysis) cancelled =
      sl_analyze(model, problem, &options, &watch.cancellation, cancel_once_all_help, &watch);
  g_assert_cmpuint(cancelled->limits, ==, SL_LIMIT_CANCELLED);

  options.timeout = 0.05;
  g_autoptr(SlAnalysis) late = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  g_assert_cmpuint(late->limits, ==, SL_LIMIT_TIME);

  options.timeout = 0;
  options.memory_ceiling = 4 << 20;
  g_autoptr(SlAnalysis) large = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  g_assert_cmpuint(large->limits, ==, SL_LIMIT_MEMORY);
  g_assert_cmpint(watch.spare, ==, N_SPARE);
}

/* Threads take memory of their own, so with them a search cannot get further under a ceiling. */
static void test_ceiling_counts_what_threads_share(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  const SlProblem *problem = model->problems->pdata[0];
  SlSearchOptions options = sl_search_options_for(model);
  options.memory_ceiling = 48 << 20;
  g_autoptr(SlAnalysis) alone = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  int spare = 1;
  options.spare_threads = &spare;
  g_autoptr(SlAnalysis) helped = sl_analyze(model, problem, &options, NULL, NULL, NULL);
  g_assert_cmpuint(helped->limits, ==, SL_LIMIT_MEMORY);
  g_assert_cmpuint(helped->steps->len, <=, alone->steps->len + alone->steps->len / 20);
}

static void test_batch(void) {
  g_autoptr(SlModel) model = load_file("data/examples/envelope.scm");
  SlJob jobs[6];
  for (guint i = 0; i < G_N_ELEMENTS(jobs); i++) {
    jobs[i] = (SlJob){model->problems->pdata[i % 2], sl_search_options_for(model)};
    jobs[i].options.axioms = i < 4 ? SL_AXIOMS_BOTH : SL_AXIOMS_NONE;
  }
  SlBatch *batch = sl_batch_start(model, jobs, G_N_ELEMENTS(jobs), 4, NULL, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(jobs); i++) {
    g_auto(SlProgress) progress = sl_batch_progress(batch, i, LONG_WAIT);
    g_assert_true(progress.done);
    sl_batch_discard(batch, i);
    g_autoptr(SlAnalysis) alone =
        sl_analyze(model, jobs[i].problem, &jobs[i].options, NULL, NULL, NULL);
    g_autofree char *expected = describe(alone);
    g_autofree char *actual = describe(progress.analysis);
    g_assert_cmpstr(actual, ==, expected);
  }
  sl_batch_join(batch);
}

static void count_change(void *count) {
  g_atomic_int_inc((int *)count);
}

static void test_abandoning_a_batch(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  SlJob job = {model->problems->pdata[0], sl_search_options_for(model)};
  int n_changes = 0;
  SlBatch *batch = sl_batch_start(model, (SlJob[]){job, job}, 2, 4, count_change, &n_changes);
  while (g_atomic_int_get(&n_changes) < 3) {
    g_auto(SlProgress) progress = sl_batch_progress(batch, 0, 10000);
    g_assert_false(progress.done);
  }
  sl_batch_abandon(batch);
  int at_the_end = g_atomic_int_get(&n_changes);
  g_usleep(200000);
  g_assert_cmpint(g_atomic_int_get(&n_changes), ==, at_the_end);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/threads/abandon", test_abandoning_a_batch);
  g_test_add_data_func("/threads/state", "data/examples/envelope.scm", test_same_result);
  g_test_add_data_func("/threads/messages", "data/examples/yahalom.scm", test_same_result);
  g_test_add_data_func("/threads/exponents", "tests/models/exponents.scm", test_same_result);
  g_test_add_func("/threads/random", test_random_models);
  g_test_add_func("/threads/limits", test_same_limits);
  g_test_add_func("/threads/stop", test_stopping);
  g_test_add_func("/threads/ceiling", test_ceiling_counts_what_threads_share);
  g_test_add_func("/threads/batch", test_batch);
  return g_test_run();
}
