/* Typed growable arrays. They are inlined, which GArray is not, for the search's inner loops. */
#pragma once

#include <glib.h>

/* A zeroed vector is empty. */
#define SL_VECTOR(Type)                                                                            \
  struct {                                                                                         \
    Type *items;                                                                                   \
    guint length, capacity;                                                                        \
  }

static inline void *sl_vector_grow(void *items, guint *capacity, guint needed, gsize item_size) {
  *capacity = MAX(needed, 2 * *capacity + 8);
  return g_realloc_n(items, *capacity, item_size);
}

#define SL_RESERVE(vector, needed)                                                                 \
  ((void)(G_UNLIKELY((needed) > (vector).capacity) &&                                              \
          ((vector).items = sl_vector_grow((vector).items, &(vector).capacity, needed,             \
                                           sizeof *(vector).items))))

#define SL_PUSH(vector, ...)                                                                       \
  (SL_RESERVE(vector, (vector).length + 1), (vector).items[(vector).length] = __VA_ARGS__,         \
   (void)(vector).length++)
