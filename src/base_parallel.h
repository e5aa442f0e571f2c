/* The one place where threads start and long loops are interrupted. */
#ifndef LY_PARALLEL_H
#define LY_PARALLEL_H

#include "routines.h"

/* Items `from` to `to` - 1. Chunks do not depend on the number of threads, so sums kept by `index`
   and added in order do not either. `worker` is below ly_workers(), for scratch space. */
typedef struct {
  size_t from, to, index;
  int worker;
} ly_chunk;

/* Does one chunk without calling R. Returns flags, such as "saw bad input", or 0. */
typedef int (*ly_task)(const void *job, ly_chunk chunk);

/* A chunk of rows that each take a few nanoseconds. */
enum { LY_ROWS_PER_CHUNK = 32768 };

/* The threads that may run, given R's thread_count(). */
int ly_workers(SEXP threads);

size_t ly_chunk_count(size_t n, size_t chunk_size);

/* Runs the task on n items and returns the union of its flags. Choose a chunk size that takes 0.1
   to 1 ms. An interrupt jumps out of here, so hold only memory that R frees. */
int ly_parallel(size_t n, size_t chunk_size, SEXP threads, ly_task task, const void *job);

#endif
