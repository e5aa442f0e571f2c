#include "base_values.h"

#include <limits.h>
#include <string.h>

/* The key as integers, or NULL if it holds anything else. */
static const int *whole_numbers(SEXP key) {
  if (TYPEOF(key) == INTSXP) return INTEGER_RO(key);
  if (TYPEOF(key) != REALSXP) return NULL;
  const size_t n = (size_t)XLENGTH(key);
  const double *values = REAL_RO(key);
  int *codes = ly_scratch(n, sizeof(int));
  for (size_t i = 0; i < n; i++) {
    if (!(values[i] > INT_MIN && values[i] < INT_MAX) || values[i] != (int)values[i]) return NULL;
    codes[i] = (int)values[i];
  }
  return codes;
}

/* A counting sort of a key that has rows and no NA: list(order, start, first row of each group).
   NULL unless the key holds whole numbers in a range not much wider than its length. */
SEXP ly_group_rows(SEXP key) {
  const int *codes = whole_numbers(key);
  if (!codes) return R_NilValue;
  const int n = Rf_length(key);
  int low = codes[0], high = low;
  for (int i = 1; i < n; i++) {
    low = codes[i] < low ? codes[i] : low;
    high = codes[i] > high ? codes[i] : high;
  }
  const double width = (double)high - low + 1;
  if (width > 2.0 * n + 1024 || width > INT_MAX) return R_NilValue;

  const size_t slots = (size_t)width;
  int *next = ly_scratch(slots, sizeof(int));
  memset(next, 0, slots * sizeof(int));
  int count = 0;
  for (int i = 0; i < n; i++)
    count += next[codes[i] - low]++ == 0;

  const char *names[] = {"order", "start", "first", ""};
  SEXP groups = PROTECT(Rf_mkNamed(VECSXP, names));
  int *order = ly_add_integers(groups, 0, n);
  int *start = ly_add_integers(groups, 1, (R_xlen_t)count + 1);
  int *first = ly_add_integers(groups, 2, count);
  start[0] = 0;
  for (size_t slot = 0, group = 0; slot < slots; slot++) {
    if (next[slot] == 0) continue;
    start[group + 1] = start[group] + next[slot];
    next[slot] = start[group++];
  }
  for (int i = 0; i < n; i++) {
#ifdef __GNUC__
    /* Shuffled rows miss the cache twice: at their group's counter, then where that points. */
    enum { AHEAD = 24 };
    if (i < n - 2 * AHEAD) {
      __builtin_prefetch(next + (codes[i + 2 * AHEAD] - low));
      __builtin_prefetch(order + next[codes[i + AHEAD] - low]);
    }
#endif
    order[next[codes[i] - low]++] = i + 1;
  }
  for (int group = 0; group < count; group++)
    first[group] = order[start[group]];
  UNPROTECT(1);
  return groups;
}
