#include "arena.h"

#include <stdlib.h>

void *ly_take(ly_arena *arena, const size_t n, const size_t item_size) {
  if (arena->count == arena->room) {
    void **blocks = realloc(arena->blocks, (2 * arena->room + 64) * sizeof *blocks);
    if (!blocks) {
      arena->out_of_memory();
      return NULL;
    }
    arena->blocks = blocks;
    arena->room = 2 * arena->room + 64;
  }
  void *block = n < (size_t)-1 / item_size ? malloc((n + 1) * item_size) : NULL;
  if (!block) arena->out_of_memory();
  return arena->blocks[arena->count++] = block;
}

void *ly_resize(ly_arena *arena, void *block, const size_t bytes) {
  size_t i = arena->count - 1;
  while (arena->blocks[i] != block)
    i--;
  void *resized = realloc(block, bytes);
  if (resized) arena->blocks[i] = resized;
  return resized;
}

void ly_release(ly_arena *arena, const size_t count) {
  while (arena->count > count)
    free(arena->blocks[--arena->count]);
}

void ly_free_arena(ly_arena *arena) {
  ly_release(arena, 0);
  free(arena->blocks);
  arena->blocks = NULL;
  arena->room = 0;
}
