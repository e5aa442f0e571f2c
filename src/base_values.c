#include "base_values.h"

#include <stdint.h>
#include <string.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

/* Page faults cost more than the arithmetic on a long new vector, and huge pages avoid most. */
static void prefer_huge_pages(void *memory, const size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t huge_page = (size_t)1 << 21;
  if (bytes < 2 * huge_page) return;
  const size_t skipped = (huge_page - (uintptr_t)memory % huge_page) % huge_page;
  madvise((char *)memory + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#else
  (void)memory;
  (void)bytes;
#endif
}

ly_column ly_as_column(SEXP x) {
  return (ly_column){REAL_RO(x), XLENGTH(x) != 1};
}

ly_groups ly_as_groups(SEXP groups) {
  SEXP start = ly_element(groups, "start");
  const size_t count = (size_t)XLENGTH(start) - 1;
  return (ly_groups){count, INTEGER_RO(start),
                     count > 1 ? INTEGER_RO(ly_element(groups, "order")) : NULL};
}

SEXP ly_element(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  if (names == R_NilValue) return R_NilValue;
  const SEXP *known = STRING_PTR_RO(names);
  for (R_xlen_t i = 0, n = XLENGTH(names); i < n; i++) {
    const char *text = CHAR(known[i]);
    if (text[0] == name[0] && strcmp(text, name) == 0) return VECTOR_ELT(list, i);
  }
  return R_NilValue;
}

SEXP ly_new_doubles(const R_xlen_t n) {
  SEXP x = Rf_allocVector(REALSXP, n);
  prefer_huge_pages(REAL(x), (size_t)n * sizeof(double));
  return x;
}

double *ly_add_doubles(SEXP list, const R_xlen_t position, const R_xlen_t n) {
  return REAL(SET_VECTOR_ELT(list, position, ly_new_doubles(n)));
}

int *ly_add_integers(SEXP list, const R_xlen_t position, const R_xlen_t n) {
  int *values = INTEGER(SET_VECTOR_ELT(list, position, Rf_allocVector(INTSXP, n)));
  prefer_huge_pages(values, (size_t)n * sizeof(int));
  return values;
}

void *ly_scratch(const size_t n, const size_t item_size) {
  void *memory = R_alloc(n ? n : 1, (int)item_size);
  prefer_huge_pages(memory, n * item_size);
  return memory;
}
