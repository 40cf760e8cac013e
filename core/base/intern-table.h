/* An open-addressed set of objects, looked up by a hash that the caller computes. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  const void *object; /* NULL in a free slot */
  guint64 hash;
} SlInternSlot;

typedef struct {
  SlInternSlot *slots;
  gsize mask, count;
} SlInternTable;

void sl_intern_table_init(SlInternTable *table);
void sl_intern_table_copy(SlInternTable *table, const SlInternTable *original);
void sl_intern_table_clear(SlInternTable *table);
void sl_intern_table_add(SlInternTable *table, guint64 hash, const void *object);
/* A new table with the same objects and twice the room. */
SlInternTable sl_intern_table_doubled(const SlInternTable *table);
/* What to allow for it under a ceiling: the allocator may keep the slots that it has outgrown, and
 * the next ones are needed all at once. */
gsize sl_intern_table_bytes(const SlInternTable *table);

/* Whether adding to it would move its slots. */
static inline bool sl_intern_table_is_full(const SlInternTable *table) {
  return 2 * (table->count + 1) > table->mask;
}

/* Gives each object with this hash in turn, then NULL. `probe` starts at 0. Another thread may be
 * filling a slot meanwhile. */
static inline const void *sl_intern_table_next(const SlInternTable *table, guint64 hash,
                                               gsize *probe) {
  for (;;) {
    const SlInternSlot *slot = &table->slots[(hash + (*probe)++) & table->mask];
    const void *object = __atomic_load_n(&slot->object, __ATOMIC_ACQUIRE);
    if (!object || slot->hash == hash)
      return object;
  }
}
