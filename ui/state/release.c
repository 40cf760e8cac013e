#include "ui/state/release.h"

static void release_now(void *data, G_GNUC_UNUSED void *pool_data) {
  g_ptr_array_unref(data);
}

void sl_release_later(void *data, GDestroyNotify release) {
  static GThreadPool *thread;
  if (!data)
    return;
  if (!thread)
    thread = g_thread_pool_new(release_now, NULL, 1, FALSE, NULL);
  GPtrArray *holder = g_ptr_array_new_with_free_func(release);
  g_ptr_array_add(holder, data);
  g_thread_pool_push(thread, holder, NULL);
}
