/* omp.h comes first: its declarations clash with macros in some versions of R's headers. */
#ifdef _OPENMP
#include <omp.h>
#endif

#include "base_parallel.h"

#include <R_ext/Utils.h>

enum { CHUNKS_BETWEEN_INTERRUPTS = 128, CHUNKS_WORTH_THREADS = 4 };

int ly_workers(SEXP threads) {
#ifdef _OPENMP
  int workers = Rf_asInteger(threads);
  if (workers > omp_get_thread_limit()) workers = omp_get_thread_limit();
  if (workers > omp_get_num_procs()) workers = omp_get_num_procs();
  return workers > 1 ? workers : 1;
#else
  (void)threads;
  return 1;
#endif
}

size_t ly_chunk_count(const size_t n, const size_t chunk_size) {
  return (n + chunk_size - 1) / chunk_size;
}

static ly_chunk chunk_at(const size_t index, const size_t n, const size_t size, const int worker) {
  const size_t from = index * size;
  return (ly_chunk){from, n - from < size ? n : from + size, index, worker};
}

int ly_parallel(const size_t n, const size_t chunk_size, SEXP threads, const ly_task task,
                const void *job) {
  const size_t chunks = ly_chunk_count(n, chunk_size);
  const int workers = chunks < CHUNKS_WORTH_THREADS ? 1 : ly_workers(threads);
  const size_t batch = (size_t)workers * CHUNKS_BETWEEN_INTERRUPTS;
  int flags = 0;
  for (size_t first = 0; first < chunks; first += batch) {
    const size_t last = chunks - first < batch ? chunks : first + batch;
    if (first > 0) R_CheckUserInterrupt();
#ifdef _OPENMP
    if (workers > 1) {
      /* Long first runs of chunks keep two threads from faulting in the same huge page. */
#pragma omp parallel for num_threads(workers) schedule(guided) reduction(| : flags)
      for (size_t i = first; i < last; i++)
        flags |= task(job, chunk_at(i, n, chunk_size, omp_get_thread_num()));
      continue;
    }
#endif
    for (size_t i = first; i < last; i++)
      flags |= task(job, chunk_at(i, n, chunk_size, 0));
  }
  return flags;
}
