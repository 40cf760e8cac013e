/* An intern table on which threads agree. Each keeps a table of its own in front of it, so the lock
 * is taken only for an object that the thread has not met. */
#pragma once

#include "core/base/intern-table.h"

typedef struct {
  GMutex lock;
  SlInternTable table;
} SlSharedTable;

/* It starts with the objects of `original`. */
SlSharedTable *sl_shared_table_new(const SlInternTable *original);
void sl_shared_table_free(SlSharedTable *shared);
gsize sl_shared_table_bytes(SlSharedTable *shared);

/* The object that equals `key`, or NULL. */
const void *sl_shared_table_find(SlSharedTable *shared, guint64 hash, const void *key,
                                 GEqualFunc equal);
/* The object that equals `object`, which is added if it is the first. It must not change later. */
const void *sl_shared_table_intern(SlSharedTable *shared, guint64 hash, const void *object,
                                   GEqualFunc equal);
