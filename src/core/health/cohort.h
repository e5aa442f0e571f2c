/* A cohort's life without and with a programme, cut into spans.

   Under a ratio k, a year of age with the risk q has the risk 1 - (1 - q)^k, and survivors fall
   linearly within it; a risk of 1 stays 1. In an open last interval the hazard is k times its own.
   Untreated, k is the SMR. Treated, it is the SMR times the hazard ratio inside the window.

   A span ends at each knot of the closed years, at each end of the window, and at the horizon. So
   within one, both arms' survivors are straight lines, or in the open interval exponentials.
   Whole years outside the window, where both arms have the same risks, are kept as one run. */
#ifndef LY_CORE_COHORT_H
#define LY_CORE_COHORT_H

#include <stddef.h>

enum { LY_UNTREATED, LY_TREATED, LY_ARMS };

/* Times are years from now. `duration` and `horizon` may be infinite. */
typedef struct {
  double age, smr, hazard_ratio, delay, duration, horizon;
  double risk[LY_ARMS];    /* of dying at once */
  double quality[LY_ARMS]; /* the treated one holds only inside the window */
} ly_cohort;

/* One life table. From the whole age `first` it has `years` closed years, and then `open_hazard`
   for ever, or nobody if that is 0. Piece p runs from the age from[p] to from[p + 1]; these knots
   include every whole age from the first of them to the end of the closed years. */
typedef struct {
  double first, open_hazard;
  size_t years, pieces;
  const double *risk, *log_survival; /* by year: q and log(1 - q) */
  const double *from;
} ly_mortality;

typedef struct {
  double start, length; /* the last open span is endless */
  double
      fall[LY_ARMS]; /* the share of those alive at its start who die in it; if open, the hazard */
  double treated_hazard; /* closed and in the window: -log(1 - fall), which `fall` may round away */
  double treated_years;  /* the treated life expectancy at its end */
  size_t piece;          /* the one that it starts in; `pieces` past the last */
  int open, in_window, whole_piece;
  size_t run;         /* the years of a run, each a whole piece; else 0 */
  const double *risk; /* of each year of the run */
  double lived;       /* in the run, by each person who enters it */
} ly_span;

/* Room for one cohort: ly_most_spans() spans, and for each arm a risk for every closed year. */
typedef struct {
  ly_span *spans;
  double *risk[LY_ARMS];
} ly_cohort_room;

/* Each piece is a span, the window and the horizon cut three more, and one is endless. */
static inline size_t ly_most_spans(const ly_mortality *table) {
  return table->pieces + 4;
}

/* Writes the spans of the whole life, past the horizon too, and returns their number. The age is
   at least from[0] and `first`, and an open life has a hazard above 0 in the end. */
size_t ly_cut_life(const ly_mortality *table, const ly_cohort *cohort, ly_cohort_room room);

/* The treated life expectancy at the start of a span. */
double ly_treated_years(const ly_span *span);

/* Writes the share of each arm that is alive at the horizon. */
void ly_alive_at_horizon(const ly_mortality *table, const ly_cohort *cohort, ly_cohort_room room,
                         double *alive);

#endif
