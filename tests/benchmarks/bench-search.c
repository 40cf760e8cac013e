/* How a search that never ends scales with its size and with threads, and the memory it takes. */
#include "tests/benchmarks/benchmark.h"
#include "tests/support/support.h"

#include <sys/resource.h>

#define SMALL_LIMIT 20000
#define CEILING_MIB 256

typedef struct {
  SlModel *model;
  SlSearchOptions options;
  guint n_explored, limits;
} Run;

static void search(void *data) {
  Run *run = data;
  g_autoptr(SlAnalysis) analysis =
      sl_analyze(run->model, run->model->problems->pdata[0], &run->options, NULL, NULL, NULL);
  run->n_explored = analysis->n_explored;
  run->limits = analysis->limits;
}

static double microseconds_a_skeleton(Run run, guint limit, int spare_threads) {
  run.options.settings.limit = limit;
  run.options.spare_threads = &spare_threads;
  double milliseconds = benchmark_median(search, &run);
  g_assert_cmpuint(run.limits, ==, SL_LIMIT_STEPS);
  double each = 1000 * milliseconds / run.n_explored;
  g_print("%7u skeletons, %d spare threads: %7.1f ms, %5.2f us each\n", run.n_explored,
          spare_threads, milliseconds, each);
  return each;
}

static long peak_kib(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

/* The peak is the process's, so this comes first. */
static void measure_memory(Run run) {
  int spare_threads = 1;
  run.options.spare_threads = &spare_threads;
  run.options.memory_ceiling = (gsize)CEILING_MIB << 20;
  long before = peak_kib();
  search(&run);
  g_assert_cmpuint(run.limits, ==, SL_LIMIT_MEMORY);
  double used = (double)(peak_kib() - before) / 1024;
  g_print("Peak memory of an endless search: %.1f MiB (target %d MiB: %s)\n", used, CEILING_MIB,
          used <= CEILING_MIB ? "met" : "MISSED");
}

int main(void) {
  g_autoptr(SlModel) model = load_file("tests/models/endless.scm");
  Run run = {model, .options = sl_search_options_for(model)};
  measure_memory(run);
  double small = microseconds_a_skeleton(run, SMALL_LIMIT, 0);
  double large = microseconds_a_skeleton(run, 10 * SMALL_LIMIT, 0);
  double helped = microseconds_a_skeleton(run, 10 * SMALL_LIMIT, 1);
  g_print("Cost of a skeleton in a search ten times larger: %.2fx (target 2x: %s)\n", large / small,
          large <= 2 * small ? "met" : "MISSED");
  g_print("Two threads against one: %.2fx (target 1.6x: %s)\n", large / helped,
          large >= 1.6 * helped ? "met" : "MISSED");
  return 0;
}
