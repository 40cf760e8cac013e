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
/* What to allow for it under a ceiling: the allocator may keep the slots that it has outgrown, and
 * the next ones are needed all at once. */
gsize sl_intern_table_bytes(const SlInternTable *table);

/* Gives each object with this hash in turn, then NULL. `probe` starts at 0. */
static inline const void *sl_intern_table_next(const SlInternTable *table, guint64 hash,
                                               gsize *probe) {
  for (;;) {
    const SlInternSlot *slot = &table->slots[(hash + (*probe)++) & table->mask];
    if (!slot->object || slot->hash == hash)
      return slot->object;
  }
}
