/* The health impact of a programme on one person of a cohort, by the life-table method.

   Life is cut into spans (cohort.h) and those into steps (worth.h). One walk through them adds up,
   for each weight, the discounted gap between the treated and the untreated survivors, and the
   treated survivors inside the window. Every discounted measure is a mix of those sums and the two
   qualities. The gap is carried as a number of its own, so that a tiny gain keeps its digits and no
   effect gives exactly 0. The two undiscounted measures come from averted.h.

   At one constant rate, a whole piece of age is worth the same to everyone but for the discount
   factor at its start, so it is worked out once. A result is not finite if it diverges. */
#ifndef LY_CORE_IMPACT_H
#define LY_CORE_IMPACT_H

#include "cohort.h"
#include "worth.h"

/* In the order of `impact_measures` in R/health-impact.R. */
enum {
  LY_IMPACT_LIVES,
  LY_IMPACT_LIFE_YEARS,
  LY_IMPACT_QALYS,
  LY_IMPACT_DALYS,
  LY_IMPACT_EVLYS,
  LY_IMPACT_UNIT_SQRT,
  LY_IMPACT_MONEY,
  LY_IMPACT_MEASURES
};

/* A whole piece that starts at time 0, and the share of the discount factor that is left after. */
typedef struct {
  ly_worth worth;
  double factor;
} ly_known_piece;

typedef struct {
  ly_mortality mortality;
  const ly_piece_weights *weights; /* by piece; past the last, the values at its end hold */
  const ly_known_piece *known;     /* from ly_know_pieces() for the same discount, or NULL */
  int has_reference;
} ly_impact_table;

/* If the discount allows, writes a value for each piece to `known` and has the table use it. */
void ly_know_pieces(ly_impact_table *table, const ly_discount *discount, ly_known_piece *known);

/* Writes LY_IMPACT_MEASURES values. The table has at least one piece, the discount one rate, and
   the cohort is as ly_cut_life() needs it. */
void ly_impact(const ly_impact_table *table, const ly_discount *discount, const ly_cohort *cohort,
               ly_cohort_room room, double *measures);

#endif
