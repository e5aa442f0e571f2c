#include "scenario_mix.h"

double ly_cost_reduction(const ly_column people, const double *values, const size_t ages,
                         const size_t scenarios, const ly_column share, const double base) {
  double total = 0;
  for (size_t m = 0; m < scenarios; m++) {
    if (ly_at(share, m) == 0) continue;
    double saved = 0;
    for (size_t a = 0; a < ages; a++)
      if (ly_at(people, a) != 0) saved += ly_at(people, a) * (base - values[m * ages + a]);
    total += ly_at(share, m) * saved;
  }
  return total;
}
