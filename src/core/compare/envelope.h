/* The best strategy at every threshold, over many draws.

   In one draw each strategy's net benefit is a line in the threshold, and the best is the upper
   envelope of those lines. A draw is recorded in a tally only where its envelope changes strategy;
   one running sum along the thresholds then gives every curve. Ties are as in ties.h.

   The strategies on the envelope are the corners of the draw's hull, and a strategy's reign is the
   run of thresholds at which it is best or tied for best. To find ties, each strategy is moved to
   the favourable edge of the tolerance and held against the others at their unfavourable edge. */
#ifndef LY_CORE_ENVELOPE_H
#define LY_CORE_ENVELOPE_H

#include "../base/sort.h"
#include "../base/sum.h"
#include "hull.h"

/* Costs, effects and thresholds are at most 1e150 in size. */
typedef struct {
  const double *cost, *effect; /* by row */
  const int *rows;             /* from 1: each strategy in the first draw, then in the next */
  size_t strategies, draws;    /* at least 1 */
  const double *threshold;     /* from 0 up, sorted */
  size_t thresholds;
  int with_probability;
} ly_decision;

/* A strategy that is best from threshold number `from` to `to` - 1. */
typedef struct {
  size_t strategy, from, to;
} ly_reign;

/* Scratch, each with room for every strategy. */
typedef struct {
  ly_point *points, *worst;
  ly_keyed *sorted, *spare;
  size_t *hull;
  ly_reign *reigns;
} ly_envelope_space;

typedef struct {
  double *mean_cost, *mean_effect; /* by strategy */
  double *evpi;                    /* by threshold */
  /* By threshold, then strategy; written only `with_probability`. */
  double *net_benefit, *probability, *expected_loss;
  int *optimal;
} ly_curves;

/* The number of sums in a tally. They start at zero. */
size_t ly_tally_size(const ly_decision *decision);

/* Records the draws `from` to `to` - 1. */
void ly_tally_draws(const ly_decision *decision, size_t from, size_t to, ly_envelope_space space,
                    ly_sum *tally);

/* Adds a tally of other draws. */
void ly_merge_tally(const ly_decision *decision, ly_sum *tally, const ly_sum *other);

/* Uses up a tally of all the draws. Threshold number t goes to place[t], from 1, in the curves. */
void ly_read_tally(const ly_decision *decision, ly_sum *tally, const int *place, ly_curves curves);

#endif
