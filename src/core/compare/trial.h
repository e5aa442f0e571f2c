/* The mean outcome of each arm of a trial, adjusted for baseline columns by least squares.

   The regression has a level for each arm and a slope for each column, and an arm is reported at
   the pooled means of the columns. A resample is the same people with whole weights.

   Every column, and the outcome, is split into its arms' means and what is left within the arms.
   The slopes depend only on what is left. Each column in turn is projected out of the later ones
   and the outcome (modified Gram-Schmidt), and the same multiple of its arms' distances from the
   pooled mean is taken from their means. The outcome's means are then the adjusted ones. No
   cross-product matrix is formed, and values are measured from one of their own, so a large offset
   costs no digits.

   A column with under 1e-7 of its spread left within the arms adds nothing to the earlier ones.
   If nothing is left between the arms either, as for a level of a factor that nobody has, it is
   redundant: every least-squares solution gives the same means. Otherwise it is confounded with the
   arms, and the means are not defined.

   Preconditions: people are sorted by arm, each arm has some weight, and values are finite and
   scaled to at most about 1, so that their squares are too. */
#ifndef LY_CORE_TRIAL_H
#define LY_CORE_TRIAL_H

#include <stddef.h>

/* The people of a resample, each once. Arm a has those from start[a] to start[a + 1] - 1. */
typedef struct {
  size_t arms;
  int *start, *person;
  double *weight;
} ly_resample;

/* Column after column, with a value for each person: the baseline columns, then the outcome. */
typedef struct {
  const double *values;
  size_t people, baselines;
} ly_regression;

/* The first baseline column of each kind, from 1, or 0 if there is none. */
typedef struct {
  int redundant, confounded;
} ly_trial_faults;

/* Fills a resample from the number of times that each unit (a person or a cluster) was drawn.
   `arm_start` is to all the people as `start` is to those drawn. */
void ly_trial_resample(const int *arm_start, const int *unit, const int *times,
                       const ly_resample *resample);

/* The number of doubles that ly_adjusted_means() needs as `work`. */
size_t ly_trial_work(ly_regression regression, size_t arms);

/* Writes a mean for each arm, unless a column is confounded. */
ly_trial_faults ly_adjusted_means(ly_regression regression, const ly_resample *resample,
                                  double *work, double *means);

#endif
