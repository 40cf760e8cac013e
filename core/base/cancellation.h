/* How long work learns that it is no longer wanted. It stands in for a GCancellable, and may ask
 * one: loading GIO would double the time that the command line takes for a small model. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A zeroed one is only ever requested by sl_cancellation_request(). Any thread may use it. */
typedef struct {
  int requested;                /* atomic */
  bool (*ask)(void *authority); /* or NULL */
  void *authority;
} SlCancellation;

static inline void sl_cancellation_request(SlCancellation *cancellation) {
  g_atomic_int_set(&cancellation->requested, true);
}

/* NULL is never requested. */
static inline bool sl_cancellation_is_requested(const SlCancellation *cancellation) {
  return cancellation && (g_atomic_int_get(&cancellation->requested) ||
                          (cancellation->ask && cancellation->ask(cancellation->authority)));
}
