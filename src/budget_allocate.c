#include "budget_search.h"

#include <R_ext/Utils.h>

enum { ROWS_BETWEEN_INTERRUPTS = 1 << 15 };

/* The result of budget_problem(), and what one call asks of it. */
typedef struct {
  SEXP problem, budget, settings;
  ly_arena arena;
  size_t rows_since_interrupt;
} request;

static SEXP run(SEXP (*work)(void *), SEXP problem, SEXP budget, SEXP settings) {
  request r = {.problem = problem, .budget = budget, .settings = settings};
  return ly_with_arena(work, &r, &r.arena);
}

static size_t row_count(const ly_groups *groups) {
  return (size_t)groups->start[groups->count];
}

/* A column that is longer than the table holds one version of it after another. */
static const double *gather_doubles(ly_arena *arena, SEXP column, const size_t skipped,
                                    const int *rows, const size_t n) {
  const double *from = REAL_RO(column) + ((size_t)XLENGTH(column) > skipped ? skipped : 0);
  double *to = ly_take(arena, n, sizeof *to);
  for (size_t i = 0; i < n; i++)
    to[i] = from[rows[i] - 1];
  return to;
}

static const int *gather_integers(ly_arena *arena, SEXP column, const int *rows, const size_t n) {
  if (Rf_isNull(column)) return NULL;
  const int *from = INTEGER_RO(column);
  int *to = ly_take(arena, n, sizeof *to);
  for (size_t i = 0; i < n; i++)
    to[i] = from[rows[i] - 1];
  return to;
}

/* Starts on a group, whose row numbers are given, in the version that follows `skipped` values.
   Frees what the last one took. */
static ly_programmes start_group(request *r, const size_t skipped, const int *rows,
                                 const size_t n) {
  ly_release(&r->arena, 0);
  r->rows_since_interrupt += n;
  if (r->rows_since_interrupt > ROWS_BETWEEN_INTERRUPTS) {
    r->rows_since_interrupt = 0;
    R_CheckUserInterrupt();
  }
  return (ly_programmes){
      n, gather_doubles(&r->arena, ly_element(r->problem, "cost"), skipped, rows, n),
      gather_doubles(&r->arena, ly_element(r->problem, "effect"), skipped, rows, n),
      gather_integers(&r->arena, ly_element(r->problem, "set"), rows, n),
      gather_integers(&r->arena, ly_element(r->problem, "required"), rows, n)};
}

/* One long stretch of R's scratch space gets huge pages, which many separate blocks would not. */
static void lend_memory(ly_arena *arena, const ly_groups *groups) {
  enum { BYTES_PER_ROW = 144 };
  const size_t rows = row_count(groups) / groups->count;
  if (rows * sizeof(double) < LY_LARGE_BLOCK) return;
  arena->reserve = ly_scratch(rows, BYTES_PER_ROW);
  arena->reserve_left = rows * BYTES_PER_ROW;
}

static SEXP allocate_groups(void *data) {
  request *r = data;
  const ly_groups groups = ly_as_groups(r->problem);
  const int *order = INTEGER_RO(ly_element(r->problem, "order"));
  const ly_column budget = ly_as_column(r->budget);
  lend_memory(&r->arena, &groups);
  const ly_method method = (ly_method)Rf_asInteger(ly_element(r->settings, "method"));
  const ly_search_limits limits = ly_as_search_limits(r->settings);

  const char *names[] = {"share", "outcome",   "spent",    "effect",
                         "bound", "threshold", "cheapest", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t size = XLENGTH(ly_element(r->problem, "effect"));
  const R_xlen_t count = size / (R_xlen_t)row_count(&groups) * (R_xlen_t)groups.count;
  double *share = ly_add_doubles(result, 0, size);
  int *outcome = ly_add_integers(result, 1, count);
  double *spent = ly_add_doubles(result, 2, count), *effect = ly_add_doubles(result, 3, count);
  double *bound = ly_add_doubles(result, 4, count), *threshold = ly_add_doubles(result, 5, count);
  int *cheapest = ly_add_integers(result, 6, count);
  for (size_t g = 0; g < (size_t)count; g++) {
    const size_t group = g % groups.count, skipped = g / groups.count * row_count(&groups);
    const int *rows = order + groups.start[group];
    const ly_programmes programmes = start_group(r, skipped, rows, ly_group_size(&groups, group));
    double *shares = ly_take(&r->arena, programmes.n, sizeof *shares);
    const ly_allocation plan =
        ly_allocate(&programmes, ly_at(budget, g), method, &limits, &r->arena, shares);
    for (size_t i = 0; i < programmes.n; i++)
      share[skipped + (size_t)rows[i] - 1] = shares[i];
    outcome[g] = (int)plan.outcome + 1;
    spent[g] = plan.spent;
    effect[g] = plan.effect;
    bound[g] = plan.bound;
    threshold[g] = plan.threshold;
    cheapest[g] = (int)plan.cheapest + 1;
  }
  UNPROTECT(1);
  return result;
}

/* For each version in turn: a share for each row, and the outcome and totals of each group. */
SEXP ly_allocate_budget(SEXP problem, SEXP budget, SEXP settings) {
  return run(allocate_groups, problem, budget, settings);
}

static SEXP list_steps(void *data) {
  request *r = data;
  const ly_groups groups = ly_as_groups(r->problem);
  const int *order = INTEGER_RO(ly_element(r->problem, "order"));
  const char *names[] = {"budget", "effect", "threshold", "enters", "leaves", "count", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t n = (R_xlen_t)ly_most_budget_steps(row_count(&groups));
  double *budget = ly_add_doubles(result, 0, n), *effect = ly_add_doubles(result, 1, n);
  double *threshold = ly_add_doubles(result, 2, n);
  int *enters = ly_add_integers(result, 3, n), *leaves = ly_add_integers(result, 4, n);
  int *counts = ly_add_integers(result, 5, (R_xlen_t)groups.count);
  R_xlen_t at = 0;
  for (size_t g = 0; g < groups.count; g++) {
    const int *rows = order + groups.start[g];
    const ly_programmes programmes = start_group(r, 0, rows, ly_group_size(&groups, g));
    ly_budget_step *steps = ly_take(&r->arena, ly_most_budget_steps(programmes.n), sizeof *steps);
    const size_t count = ly_budget_steps(&programmes, &r->arena, steps);
    counts[g] = count == SIZE_MAX ? NA_INTEGER : (int)count;
    for (int k = 0; k < counts[g]; k++, at++) {
      budget[at] = steps[k].budget;
      effect[at] = steps[k].effect;
      threshold[at] = isnan(steps[k].threshold) ? NA_REAL : steps[k].threshold;
      enters[at] = steps[k].enters ? rows[steps[k].enters - 1] : NA_INTEGER;
      leaves[at] = steps[k].leaves ? rows[steps[k].leaves - 1] : NA_INTEGER;
    }
  }
  for (R_xlen_t column = 0; column < 5; column++)
    SET_VECTOR_ELT(result, column, Rf_xlengthgets(VECTOR_ELT(result, column), at));
  UNPROTECT(1);
  return result;
}

/* The steps of all groups, and how many each has: NA if its amounts span too much. */
SEXP ly_list_budget_steps(SEXP problem) {
  return run(list_steps, problem, R_NilValue, R_NilValue);
}

/* What one plan spends and gains in each column of the matrices `cost` and `effect`, and whether
   it then fits the budget. */
SEXP ly_plan_outturns(SEXP cost, SEXP effect, SEXP share, SEXP budget) {
  const size_t n = (size_t)XLENGTH(share);
  const R_xlen_t count = XLENGTH(cost) / XLENGTH(share);
  const double limit = Rf_asReal(budget);
  const char *names[] = {"spent", "effect", "fits", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *spent = ly_add_doubles(result, 0, count), *gained = ly_add_doubles(result, 1, count);
  int *fits = LOGICAL(SET_VECTOR_ELT(result, 2, Rf_allocVector(LGLSXP, count)));
  for (R_xlen_t k = 0; k < count; k++) {
    const size_t first = (size_t)k * n;
    const ly_programmes rows = {n, REAL_RO(cost) + first, REAL_RO(effect) + first, NULL, NULL};
    const ly_outturn outturn = ly_plan_outturn(&rows, REAL_RO(share));
    spent[k] = outturn.spent;
    gained[k] = outturn.effect;
    fits[k] = !(outturn.spent - limit > ly_rounding_allowance(outturn, limit));
  }
  UNPROTECT(1);
  return result;
}
