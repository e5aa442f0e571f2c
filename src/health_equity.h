#ifndef LY_HEALTH_EQUITY_H
#define LY_HEALTH_EQUITY_H

#include "base_values.h"
#include "core/health/ede.h"

/* A list of `people`, `health` and `atkinson`. */
ly_population ly_as_population(SEXP population);

#endif
