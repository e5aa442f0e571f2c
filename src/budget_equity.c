#include "core/budget/equity.h"
#include "health_equity.h"

#include <R_ext/Utils.h>

typedef struct {
  SEXP problem, population, settings;
  ly_arena arena;
} equity_request;

static void lack_memory(void) {
  Rf_error("There is not enough memory for these programmes.");
}

static void free_equity_request(void *data) {
  ly_free_arena(&((equity_request *)data)->arena);
}

static int is_late(void *clock_call) {
  R_CheckUserInterrupt();
  return Rf_asLogical(Rf_eval(clock_call, R_BaseEnv)) == TRUE;
}

static const int *integers_or_none(SEXP x) {
  return Rf_isNull(x) ? NULL : INTEGER_RO(x);
}

static SEXP find_fairest(void *data) {
  equity_request *r = data;
  const ly_population groups = ly_as_population(r->population);
  double *memory = ly_scratch(groups.n, LY_SOCIETY_DOUBLES * sizeof *memory);
  SEXP start = ly_element(r->problem, "share");
  const ly_equity_problem problem = {
      .rows = {(size_t)XLENGTH(start), REAL_RO(ly_element(r->problem, "cost")),
               REAL_RO(ly_element(r->problem, "effect")),
               integers_or_none(ly_element(r->problem, "set")),
               integers_or_none(ly_element(r->problem, "required"))},
      .gain = REAL_RO(ly_element(r->problem, "gain")),
      .rank = INTEGER_RO(ly_element(r->problem, "rank")),
      .society = ly_judge(&groups, Rf_asReal(ly_element(r->settings, "aversion")), memory),
      .budget = Rf_asReal(ly_element(r->settings, "budget")),
      .listing = (size_t)Rf_asInteger(ly_element(r->settings, "listing"))};
  SEXP clock_call = PROTECT(Rf_lang1(ly_element(r->settings, "out_of_time")));
  const ly_search_limits limits = {Rf_asReal(ly_element(r->settings, "bytes")), is_late,
                                   clock_call};

  const char *names[] = {"share", "found", "proved", "worth", "bound", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *share = REAL(SET_VECTOR_ELT(result, 0, Rf_duplicate(start)));
  const ly_equity_outcome outcome = ly_fairest_plan(&problem, &limits, &r->arena, share);
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(outcome.found));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(outcome.proved));
  SET_VECTOR_ELT(result, 3, Rf_ScalarReal(outcome.worth));
  SET_VECTOR_ELT(result, 4, Rf_ScalarReal(outcome.bound));
  UNPROTECT(2);
  return result;
}

/* The rows of `problem` come with each set together. The arena is freed on any exit. */
SEXP ly_allocate_fairly(SEXP problem, SEXP population, SEXP settings) {
  equity_request r = {problem, population, settings, {.out_of_memory = lack_memory}};
  return R_ExecWithCleanup(find_fairest, &r, free_equity_request, &r);
}
