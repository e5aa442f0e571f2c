/* Memory for work whose size is not known beforehand. The owner frees all of it with one call, so
   the work may be abandoned at any point. */
#ifndef LY_CORE_ARENA_H
#define LY_CORE_ARENA_H

#include <stddef.h>

typedef struct {
  void *memory;
  size_t bytes; /* 0 once it has been resized */
  int is_lent;  /* whether it is a part of the reserve */
} ly_block;

/* The blocks from `count` to `kept` - 1 are released. One is handed out again if the same size is
   asked for in its place, as when one table is solved many times: fresh memory is slow to touch. */
typedef struct {
  ly_block *blocks;
  size_t count, kept, room;
  char *reserve; /* memory that the owner lends for large blocks, while it lasts; may be NULL */
  size_t reserve_left;
  void (*out_of_memory)(void); /* does not return */
} ly_arena;

/* Room for n items; never NULL. */
void *ly_take(ly_arena *arena, size_t n, size_t item_size);

/* A block of this many bytes may come from the reserve. */
enum { LY_LARGE_BLOCK = 1 << 17 };

/* Resizes a block that was not large when taken, as realloc() does; NULL leaves it as it was. */
void *ly_resize(ly_arena *arena, void *block, size_t bytes);

/* Gives up every block taken since `count` had this value. */
void ly_release(ly_arena *arena, size_t count);

void ly_free_arena(ly_arena *arena);

#endif
