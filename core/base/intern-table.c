#include "core/base/intern-table.h"

#define FIRST_SIZE 64

static gsize size_of_slots(const SlInternTable *table) {
  return (table->mask + 1) * sizeof(SlInternSlot);
}

void sl_intern_table_init(SlInternTable *table) {
  *table = (SlInternTable){.slots = g_new0(SlInternSlot, FIRST_SIZE), .mask = FIRST_SIZE - 1};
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
  table->slots[at] = slot;
}

void sl_intern_table_add(SlInternTable *table, guint64 hash, const void *object) {
  if (2 * ++table->count > table->mask) {
    SlInternSlot *old = table->slots;
    gsize old_size = table->mask + 1;
    table->slots = g_new0(SlInternSlot, 2 * old_size);
    table->mask = 2 * old_size - 1;
    for (gsize i = 0; i < old_size; i++)
      if (old[i].object)
        place(table, old[i]);
    g_free(old);
  }
  place(table, (SlInternSlot){object, hash});
}
