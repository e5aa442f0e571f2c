#include "budget_search.h"

#include <R_ext/Utils.h>

static void out_of_memory(void) {
  Rf_error("There is not enough memory for this table.");
}

static void free_arena(void *arena) {
  ly_free_arena(arena);
}

SEXP ly_with_arena(SEXP (*work)(void *), void *request, ly_arena *arena) {
  *arena = (ly_arena){.out_of_memory = out_of_memory};
  return R_ExecWithCleanup(work, request, free_arena, arena);
}

static const int *optional_integers(SEXP column) {
  return Rf_isNull(column) ? NULL : INTEGER_RO(column);
}

ly_programmes ly_as_programmes(SEXP rows) {
  SEXP cost = ly_element(rows, "cost");
  return (ly_programmes){(size_t)XLENGTH(cost), REAL_RO(cost), REAL_RO(ly_element(rows, "effect")),
                         optional_integers(ly_element(rows, "set")),
                         optional_integers(ly_element(rows, "required"))};
}

static int ask_clock(void *clock) {
  R_CheckUserInterrupt();
  SEXP call = PROTECT(Rf_lang1(clock));
  const int is_late = Rf_asLogical(Rf_eval(call, R_BaseEnv)) == TRUE;
  UNPROTECT(1);
  return is_late;
}

ly_search_limits ly_as_search_limits(SEXP settings) {
  return (ly_search_limits){Rf_asReal(ly_element(settings, "bytes")), ask_clock,
                            ly_element(settings, "out_of_time")};
}
