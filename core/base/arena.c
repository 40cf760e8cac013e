#include "core/base/arena.h"

#define SMALLEST_BLOCK ((gsize)4 << 10)
#define LARGEST_BLOCK ((gsize)1 << 20)

struct SlArenaBlock {
  SlArenaBlock *previous;
  gsize size;
  char bytes[];
};

static void free_blocks(SlArenaBlock *block) {
  while (block) {
    SlArenaBlock *previous = block->previous;
    g_free(block);
    block = previous;
  }
}

void sl_arena_clear(SlArena *arena) {
  free_blocks(arena->block);
  free_blocks(arena->spare);
  *arena = (SlArena){0};
}

static void append_blocks(SlArenaBlock **list, SlArenaBlock *blocks) {
  while (*list)
    list = &(*list)->previous;
  *list = blocks;
}

void sl_arena_adopt(SlArena *arena, SlArena *other) {
  append_blocks(&arena->block, other->block);
  append_blocks(&arena->spare, other->spare);
  arena->reserved += other->reserved;
  *other = (SlArena){0};
}

static SlArenaBlock *take_spare(SlArena *arena, gsize size) {
  for (SlArenaBlock **link = &arena->spare; *link; link = &(*link)->previous) {
    SlArenaBlock *block = *link;
    if (block->size >= size) {
      *link = block->previous;
      return block;
    }
  }
  return NULL;
}

void sl_arena_grow(SlArena *arena, gsize size) {
  SlArenaBlock *block = take_spare(arena, size);
  if (!block) {
    gsize usual = CLAMP(arena->reserved, SMALLEST_BLOCK, LARGEST_BLOCK);
    size = MAX(size, usual);
    block = g_malloc(sizeof *block + size);
    block->size = size;
    arena->reserved += size;
  }
  block->previous = arena->block;
  arena->block = block;
  arena->next = block->bytes;
  arena->end = block->bytes + block->size;
}

char *sl_arena_strndup(SlArena *arena, const char *text, gsize length) {
  char *copy = sl_arena_extend(arena, text, length, 1);
  copy[length] = '\0';
  return copy;
}

void sl_arena_release(SlArena *arena, SlArenaMark mark) {
  while (arena->block != mark.block) {
    SlArenaBlock *block = arena->block;
    arena->block = block->previous;
    block->previous = arena->spare;
    arena->spare = block;
  }
  arena->next = mark.next;
  arena->end = mark.end;
}
