#include "core/base/intern-table.h"

#include <string.h>

#define FIRST_SIZE 64

static gsize size_of_slots(const SlInternTable *table) {
  return (table->mask + 1) * sizeof(SlInternSlot);
}

/* Not calloc(): a page that is read before it is written is mapped twice. */
static SlInternTable empty_table(gsize size) {
  SlInternTable table = {.mask = size - 1};
  table.slots = memset(g_malloc(size_of_slots(&table)), 0, size_of_slots(&table));
  return table;
}

void sl_intern_table_init(SlInternTable *table) {
  *table = empty_table(FIRST_SIZE);
}

void sl_intern_table_copy(SlInternTable *table, const SlInternTable *original) {
  *table = *original;
  table->slots = g_memdup2(original->slots, size_of_slots(original));
}

void sl_intern_table_clear(SlInternTable *table) {
  g_clear_pointer(&table->slots, g_free);
}

gsize sl_intern_table_bytes(const SlInternTable *table) {
  bool about_to_grow = 16 * table->count > 7 * table->mask;
  return (about_to_grow ? 4 : 2) * size_of_slots(table);
}

static void place(SlInternTable *table, SlInternSlot slot) {
  gsize at = slot.hash & table->mask;
  while (table->slots[at].object)
    at = (at + 1) & table->mask;
  table->slots[at].hash = slot.hash;
  __atomic_store_n(&table->slots[at].object, slot.object, __ATOMIC_RELEASE);
  table->count++;
}

SlInternTable sl_intern_table_doubled(const SlInternTable *table) {
  SlInternTable doubled = empty_table(2 * (table->mask + 1));
  for (gsize i = 0; i <= table->mask; i++)
    if (table->slots[i].object)
      place(&doubled, table->slots[i]);
  return doubled;
}

void sl_intern_table_add(SlInternTable *table, guint64 hash, const void *object) {
  if (sl_intern_table_is_full(table)) {
    SlInternTable doubled = sl_intern_table_doubled(table);
    sl_intern_table_clear(table);
    *table = doubled;
  }
  place(table, (SlInternSlot){object, hash});
}
