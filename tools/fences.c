/* tools/sanitize.sh links this into its copy of the package. R cuts short vectors out of shared
   pages, where the address sanitizer cannot see an overrun. Here each gets a block of its own. */
#define R_NO_REMAP
#include <R_ext/Rallocators.h>
#include <Rinternals.h>
#include <sanitizer/asan_interface.h>
#include <stdlib.h>

/* More than the 128 bytes up to which R uses its pages. */
enum { FENCE = 256 };

char *__real_R_alloc(size_t n, int item_size);

char *__wrap_R_alloc(const size_t n, const int item_size) {
  char *memory = __real_R_alloc(n + FENCE, item_size);
  ASAN_POISON_MEMORY_REGION(memory + n * item_size, FENCE * item_size);
  return memory;
}

static void *take(R_allocator_t *allocator, const size_t bytes) {
  return malloc(bytes);
}

static void release(R_allocator_t *allocator, void *memory) {
  free(memory);
}

SEXP __wrap_Rf_allocVector(const SEXPTYPE type, const R_xlen_t n) {
  R_allocator_t own_block = {take, release, NULL, NULL};
  return Rf_allocVector3(type, n, n > 1 ? &own_block : NULL);
}
