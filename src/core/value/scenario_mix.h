/* What a flat value of a QALY overstates. People are spread over ages, and at every age over the
   same mix of quality-of-life scenarios. Buying each of them one QALY costs `base` a head at the
   flat value, or else the value for their own age and scenario. The cost reduction is the first
   total less the second. */
#ifndef LY_CORE_SCENARIO_MIX_H
#define LY_CORE_SCENARIO_MIX_H

#include "../base/column.h"

/* The sum over ages a and scenarios m of people[a] share[m] (base - values[a, m]). `values` is
   stored by column, with a row an age; share[m] is ly_at(share, m). A cell with no people or no
   share counts 0 whatever it holds; any other NaN gives NaN. */
double ly_cost_reduction(ly_column people, const double *values, size_t ages, size_t scenarios,
                         ly_column share, double base);

#endif
