/* Bump allocation for objects that all die together. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <string.h>

typedef struct SlArenaBlock SlArenaBlock;

/* A zeroed arena is empty and ready for use. */
typedef struct {
  SlArenaBlock *block; /* the one being filled; it links to the earlier ones */
  SlArenaBlock *spare; /* given back by a release, kept for reuse */
  char *next, *end;
  gsize reserved; /* bytes taken from the system */
} SlArena;

typedef struct {
  SlArenaBlock *block;
  char *next, *end;
} SlArenaMark;

void sl_arena_clear(SlArena *arena);
/* Takes over the objects of `other`, leaving it empty. Marks in either are no longer good. */
void sl_arena_adopt(SlArena *arena, SlArena *other);
void sl_arena_grow(SlArena *arena, gsize size);

/* Never NULL, even for no bytes. */
static inline void *sl_arena_alloc(SlArena *arena, gsize size) {
  size = (size + 7) & ~(gsize)7;
  if (G_UNLIKELY(!arena->next || (gsize)(arena->end - arena->next) < size))
    sl_arena_grow(arena, size);
  void *memory = arena->next;
  arena->next += size;
  return memory;
}

static inline void *sl_arena_alloc0(SlArena *arena, gsize size) {
  return memset(sl_arena_alloc(arena, size), 0, size);
}

/* Copies `size` bytes into a new area that has `room` more after them. */
static inline void *sl_arena_extend(SlArena *arena, const void *data, gsize size, gsize room) {
  void *copy = sl_arena_alloc(arena, size + room);
  return size ? memcpy(copy, data, size) : copy;
}

char *sl_arena_strndup(SlArena *arena, const char *text, gsize length);

#define SL_NEW(arena, Type, count) ((Type *)sl_arena_alloc(arena, sizeof(Type) * (count)))
#define SL_NEW0(arena, Type, count) ((Type *)sl_arena_alloc0(arena, sizeof(Type) * (count)))
#define SL_COPY(arena, items, count) SL_COPY_WITH_ROOM(arena, items, count, 0)
#define SL_COPY_WITH_ROOM(arena, items, count, room)                                               \
  sl_arena_extend(arena, items, sizeof(*(items)) * (count), sizeof(*(items)) * (room))

static inline SlArenaMark sl_arena_mark(const SlArena *arena) {
  return (SlArenaMark){arena->block, arena->next, arena->end};
}

/* Frees everything allocated since the mark was taken. */
void sl_arena_release(SlArena *arena, SlArenaMark mark);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlArena, sl_arena_clear)
