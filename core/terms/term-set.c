#include "core/terms/term-set.h"

void sl_term_set_clear(SlTermSet *set) {
  g_free(set->members.items);
  g_free(set->slots);
  *set = (SlTermSet){0};
}

void sl_term_set_empty(SlTermSet *set) {
  set->members.length = 0;
  if (++set->generation == G_MAXUINT)
    sl_term_set_clear(set);
}

/* The slot that holds the term, or the free one where it belongs. */
static SlTermSetSlot *slot_for(const SlTermSet *set, const SlTerm *term) {
  for (guint at = (guint)term->hash;; at++) {
    SlTermSetSlot *slot = &set->slots[at & set->mask];
    if (slot->generation != set->generation || slot->term == term)
      return slot;
  }
}

static void grow(SlTermSet *set) {
  g_free(set->slots);
  set->mask = set->mask ? 2 * set->mask + 1 : 127;
  set->slots = g_new0(SlTermSetSlot, set->mask + 1);
  set->generation = 1;
  for (guint i = 0; i < set->members.length; i++)
    *slot_for(set, set->members.items[i]) = (SlTermSetSlot){set->members.items[i], i, 1};
}

bool sl_term_set_add(SlTermSet *set, const SlTerm *term) {
  if (4 * set->members.length >= set->mask)
    grow(set);
  SlTermSetSlot *slot = slot_for(set, term);
  if (slot->generation == set->generation)
    return false;
  *slot = (SlTermSetSlot){term, set->members.length, set->generation};
  SL_PUSH(set->members, term);
  return true;
}
