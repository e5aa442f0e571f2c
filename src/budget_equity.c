#include "budget_search.h"
#include "core/budget/equity.h"
#include "health_equity.h"

typedef struct {
  SEXP problem, population, settings;
  ly_arena arena;
} equity_request;

static SEXP find_fairest(void *data) {
  equity_request *r = data;
  const ly_population groups = ly_as_population(r->population);
  double *memory = ly_scratch(groups.n, LY_SOCIETY_DOUBLES * sizeof *memory);
  SEXP start = ly_element(r->problem, "share");
  const ly_equity_problem problem = {
      .rows = ly_as_programmes(r->problem),
      .gain = REAL_RO(ly_element(r->problem, "gain")),
      .rank = INTEGER_RO(ly_element(r->problem, "rank")),
      .society = ly_judge(&groups, Rf_asReal(ly_element(r->settings, "aversion")), memory),
      .budget = Rf_asReal(ly_element(r->settings, "budget")),
      .listing = (size_t)Rf_asInteger(ly_element(r->settings, "listing"))};
  const ly_search_limits limits = ly_as_search_limits(r->settings);

  const char *names[] = {"share", "found", "proved", "worth", "bound", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *share = REAL(SET_VECTOR_ELT(result, 0, Rf_duplicate(start)));
  const ly_equity_outcome outcome = ly_fairest_plan(&problem, &limits, &r->arena, share);
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(outcome.found));
  SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(outcome.proved));
  SET_VECTOR_ELT(result, 3, Rf_ScalarReal(outcome.worth));
  SET_VECTOR_ELT(result, 4, Rf_ScalarReal(outcome.bound));
  UNPROTECT(1);
  return result;
}

/* The rows of `problem` come with each set together. */
SEXP ly_allocate_fairly(SEXP problem, SEXP population, SEXP settings) {
  equity_request r = {.problem = problem, .population = population, .settings = settings};
  return ly_with_arena(find_fairest, &r, &r.arena);
}
