#include "core/base/shared-table.h"

SlSharedTable *sl_shared_table_new(const SlInternTable *original) {
  SlSharedTable *shared = g_new(SlSharedTable, 1);
  g_mutex_init(&shared->lock);
  sl_intern_table_copy(&shared->table, original);
  return shared;
}

void sl_shared_table_free(SlSharedTable *shared) {
  sl_intern_table_clear(&shared->table);
  g_mutex_clear(&shared->lock);
  g_free(shared);
}

gsize sl_shared_table_bytes(SlSharedTable *shared) {
  g_mutex_lock(&shared->lock);
  gsize bytes = sl_intern_table_bytes(&shared->table);
  g_mutex_unlock(&shared->lock);
  return bytes;
}

static const void *find(const SlInternTable *table, guint64 hash, const void *key,
                        GEqualFunc equal) {
  const void *found;
  for (gsize probe = 0; (found = sl_intern_table_next(table, hash, &probe));)
    if (equal(found, key))
      break;
  return found;
}

const void *sl_shared_table_find(SlSharedTable *shared, guint64 hash, const void *key,
                                 GEqualFunc equal) {
  g_mutex_lock(&shared->lock);
  const void *found = find(&shared->table, hash, key, equal);
  g_mutex_unlock(&shared->lock);
  return found;
}

const void *sl_shared_table_intern(SlSharedTable *shared, guint64 hash, const void *object,
                                   GEqualFunc equal) {
  g_mutex_lock(&shared->lock);
  const void *found = find(&shared->table, hash, object, equal);
  if (!found)
    sl_intern_table_add(&shared->table, hash, object);
  g_mutex_unlock(&shared->lock);
  return found ? found : object;
}
