/* ThreadSanitizer cannot see inside GLib, whose locks are bare futexes. Linked with --wrap, these
 * tell it of the order that each call guarantees, and no more. */
#include <glib.h>

void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name
WRAP(g_mutex_lock);
WRAP(g_mutex_trylock);
WRAP(g_mutex_unlock);
WRAP(g_cond_wait);
WRAP(g_cond_wait_until);
WRAP(g_atomic_rc_box_release_full);

void __wrap_g_mutex_lock(GMutex *mutex) {
  __real_g_mutex_lock(mutex);
  __tsan_acquire(mutex);
}

gboolean __wrap_g_mutex_trylock(GMutex *mutex) {
  gboolean locked = __real_g_mutex_trylock(mutex);
  if (locked)
    __tsan_acquire(mutex);
  return locked;
}

void __wrap_g_mutex_unlock(GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_mutex_unlock(mutex);
}

void __wrap_g_cond_wait(GCond *cond, GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_cond_wait(cond, mutex);
  __tsan_acquire(mutex);
}

gboolean __wrap_g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end) {
  __tsan_release(mutex);
  gboolean signalled = __real_g_cond_wait_until(cond, mutex, end);
  __tsan_acquire(mutex);
  return signalled;
}

static _Thread_local GDestroyNotify pending_clear;

static void clear_after_all_releases(void *box) {
  __tsan_acquire(box);
  pending_clear(box);
}

void __wrap_g_atomic_rc_box_release_full(void *box, GDestroyNotify clear) {
  __tsan_release(box);
  pending_clear = clear;
  __real_g_atomic_rc_box_release_full(box, clear_after_all_releases);
}
