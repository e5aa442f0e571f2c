#include "health_equity.h"

#include "core/health/ede_switch.h"

#include <R_ext/Utils.h>
#include <math.h>

enum { GROUPS_BETWEEN_INTERRUPTS = 1 << 14 };

ly_population ly_as_population(SEXP population) {
  SEXP people = ly_element(population, "people");
  return (ly_population){(size_t)XLENGTH(people), REAL_RO(people),
                         REAL_RO(ly_element(population, "health")),
                         Rf_asLogical(ly_element(population, "atkinson"))};
}

static void count_groups(size_t *done, const size_t groups) {
  *done += groups;
  if (*done < GROUPS_BETWEEN_INTERRUPTS) return;
  *done = 0;
  R_CheckUserInterrupt();
}

SEXP ly_edes(SEXP population, SEXP aversion) {
  const ly_population groups = ly_as_population(population);
  double *memory = ly_scratch(groups.n, LY_SOCIETY_DOUBLES * sizeof *memory);
  SEXP result = PROTECT(ly_new_doubles(XLENGTH(aversion)));
  size_t done = 0;
  for (R_xlen_t k = 0; k < XLENGTH(aversion); k++) {
    REAL(result)[k] = ly_judge(&groups, REAL_RO(aversion)[k], memory).ede;
    count_groups(&done, groups.n);
  }
  UNPROTECT(1);
  return result;
}

/* For each cell of `gain`, which has a row for each group, whether the index stays defined. */
SEXP ly_health_kept(SEXP population, SEXP gain) {
  const ly_population groups = ly_as_population(population);
  SEXP kept = PROTECT(Rf_allocVector(LGLSXP, XLENGTH(gain)));
  for (R_xlen_t k = 0; k < XLENGTH(gain); k++)
    LOGICAL(kept)[k] = ly_keeps_health(&groups, (size_t)k % groups.n, REAL_RO(gain)[k]);
  UNPROTECT(1);
  return kept;
}

/* `gain` has a column for each programme. The results run through the aversions for each. */
SEXP ly_equity_impacts(SEXP population, SEXP gain, SEXP aversion) {
  const ly_population groups = ly_as_population(population);
  const R_xlen_t count = XLENGTH(aversion), programmes = XLENGTH(gain) / (R_xlen_t)groups.n;
  double *memory = ly_scratch(groups.n, LY_SOCIETY_DOUBLES * sizeof *memory);
  const char *names[] = {"net_health", "net_ede", "equity", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *health = ly_add_doubles(result, 0, count * programmes);
  double *ede = ly_add_doubles(result, 1, count * programmes);
  double *equity = ly_add_doubles(result, 2, count * programmes);
  size_t done = 0;
  for (R_xlen_t k = 0; k < count; k++) {
    const ly_society society = ly_judge(&groups, REAL_RO(aversion)[k], memory);
    for (R_xlen_t i = 0; i < programmes; i++) {
      const ly_equity_impact impact = ly_impact_on(&society, REAL_RO(gain) + (size_t)i * groups.n);
      health[i * count + k] = impact.health;
      ede[i * count + k] = impact.ede;
      equity[i * count + k] = impact.equity;
      count_groups(&done, groups.n);
    }
  }
  UNPROTECT(1);
  return result;
}

/* For each programme, the first aversion in `range` past which it beats the programme `leader`,
   which counts from 1. */
SEXP ly_overtakings(SEXP population, SEXP gain, SEXP leader, SEXP range) {
  const ly_population groups = ly_as_population(population);
  const double *led = REAL_RO(gain) + (size_t)(Rf_asInteger(leader) - 1) * groups.n;
  ly_strip *strips = ly_scratch(2 * groups.n, sizeof *strips);
  SEXP result = PROTECT(ly_new_doubles(XLENGTH(gain) / (R_xlen_t)groups.n));
  for (R_xlen_t i = 0; i < XLENGTH(result); i++) {
    const double *rival = REAL_RO(gain) + (size_t)i * groups.n;
    const double aversion =
        ly_overtaking(&groups, led, rival, REAL_RO(range)[0], REAL_RO(range)[1], strips);
    REAL(result)[i] = aversion;
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return result;
}
