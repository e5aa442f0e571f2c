#include "core/health/impact.h"

#include "base_parallel.h"
#include "base_values.h"
#include "discount_spans.h"
#include "life_table.h"

#include <math.h>

enum { ROWS_PER_CHUNK = 128 };

typedef struct {
  ly_impact_table impact;
  const double *survivors; /* the table's lx at each whole age, to the end of the closed years */
} cohort_table;

typedef struct {
  const int *values;
  size_t step;
} table_numbers;

typedef struct {
  ly_column age, people, smr, hazard_ratio, delay, duration, horizon, women;
  ly_column risk[LY_ARMS], quality[LY_ARMS];
  table_numbers table, men_table; /* from 1; they differ where the sexes are mixed */
  const cohort_table *tables;
  const ly_cohort_room *rooms; /* by worker */
  ly_discount discount;
  int survival_only;
  size_t count;
  double *columns[LY_IMPACT_MEASURES];
} impact_job;

static table_numbers as_table_numbers(SEXP x) {
  return (table_numbers){INTEGER_RO(x), XLENGTH(x) != 1};
}

static ly_cubic sampled_cubic(SEXP samples, const double *nodes, const size_t piece) {
  if (Rf_isNull(samples)) return (ly_cubic){{0, 0, 0, 0}};
  return ly_cubic_through(nodes, REAL_RO(samples) + piece * LY_CUBIC_TERMS);
}

/* `weights` is an element of impact_weights(). */
static cohort_table read_table(const ly_life_table *table, const double first, SEXP weights,
                               const ly_discount *discount) {
  const size_t years = ly_closed_years(table), last = table->rows - 1;
  double *risk = ly_scratch(3 * years + 1, sizeof(double));
  double *log_survival = risk + years, *survivors = risk + 2 * years;
  ly_yearly_risks(table, risk);
  survivors[0] = table->lx[0];
  for (size_t year = 0; year < years; year++) {
    log_survival[year] = log1p(-risk[year]);
    survivors[year + 1] = survivors[year] * (1 - risk[year]);
  }

  SEXP from = ly_element(weights, "from"), reference = ly_element(weights, "reference");
  const double *nodes = REAL_RO(ly_element(weights, "nodes"));
  const size_t pieces = (size_t)XLENGTH(from) - 1;
  ly_piece_weights *cubics = ly_scratch(pieces, sizeof *cubics);
  for (size_t p = 0; p < pieces; p++)
    cubics[p] = (ly_piece_weights){sampled_cubic(ly_element(weights, "norms"), nodes, p),
                                   sampled_cubic(ly_element(weights, "value"), nodes, p),
                                   sampled_cubic(reference, nodes, p)};
  const double open_hazard = isinf(table->width[last]) ? table->mx[last] : 0;
  cohort_table read = {{{first, open_hazard, years, pieces, risk, log_survival, REAL_RO(from)},
                        cubics,
                        NULL,
                        !Rf_isNull(reference)},
                       survivors};
  ly_know_pieces(&read.impact, discount, ly_scratch(pieces, sizeof(ly_known_piece)));
  return read;
}

/* Reads the tables that have weights, and makes room for the longest life in any of them. */
static void read_tables(impact_job *job, SEXP tables, SEXP weights, const int workers) {
  const ly_life_table all = ly_as_life_tables(ly_element(tables, "columns"));
  const ly_groups groups = ly_as_groups(ly_element(tables, "groups"));
  const double *first = REAL_RO(ly_element(tables, "first"));
  cohort_table *read = ly_scratch(groups.count, sizeof *read);
  size_t spans = 0, years = 0;
  for (size_t g = 0; g < groups.count; g++) {
    SEXP own = VECTOR_ELT(weights, (R_xlen_t)g);
    if (Rf_isNull(own)) continue;
    const ly_life_table table = ly_one_life_table(&all, &groups, g);
    read[g] = read_table(&table, first[g], own, &job->discount);
    const ly_mortality *mortality = &read[g].impact.mortality;
    if (ly_most_spans(mortality) > spans) spans = ly_most_spans(mortality);
    if (mortality->years > years) years = mortality->years;
  }
  ly_cohort_room *rooms = ly_scratch((size_t)workers, sizeof *rooms);
  for (int k = 0; k < workers; k++)
    rooms[k] =
        (ly_cohort_room){ly_scratch(spans, sizeof(ly_span)),
                         {ly_scratch(years, sizeof(double)), ly_scratch(years, sizeof(double))}};
  job->tables = read;
  job->rooms = rooms;
}

static double survivors_at(const cohort_table *table, const double age) {
  const ly_mortality *mortality = &table->impact.mortality;
  const double time = age - mortality->first, past = time - (double)mortality->years;
  if (past >= 0) return table->survivors[mortality->years] * exp(-mortality->open_hazard * past);
  const size_t year = (size_t)time;
  return table->survivors[year] * (1 - mortality->risk[year] * (time - (double)year));
}

/* Where nobody of either sex is left, they count equally. */
static double share_of_survivors(const cohort_table *women, const cohort_table *men,
                                 const double age) {
  const double female = survivors_at(women, age), all = female + survivors_at(men, age);
  return all > 0 ? female / all : 0.5;
}

static void add_share(const impact_job *job, const cohort_table *table, const ly_cohort *cohort,
                      const ly_cohort_room room, const double share, double *totals) {
  if (share == 0) return;
  double values[LY_IMPACT_MEASURES] = {0};
  if (job->survival_only)
    ly_alive_at_horizon(&table->impact.mortality, cohort, room, values);
  else
    ly_impact(&table->impact, &job->discount, cohort, room, values);
  for (size_t k = 0; k < job->count; k++)
    totals[k] += share * values[k];
}

static int impact_chunk(const void *data, const ly_chunk chunk) {
  const impact_job *job = data;
  int diverged = 0;
  for (size_t i = chunk.from; i < chunk.to; i++) {
    const ly_cohort cohort = {ly_at(job->age, i),
                              ly_at(job->smr, i),
                              ly_at(job->hazard_ratio, i),
                              ly_at(job->delay, i),
                              ly_at(job->duration, i),
                              ly_at(job->horizon, i),
                              {ly_at(job->risk[0], i), ly_at(job->risk[1], i)},
                              {ly_at(job->quality[0], i), ly_at(job->quality[1], i)}};
    const cohort_table *table = &job->tables[job->table.values[i * job->table.step] - 1];
    const cohort_table *men = &job->tables[job->men_table.values[i * job->men_table.step] - 1];
    double share = men == table ? 1 : ly_at(job->women, i), totals[LY_IMPACT_MEASURES] = {0};
    if (isnan(share)) share = share_of_survivors(table, men, cohort.age);
    add_share(job, table, &cohort, job->rooms[chunk.worker], share, totals);
    add_share(job, men, &cohort, job->rooms[chunk.worker], 1 - share, totals);
    for (size_t k = 0; k < job->count; k++) {
      job->columns[k][i] = ly_at(job->people, i) * totals[k] + 0.0;
      diverged |= !isfinite(job->columns[k][i]);
    }
  }
  return diverged;
}

/* The first `count` measures for each of `size` cohorts, as from read_cohorts(); or with
   `survival_only`, the people of each arm who are alive at the horizon. The attribute "diverged"
   says whether any is not finite. */
SEXP ly_health_impacts(SEXP cohorts, SEXP tables, SEXP weights, SEXP spec, SEXP survival_only,
                       SEXP count, SEXP size, SEXP threads) {
  impact_job job = {.age = ly_as_column(ly_element(cohorts, "age")),
                    .people = ly_as_column(ly_element(cohorts, "people")),
                    .smr = ly_as_column(ly_element(cohorts, "smr")),
                    .hazard_ratio = ly_as_column(ly_element(cohorts, "hazard_ratio")),
                    .delay = ly_as_column(ly_element(cohorts, "delay")),
                    .duration = ly_as_column(ly_element(cohorts, "duration")),
                    .horizon = ly_as_column(ly_element(cohorts, "horizon")),
                    .women = ly_as_column(ly_element(cohorts, "women")),
                    .risk = {ly_as_column(ly_element(cohorts, "untreated_risk")),
                             ly_as_column(ly_element(cohorts, "treated_risk"))},
                    .quality = {ly_as_column(ly_element(cohorts, "untreated_quality")),
                                ly_as_column(ly_element(cohorts, "treated_quality"))},
                    .table = as_table_numbers(ly_element(cohorts, "table")),
                    .men_table = as_table_numbers(ly_element(cohorts, "men_table")),
                    .discount = ly_as_discount(spec),
                    .survival_only = Rf_asLogical(survival_only),
                    .count = (size_t)Rf_asInteger(count)};
  const R_xlen_t rows = (R_xlen_t)Rf_asReal(size);
  read_tables(&job, tables, weights, ly_workers(threads));
  SEXP result = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)job.count));
  for (size_t k = 0; k < job.count; k++)
    job.columns[k] = ly_add_doubles(result, (R_xlen_t)k, rows);
  const int diverged = ly_parallel((size_t)rows, ROWS_PER_CHUNK, threads, impact_chunk, &job);
  SEXP flag = PROTECT(Rf_ScalarLogical(diverged));
  Rf_setAttrib(result, Rf_install("diverged"), flag);
  UNPROTECT(2);
  return result;
}
