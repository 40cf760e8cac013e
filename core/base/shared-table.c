#include "core/base/shared-table.h"

#include "core/base/vector.h"

#define MOST_SPINS 200

struct SlSharedTable {
  GMutex lock;
  SlInternTable table;
  SL_VECTOR(SlInternTable) outgrown; /* some view may still be of these */
};

SlSharedTable *sl_shared_table_new(const SlInternTable *table) {
  SlSharedTable *shared = g_new0(SlSharedTable, 1);
  g_mutex_init(&shared->lock);
  shared->table = *table;
  return shared;
}

SlInternTable sl_shared_table_dissolve(SlSharedTable *shared) {
  SlInternTable table = shared->table;
  for (guint i = 0; i < shared->outgrown.length; i++)
    sl_intern_table_clear(&shared->outgrown.items[i]);
  g_free(shared->outgrown.items);
  g_mutex_clear(&shared->lock);
  g_free(shared);
  return table;
}

/* The lock is held for much less time than a thread takes to sleep and wake. */
static void lock_soon(GMutex *lock) {
  for (guint spins = 0; spins < MOST_SPINS; spins++)
    if (g_mutex_trylock(lock))
      return;
  g_mutex_lock(lock);
}

const void *sl_shared_table_intern(SlSharedTable *shared, SlInternTable *view, guint64 hash,
                                   const void *object, GEqualFunc equal) {
  SlInternTable *table = &shared->table;
  lock_soon(&shared->lock);
  const void *found;
  for (gsize probe = 0; (found = sl_intern_table_next(table, hash, &probe));)
    if (equal(found, object))
      break;
  if (!found) {
    if (sl_intern_table_is_full(table)) {
      SL_PUSH(shared->outgrown, *table);
      *table = sl_intern_table_doubled(table);
    }
    sl_intern_table_add(table, hash, object);
  }
  *view = *table;
  g_mutex_unlock(&shared->lock);
  return found ? found : object;
}

void sl_shared_table_refresh(SlSharedTable *shared, SlInternTable *view) {
  lock_soon(&shared->lock);
  *view = shared->table;
  g_mutex_unlock(&shared->lock);
}
