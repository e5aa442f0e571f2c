#include "arena.h"

#include <stdlib.h>

static ly_block new_block(ly_arena *arena, const size_t bytes) {
  if (bytes < LY_LARGE_BLOCK || bytes / 64 >= arena->reserve_left / 64)
    return (ly_block){malloc(bytes), bytes, 0};
  const ly_block block = {arena->reserve, bytes, 1};
  const size_t aligned = (bytes / 64 + 1) * 64;
  arena->reserve += aligned;
  arena->reserve_left -= aligned;
  return block;
}

static void free_block(ly_block *block) {
  if (!block->is_lent) free(block->memory);
  *block = (ly_block){NULL, 0, 0};
}

void *ly_take(ly_arena *arena, const size_t n, const size_t item_size) {
  const int full = arena->count == arena->room;
  const size_t room = full ? 2 * arena->room + 64 : arena->room;
  ly_block *blocks = full ? realloc(arena->blocks, room * sizeof *blocks) : arena->blocks;
  if (blocks) {
    arena->blocks = blocks;
    arena->room = room;
  }
  if (!blocks || n >= (size_t)-1 / item_size) {
    arena->out_of_memory();
    return NULL;
  }
  const size_t bytes = (n + 1) * item_size;
  ly_block *block = &blocks[arena->count];
  if (arena->count == arena->kept) blocks[arena->kept++] = (ly_block){NULL, 0, 0};
  if (!block->memory || block->bytes != bytes) {
    free_block(block);
    *block = new_block(arena, bytes);
    if (!block->memory) arena->out_of_memory();
  }
  arena->count++;
  return block->memory;
}

void *ly_resize(ly_arena *arena, void *block, const size_t bytes) {
  size_t i = arena->count - 1;
  while (arena->blocks[i].memory != block)
    i--;
  void *resized = realloc(block, bytes);
  if (resized) arena->blocks[i] = (ly_block){resized, 0, 0};
  return resized;
}

/* Blocks that grew are freed at once, since they may be as large as a memory limit allows. */
void ly_release(ly_arena *arena, const size_t count) {
  while (arena->count > count) {
    ly_block *block = &arena->blocks[--arena->count];
    if (block->bytes == 0) free_block(block);
  }
}

void ly_free_arena(ly_arena *arena) {
  while (arena->kept > 0)
    free_block(&arena->blocks[--arena->kept]);
  free(arena->blocks);
  *arena = (ly_arena){.out_of_memory = arena->out_of_memory};
}
