/* Benchmarks print what they measure beside its target. They never fail on speed. */
#pragma once

#include <glib.h>

typedef void (*BenchmarkFunc)(void *data);

/* The median of several calls, in milliseconds. */
double benchmark_median(BenchmarkFunc run, void *data);
void benchmark_report(const char *what, double milliseconds, double target);
