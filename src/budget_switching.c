#include "budget_search.h"
#include "core/budget/switching.h"

#include <R_ext/Utils.h>

typedef struct {
  SEXP rows, budget, settings;
  ly_arena arena;
  size_t done;
} request;

static int report_progress(void *data) {
  const request *r = data;
  R_CheckUserInterrupt();
  SEXP done = PROTECT(Rf_ScalarReal((double)r->done));
  SEXP call = PROTECT(Rf_lang2(ly_element(r->settings, "out_of_time"), done));
  const int is_late = Rf_asLogical(Rf_eval(call, R_BaseEnv)) == TRUE;
  UNPROTECT(2);
  return is_late;
}

static double or_missing(const double x) {
  return isnan(x) ? NA_REAL : x;
}

static SEXP find_switches(void *data) {
  request *r = data;
  SEXP share = ly_element(r->rows, "share");
  const R_xlen_t n = XLENGTH(share);
  const ly_programmes rows = ly_as_programmes(r->rows);
  const ly_search_limits limits = {Rf_asReal(ly_element(r->settings, "bytes")), report_progress, r};
  ly_switch *switches = ly_scratch(rows.n, sizeof *switches);
  ly_switching_values(&rows, Rf_asReal(r->budget), REAL_RO(share), &limits, &r->arena, switches,
                      &r->done);

  const char *names[] = {"loss", "effect", "cost", "outcome", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *loss = ly_add_doubles(result, 0, n), *effect = ly_add_doubles(result, 1, n);
  double *cost = ly_add_doubles(result, 2, n);
  int *outcome = ly_add_integers(result, 3, n);
  for (R_xlen_t i = 0; i < n; i++) {
    loss[i] = or_missing(switches[i].loss);
    effect[i] = or_missing(switches[i].effect);
    cost[i] = or_missing(switches[i].cost);
    outcome[i] = (int)switches[i].outcome + 1;
  }
  UNPROTECT(1);
  return result;
}

/* `rows` holds the columns of a solved problem and its shares, in the solver's order. */
SEXP ly_find_switching_values(SEXP rows, SEXP budget, SEXP settings) {
  request r = {.rows = rows, .budget = budget, .settings = settings};
  return ly_with_arena(find_switches, &r, &r.arena);
}
