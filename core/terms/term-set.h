/* A set of terms that remembers the order of insertion and empties in constant time. */
#pragma once

#include "core/base/vector.h"
#include "core/terms/term.h"

typedef struct {
  const SlTerm *term;
  guint position;
  guint generation; /* the slot is free unless this is the set's */
} SlTermSetSlot;

/* A zeroed set is empty. */
typedef struct {
  SL_VECTOR(const SlTerm *) members;
  SlTermSetSlot *slots;
  guint mask, generation;
} SlTermSet;

void sl_term_set_clear(SlTermSet *set);
void sl_term_set_empty(SlTermSet *set);
/* Returns whether the term is new. */
bool sl_term_set_add(SlTermSet *set, const SlTerm *term);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlTermSet, sl_term_set_clear)

/* The term's position among the members, or -1. */
static inline int sl_term_set_find(const SlTermSet *set, const SlTerm *term) {
  if (!set->members.length)
    return -1;
  for (guint at = (guint)term->hash;; at++) {
    const SlTermSetSlot *slot = &set->slots[at & set->mask];
    if (slot->generation != set->generation)
      return -1;
    if (slot->term == term)
      return (int)slot->position;
  }
}

static inline bool sl_term_set_has(const SlTermSet *set, const SlTerm *term) {
  return sl_term_set_find(set, term) >= 0;
}
