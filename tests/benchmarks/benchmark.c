#include "tests/benchmarks/benchmark.h"

#include <stdlib.h>

#define ROUNDS 11

static int compare_times(const void *a, const void *b) {
  double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

double benchmark_median(BenchmarkFunc run, void *data) {
  double times[ROUNDS];
  for (guint i = 0; i < ROUNDS; i++) {
    gint64 start = g_get_monotonic_time();
    run(data);
    times[i] = (double)(g_get_monotonic_time() - start) / 1000;
  }
  qsort(times, ROUNDS, sizeof *times, compare_times);
  return times[ROUNDS / 2];
}

void benchmark_report(const char *what, double milliseconds, double target) {
  g_print("%-64s %8.2f ms (target %g ms: %s)\n", what, milliseconds, target,
          milliseconds < target ? "met" : "MISSED");
}
