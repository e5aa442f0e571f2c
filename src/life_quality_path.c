#include "base_parallel.h"
#include "base_values.h"
#include "core/life/quality_path.h"

#include <string.h>

static ly_quality_path as_quality_path(SEXP path) {
  SEXP from = ly_element(path, "from");
  const char *shape = CHAR(Rf_asChar(ly_element(path, "shape")));
  return (ly_quality_path){.count = (size_t)XLENGTH(from),
                           .from = REAL_RO(from),
                           .level = REAL_RO(ly_element(path, "level")),
                           .decline = REAL_RO(ly_element(path, "decline")),
                           .start = Rf_asReal(ly_element(path, "start")),
                           .end = Rf_asReal(ly_element(path, "end")),
                           .linear = strcmp(shape, "linear") == 0};
}

typedef struct {
  ly_quality_path path;
  const double *age;
  double *quality;
} path_job;

static int path_chunk(const void *data, const ly_chunk chunk) {
  const path_job *job = data;
  for (size_t i = chunk.from; i < chunk.to; i++)
    job->quality[i] = ly_path_quality(&job->path, job->age[i]);
  return 0;
}

SEXP ly_quality_path_at(SEXP path, SEXP age, SEXP threads) {
  SEXP quality = PROTECT(ly_new_doubles(XLENGTH(age)));
  const path_job job = {as_quality_path(path), REAL_RO(age), REAL(quality)};
  ly_parallel((size_t)XLENGTH(age), LY_ROWS_PER_CHUNK, threads, path_chunk, &job);
  UNPROTECT(1);
  return quality;
}

SEXP ly_quality_path_area(SEXP path, SEXP age) {
  const ly_quality_path core = as_quality_path(path);
  return Rf_ScalarReal(ly_path_area(&core, Rf_asReal(age)));
}
