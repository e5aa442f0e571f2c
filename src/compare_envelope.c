#include "base_parallel.h"
#include "base_values.h"
#include "core/compare/envelope.h"

#include <R_ext/Utils.h>
#include <string.h>

typedef struct {
  ly_decision decision;
  ly_envelope_space *spaces; /* by worker */
  ly_sum *tallies;           /* by chunk */
} envelope_job;

static int tally_chunk(const void *data, const ly_chunk chunk) {
  const envelope_job *job = data;
  const size_t size = ly_tally_size(&job->decision);
  ly_sum *tally = memset(job->tallies + chunk.index * size, 0, size * sizeof(ly_sum));
  ly_tally_draws(&job->decision, chunk.from, chunk.to, job->spaces[chunk.worker], tally);
  return 0;
}

/* Enough draws that a chunk's tally is much smaller than its rows. */
static size_t draws_per_chunk(const ly_decision *decision) {
  const size_t usual = LY_ROWS_PER_CHUNK / decision->strategies;
  const size_t least = 1 + 8 * ly_tally_size(decision) / decision->strategies;
  return usual > least ? usual : least;
}

static size_t chunks_of(const ly_decision *decision) {
  return ly_chunk_count(decision->draws, draws_per_chunk(decision));
}

/* The padding keeps two workers' scratch out of one cache line. */
static ly_envelope_space *new_spaces(const size_t strategies, const int workers) {
  const size_t n = strategies + 16;
  ly_envelope_space *spaces = ly_scratch((size_t)workers, sizeof *spaces);
  for (int i = 0; i < workers; i++)
    spaces[i] =
        (ly_envelope_space){ly_scratch(n, sizeof(ly_point)), ly_scratch(n, sizeof(ly_point)),
                            ly_scratch(n, sizeof(ly_keyed)), ly_scratch(n, sizeof(ly_keyed)),
                            ly_scratch(n, sizeof(size_t)),   ly_scratch(n, sizeof(ly_reign))};
  return spaces;
}

static void run_decision(const envelope_job *job, SEXP threads, const int *place,
                         const ly_curves curves) {
  const ly_decision *decision = &job->decision;
  const size_t size = ly_tally_size(decision), chunks = chunks_of(decision);
  ly_parallel(decision->draws, draws_per_chunk(decision), threads, tally_chunk, job);
  for (size_t chunk = 1; chunk < chunks; chunk++)
    ly_merge_tally(decision, job->tallies, job->tallies + chunk * size);
  ly_read_tally(decision, job->tallies, place, curves);
}

/* The length of the curves that have a value for each strategy and threshold. */
static size_t curve_size(const ly_decision *decision, const size_t strategies) {
  return decision->with_probability ? strategies * decision->thresholds : 0;
}

static ly_curves curves_after(const ly_decision *decision, const ly_curves curves) {
  const size_t n = decision->strategies, size = curve_size(decision, n);
  return (ly_curves){
      curves.mean_cost + n,      curves.mean_effect + n,    curves.evpi + decision->thresholds,
      curves.net_benefit + size, curves.probability + size, curves.expected_loss + size,
      curves.optimal + size};
}

static ly_curves add_curves(SEXP list, const size_t strategies, const size_t thresholds,
                            const size_t size) {
  return (ly_curves){
      ly_add_doubles(list, 0, (R_xlen_t)strategies), ly_add_doubles(list, 1, (R_xlen_t)strategies),
      ly_add_doubles(list, 2, (R_xlen_t)thresholds), ly_add_doubles(list, 3, (R_xlen_t)size),
      ly_add_doubles(list, 4, (R_xlen_t)size),       ly_add_doubles(list, 5, (R_xlen_t)size),
      ly_add_integers(list, 6, (R_xlen_t)size)};
}

/* The fields of ly_curves, group after group. `cells` is from draw_cells(). `thresholds` is sorted,
   and `place` says where each stood before. */
SEXP ly_decision_curves(SEXP cost, SEXP effect, SEXP cells, SEXP thresholds, SEXP place,
                        SEXP with_probability, SEXP threads) {
  const int *rows = INTEGER_RO(ly_element(cells, "rows"));
  const int *options = INTEGER_RO(ly_element(cells, "options"));
  const int *draws = INTEGER_RO(ly_element(cells, "draws"));
  const size_t groups = (size_t)XLENGTH(ly_element(cells, "draws"));
  envelope_job job = {.decision = {.cost = REAL_RO(cost),
                                   .effect = REAL_RO(effect),
                                   .rows = rows,
                                   .threshold = REAL_RO(thresholds),
                                   .thresholds = (size_t)XLENGTH(thresholds),
                                   .with_probability = Rf_asLogical(with_probability)}};
  ly_decision *decision = &job.decision;

  size_t strategies = 0, most_strategies = 0, most_sums = 0;
  for (size_t group = 0; group < groups; group++) {
    decision->strategies = (size_t)options[group];
    decision->draws = (size_t)draws[group];
    const size_t sums = chunks_of(decision) * ly_tally_size(decision);
    strategies += decision->strategies;
    if (decision->strategies > most_strategies) most_strategies = decision->strategies;
    if (sums > most_sums) most_sums = sums;
  }
  job.spaces = new_spaces(most_strategies, ly_workers(threads));
  job.tallies = ly_scratch(most_sums, sizeof(ly_sum));

  const char *names[] = {"cost",        "effect",        "evpi",    "net_benefit",
                         "probability", "expected_loss", "optimal", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  ly_curves curves = add_curves(result, strategies, groups * decision->thresholds,
                                curve_size(decision, strategies));
  for (size_t group = 0; group < groups; group++) {
    if (group % 64 == 63) R_CheckUserInterrupt();
    decision->strategies = (size_t)options[group];
    decision->draws = (size_t)draws[group];
    run_decision(&job, threads, INTEGER_RO(place), curves);
    curves = curves_after(decision, curves);
    decision->rows += decision->strategies * decision->draws;
  }
  UNPROTECT(1);
  return result;
}
