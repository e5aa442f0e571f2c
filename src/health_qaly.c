#include "core/health/qaly.h"

#include "base_parallel.h"
#include "base_values.h"
#include "core/base/sort.h"
#include "discount_spans.h"

static double na_for_nan(const double value) {
  return isnan(value) ? NA_REAL : value;
}

typedef struct {
  ly_discount discount;
  ly_groups groups;
  ly_column quality, duration;
  double *years, *qalys, *discounted_qalys, *degree_of_living, *equivalent_years;
} profile_job;

static int profile_chunk(const void *data, const ly_chunk chunk) {
  const profile_job *job = data;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    const ly_profile_value value =
        ly_value_profile(&job->discount, &job->groups, group, job->quality, job->duration);
    job->years[group] = value.years;
    job->qalys[group] = value.qalys;
    job->discounted_qalys[group] = na_for_nan(value.discounted_qalys);
    job->degree_of_living[group] = na_for_nan(value.degree_of_living);
    job->equivalent_years[group] = na_for_nan(value.equivalent_years);
  }
  return 0;
}

SEXP ly_profile_values(SEXP quality, SEXP duration, SEXP groups, SEXP spec, SEXP threads) {
  const char *names[] = {
      "years", "qalys", "discounted_qalys", "degree_of_living", "equivalent_years", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  profile_job job = {.discount = ly_as_discount(spec),
                     .groups = ly_as_groups(groups),
                     .quality = ly_as_column(quality),
                     .duration = ly_as_column(duration)};
  const R_xlen_t count = (R_xlen_t)job.groups.count;
  job.years = ly_add_doubles(result, 0, count);
  job.qalys = ly_add_doubles(result, 1, count);
  job.discounted_qalys = ly_add_doubles(result, 2, count);
  job.degree_of_living = ly_add_doubles(result, 3, count);
  job.equivalent_years = ly_add_doubles(result, 4, count);
  ly_parallel(job.groups.count, ly_discount_group_chunk_size(&job.discount, &job.groups), threads,
              profile_chunk, &job);
  UNPROTECT(1);
  return result;
}

typedef struct {
  ly_discount discount;
  ly_groups groups;
  const double *utility, *time;
  ly_column death; /* by group; NA for a survivor */
  ly_visit_rules rules;
  size_t most_visits;
  ly_visit *visits; /* most_visits for each worker */
  ly_keyed *keys;   /* twice as many */
  double *qalys;
} visit_job;

/* A shuffled table misses the cache at every row, so rows are asked for well before their turn. */
enum { ROWS_AHEAD = 24 };
#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) (void)(address)
#endif

/* Puts the group's visits in order of time. Returns whether two share a time. */
static int gather_visits(const visit_job *job, const size_t group, ly_keyed *keys,
                         ly_visit *visits) {
  const size_t n = ly_group_size(&job->groups, group), first = (size_t)job->groups.start[group];
  const size_t rows = (size_t)job->groups.start[job->groups.count];
  int rising = 1;
  for (size_t i = 0; i < n; i++) {
    const size_t row = ly_group_row(&job->groups, first + i);
    if (first + i + ROWS_AHEAD < rows) {
      const size_t ahead = ly_group_row(&job->groups, first + i + ROWS_AHEAD);
      PREFETCH(job->time + ahead);
      PREFETCH(job->utility + ahead);
    }
    visits[i] = (ly_visit){job->time[row], job->utility[row]};
    rising &= i == 0 || visits[i].time > visits[i - 1].time;
  }
  if (rising) return 0;
  for (size_t i = 0; i < n; i++)
    keys[i] = (ly_keyed){ly_sort_key(visits[i].time), ly_group_row(&job->groups, first + i)};
  ly_sort(keys, n, keys + n);
  int repeated = 0;
  for (size_t i = 0; i < n; i++) {
    visits[i] = (ly_visit){job->time[keys[i].index], job->utility[keys[i].index]};
    repeated |= i > 0 && keys[i].key == keys[i - 1].key;
  }
  return repeated;
}

static int visit_chunk(const void *data, const ly_chunk chunk) {
  const visit_job *job = data;
  const size_t own = (size_t)chunk.worker * job->most_visits;
  for (size_t group = chunk.from; group < chunk.to; group++) {
    if (gather_visits(job, group, job->keys + 2 * own, job->visits + own)) return 1;
    const double death = ly_at(job->death, group);
    job->qalys[group] = na_for_nan(ly_visit_area(&job->discount, job->visits + own,
                                                 ly_group_size(&job->groups, group),
                                                 isnan(death) ? INFINITY : death, job->rules));
  }
  return 0;
}

/* Each group's area, or NULL if some group has two visits at one time. */
SEXP ly_visit_areas(SEXP utility, SEXP time, SEXP death, SEXP rules, SEXP groups, SEXP spec,
                    SEXP threads) {
  /* Spare room between the workers' scratch keeps them off each other's cache lines. */
  enum { SPARE_VISITS = 16 };
  visit_job job = {.discount = ly_as_discount(spec),
                   .groups = ly_as_groups(groups),
                   .utility = REAL_RO(utility),
                   .time = REAL_RO(time),
                   .death = ly_as_column(death),
                   .rules = {Rf_asLogical(ly_element(rules, "interpolate")),
                             Rf_asLogical(ly_element(rules, "fall_to_death")),
                             Rf_asLogical(ly_element(rules, "change")),
                             Rf_asReal(ly_element(rules, "horizon"))}};
  for (size_t group = 0; group < job.groups.count; group++) {
    const size_t size = ly_group_size(&job.groups, group) + SPARE_VISITS;
    if (size > job.most_visits) job.most_visits = size;
  }
  const size_t room = (job.groups.count > 1 ? (size_t)ly_workers(threads) : 1) * job.most_visits;
  job.visits = ly_scratch(room, sizeof(ly_visit));
  job.keys = ly_scratch(2 * room, sizeof(ly_keyed));
  SEXP result = PROTECT(ly_new_doubles((R_xlen_t)job.groups.count));
  job.qalys = REAL(result);
  const size_t chunk_size = ly_discount_group_chunk_size(&job.discount, &job.groups);
  const int repeated = ly_parallel(job.groups.count, chunk_size, threads, visit_chunk, &job);
  UNPROTECT(1);
  return repeated ? R_NilValue : result;
}
