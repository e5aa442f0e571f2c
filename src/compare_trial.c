#include "base_parallel.h"
#include "base_values.h"
#include "core/compare/trial.h"

#include <R_ext/Random.h>

/* Cost, then effect. */
enum { OUTCOMES = 2 };

/* A fit takes about people x columns^2 steps. With a column or two, drawing takes as long as
   fitting and threads gain little, so a call's fits then make too few chunks to start them. */
enum { STEPS_PER_CHUNK = 1 << 19 };

typedef struct {
  size_t arms, people, units, work_size;
  const int *arm_start, *unit, *times;
  ly_regression regressions[OUTCOMES];
  ly_resample *resamples; /* one for each worker, as is `work` */
  double *work, *means[OUTCOMES];
  int *redundant, *confounded;
} trial_job;

static int fit_chunk(const void *data, const ly_chunk chunk) {
  const trial_job *job = data;
  const ly_resample *resample = &job->resamples[chunk.worker];
  double *work = job->work + (size_t)chunk.worker * job->work_size;
  for (size_t draw = chunk.from; draw < chunk.to; draw++) {
    ly_trial_resample(job->arm_start, job->unit, job->times + draw * job->units, resample);
    for (size_t k = 0; k < OUTCOMES; k++) {
      double *means = job->means[k] + draw * job->arms;
      for (size_t a = 0; a < job->arms; a++)
        means[a] = NA_REAL;
      const ly_trial_faults faults = ly_adjusted_means(job->regressions[k], resample, work, means);
      job->redundant[draw * OUTCOMES + k] = faults.redundant;
      job->confounded[draw * OUTCOMES + k] = faults.confounded;
    }
  }
  return 0;
}

/* R's generator serves one thread, so all the resamples are drawn before any is fitted. Each unit
   costs one uniform number: sample()'s rejection would take longer than the fits. */
static void draw_units(const int *unit_start, const size_t arms, const size_t draws, int *times) {
  const size_t units = (size_t)unit_start[arms];
  GetRNGstate();
  for (size_t draw = 0; draw < draws; draw++) {
    for (size_t a = 0; a < arms; a++) {
      int *of_arm = times + draw * units + unit_start[a];
      const int count = unit_start[a + 1] - unit_start[a];
      for (int i = 0; i < count; i++) {
        const int drawn = (int)(unif_rand() * count);
        of_arm[drawn < count ? drawn : count - 1]++;
      }
    }
  }
  PutRNGstate();
}

static ly_regression as_regression(SEXP design, const char *outcome, const size_t people) {
  SEXP values = ly_element(ly_element(design, outcome), "values");
  return (ly_regression){REAL_RO(values), people, (size_t)XLENGTH(values) / people - 1};
}

static void add_work_space(trial_job *job, const size_t workers) {
  for (size_t k = 0; k < OUTCOMES; k++) {
    const size_t size = ly_trial_work(job->regressions[k], job->arms);
    if (size > job->work_size) job->work_size = size;
  }
  job->work = ly_scratch(workers * job->work_size, sizeof(double));
  job->resamples = ly_scratch(workers, sizeof(ly_resample));
  for (size_t i = 0; i < workers; i++) {
    ly_resample *resample = &job->resamples[i];
    resample->arms = job->arms;
    resample->start = ly_scratch(job->arms + 1, sizeof(int));
    resample->person = ly_scratch(job->people, sizeof(int));
    resample->weight = ly_scratch(job->people, sizeof(double));
  }
}

/* Fits `resamples` of a trial_design(), or the data as they are if that is NULL. In
   list(cost, effect, redundant, confounded), each fit has a mean for each arm, and a fault for each
   outcome. */
SEXP ly_trial_fits(SEXP design, SEXP resamples, SEXP threads) {
  SEXP unit = ly_element(design, "unit"), arm_start = ly_element(design, "arm_start");
  const int *unit_start = INTEGER_RO(ly_element(design, "unit_start"));
  const int as_observed = resamples == R_NilValue;
  const size_t fits = as_observed ? 1 : (size_t)Rf_asInteger(resamples);
  const size_t arms = (size_t)XLENGTH(arm_start) - 1, people = (size_t)XLENGTH(unit);
  const size_t units = (size_t)unit_start[arms];

  int *times = ly_scratch(fits * units, sizeof(int));
  for (size_t i = 0; i < fits * units; i++)
    times[i] = as_observed;
  if (!as_observed) draw_units(unit_start, arms, fits, times);

  const char *names[] = {"cost", "effect", "redundant", "confounded", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  trial_job job = {.arms = arms,
                   .people = people,
                   .units = units,
                   .arm_start = INTEGER_RO(arm_start),
                   .unit = INTEGER_RO(unit),
                   .times = times};
  for (size_t k = 0; k < OUTCOMES; k++) {
    job.regressions[k] = as_regression(design, names[k], people);
    job.means[k] = ly_add_doubles(result, (R_xlen_t)k, (R_xlen_t)(fits * arms));
  }
  job.redundant = ly_add_integers(result, 2, (R_xlen_t)(fits * OUTCOMES));
  job.confounded = ly_add_integers(result, 3, (R_xlen_t)(fits * OUTCOMES));
  add_work_space(&job, (size_t)ly_workers(threads));
  const size_t steps = job.work_size * (job.work_size / people);
  ly_parallel(fits, 1 + STEPS_PER_CHUNK / (steps + 1), threads, fit_chunk, &job);
  UNPROTECT(1);
  return result;
}
