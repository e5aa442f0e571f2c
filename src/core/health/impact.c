#include "impact.h"

#include "averted.h"

#include <math.h>

/* What an equal-value life year counts each added year as (the US population's mean utility). */
static const double EQUAL_VALUE = 0.851;

/* The walk stops when so small a share is still alive, after discounting too. */
static const double NEGLIGIBLE = 1e-13;

/* The most hazard in one step of the open interval, and the least time worth a step of its own. */
static const double MOST_DECAY = 2, INSTANT = 1e-9;

/* Discounted integrals under each weight: of the gap, and inside the window of the treated
   survivors. Under LY_DEATHS, `gap` has that of the gap's slope: the deaths averted. `shared` is
   that of the smaller arm inside the window, under the norms. */
typedef struct {
  double gap[LY_WEIGHTS], treated[LY_DEATHS], shared;
} sums;

typedef struct {
  const ly_impact_table *table;
  const ly_discount *discount;
  const ly_cohort *cohort;
  int changes_quality;
  double alive[LY_ARMS], gap; /* the gap is the treated less the untreated survivors */
  double factor, factor_time; /* the discount factor, and the time at which that is known */
  sums total;
} walk;

void ly_know_pieces(ly_impact_table *table, const ly_discount *discount, ly_known_piece *known) {
  if (!ly_discount_is_memoryless(discount) || ly_smooth_until(discount, 0) < 1) return;
  const double *from = table->mortality.from;
  for (size_t p = 0; p < table->mortality.pieces; p++) {
    const double length = from[p + 1] - from[p];
    ly_step_worth(discount, &table->weights[p], 0, length, 0, 1, &known[p].worth);
    known[p].factor = ly_discount_factor(discount, length);
  }
  table->known = known;
}

/* Under a discrete timing, only a piece that starts on one of the cohort's anniversaries. */
static int is_known(const walk *w, const double time) {
  return w->table->known && (!w->discount->discrete || time == (double)(ptrdiff_t)time);
}

/* The discount factor at the start of a known piece, whose end is remembered for the next. */
static double pass_known_piece(walk *w, const size_t piece, const double time) {
  const double factor = w->factor_time == time ? w->factor : ly_discount_factor(w->discount, time);
  w->factor = factor * w->table->known[piece].factor;
  w->factor_time = w->table->mortality.from[piece + 1] - w->cohort->age;
  return factor;
}

static void find_worth(const walk *w, const size_t piece, const double time, const double length,
                       ly_worth *worth) {
  const ly_mortality *table = &w->table->mortality;
  if (piece == table->pieces) {
    ly_step_worth(w->discount, &w->table->weights[piece - 1], time, length, 1, 0, worth);
    return;
  }
  const double from = table->from[piece], size = table->from[piece + 1] - from;
  ly_step_worth(w->discount, &w->table->weights[piece], time, length,
                (time - (from - w->cohort->age)) / size, length / size, worth);
}

/* Adds the integrals of a step in which one arm stays above the other. */
static inline void add_step(walk *w, const double *gap, const double *treated,
                            const int counts_quality) {
  for (int k = 0; k < LY_WEIGHTS; k++)
    w->total.gap[k] += gap[k];
  if (!counts_quality) return;
  for (int k = 0; k < LY_DEATHS; k++)
    w->total.treated[k] += treated[k];
  w->total.shared += treated[LY_NORMS] - (gap[LY_YEARS] > 0 ? gap[LY_NORMS] : 0);
}

/* A value at the start of a step, and its change over the step. */
typedef struct {
  double start, change;
} line;

static inline void add_lines(walk *w, const ly_worth *worth, const double factor, const line gap,
                             const line treated, const double gap_slope, const int counts_quality) {
  double gaps[LY_WEIGHTS], lives[LY_DEATHS] = {0};
  for (int k = 0; k < LY_DEATHS; k++)
    gaps[k] = factor * (gap.start * worth->level[k] + gap.change * worth->slope[k]);
  for (int k = 0; counts_quality && k < LY_DEATHS; k++)
    lives[k] = factor * (treated.start * worth->level[k] + treated.change * worth->slope[k]);
  gaps[LY_DEATHS] = factor * gap_slope * worth->level[LY_DEATHS];
  add_step(w, gaps, lives, counts_quality);
}

/* Goes through a closed span in steps. The arms cross at the share `crossing` of it, if at all. */
static void add_closed_steps(walk *w, const ly_span *span, const line gap, const line treated,
                             const double crossing, const int counts_quality) {
  const double end = span->start + span->length, crosses = span->start + crossing * span->length;
  for (double time = span->start; time < end;) {
    const double until = fmin(ly_smooth_until(w->discount, time), time < crosses ? crosses : end);
    const double done = (time - span->start) / span->length, part = (until - time) / span->length;
    ly_worth worth;
    find_worth(w, span->piece, time, until - time, &worth);
    add_lines(w, &worth, 1, (line){gap.start + done * gap.change, part * gap.change},
              (line){treated.start + done * treated.change, part * treated.change},
              gap.change / span->length, counts_quality);
    time = until;
  }
}

static void add_closed_span(walk *w, const ly_span *span) {
  const double *fall = span->fall;
  const line gap = {w->gap, w->alive[LY_UNTREATED] * (fall[LY_UNTREATED] - fall[LY_TREATED]) -
                                w->gap * fall[LY_TREATED]};
  const line treated = {w->alive[LY_TREATED], -w->alive[LY_TREATED] * fall[LY_TREATED]};
  const int counts_quality = w->changes_quality && span->in_window;
  const int crosses = counts_quality && gap.start * (gap.start + gap.change) < 0;
  if (span->whole_piece && !crosses && is_known(w, span->start)) {
    const double slope = w->table->has_reference ? gap.change / span->length : 0;
    add_lines(w, &w->table->known[span->piece].worth, pass_known_piece(w, span->piece, span->start),
              gap, treated, slope, counts_quality);
  } else if (gap.start != 0 || gap.change != 0 || counts_quality) {
    add_closed_steps(w, span, gap, treated, crosses ? -gap.start / gap.change : 0, counts_quality);
  }
  w->gap += gap.change;
  w->alive[LY_UNTREATED] *= 1 - fall[LY_UNTREATED];
  w->alive[LY_TREATED] += treated.change;
}

/* In a run the gap just falls as the survivors do. */
static void add_known_run(walk *w, const ly_span *span) {
  const ly_known_piece *known = w->table->known + span->piece;
  double total[LY_WEIGHTS] = {0};
  double gap = w->gap * ly_discount_factor(w->discount, span->start);
  for (size_t year = 0; year < span->run; year++) {
    const ly_worth *worth = &known[year].worth;
    const double deaths = gap * span->risk[year];
    total[LY_YEARS] += gap * worth->level[LY_YEARS] - deaths * worth->slope[LY_YEARS];
    total[LY_NORMS] += gap * worth->level[LY_NORMS] - deaths * worth->slope[LY_NORMS];
    total[LY_MONEY] += gap * worth->level[LY_MONEY] - deaths * worth->slope[LY_MONEY];
    total[LY_DEATHS] -= deaths * worth->level[LY_DEATHS];
    gap *= (1 - span->risk[year]) * known[year].factor;
  }
  add_step(w, total, NULL, 0);
  w->gap *= 1 - span->fall[LY_UNTREATED];
  for (int arm = 0; arm < LY_ARMS; arm++)
    w->alive[arm] *= 1 - span->fall[arm];
}

static void add_run(walk *w, const ly_span *run) {
  if (is_known(w, run->start)) {
    add_known_run(w, run);
    return;
  }
  const double *from = w->table->mortality.from + run->piece;
  for (size_t year = 0; year < run->run; year++) {
    const double start = from[year] - w->cohort->age;
    const ly_span span = {.start = start,
                          .length = from[year + 1] - w->cohort->age - start,
                          .fall = {run->risk[year], run->risk[year]},
                          .piece = run->piece + year};
    add_closed_span(w, &span);
  }
}

/* The share of each arm that lives to each node of an open step, and last to its end. */
typedef struct {
  double length, left[LY_GAUSS_POINTS + 1][LY_ARMS];
} decay;

static void find_decay(const ly_span *span, const double length, decay *d) {
  d->length = length;
  for (int i = 0; i <= LY_GAUSS_POINTS; i++)
    for (int arm = 0; arm < LY_ARMS; arm++)
      d->left[i][arm] =
          exp(-span->fall[arm] * length * (i < LY_GAUSS_POINTS ? ly_gauss_node(i) : 1));
}

static double gap_after(const walk *w, const double *left) {
  return w->gap * left[LY_TREATED] +
         w->alive[LY_UNTREATED] * (left[LY_TREATED] - left[LY_UNTREATED]);
}

static void add_open_step(walk *w, const ly_span *span, const ly_worth *worth, const double factor,
                          const decay *d) {
  const double *hazard = span->fall;
  double gaps[LY_WEIGHTS] = {0}, lives[LY_DEATHS] = {0};
  for (int i = 0; i < LY_GAUSS_POINTS; i++) {
    const double gap = factor * gap_after(w, d->left[i]);
    const double untreated = factor * w->alive[LY_UNTREATED] * d->left[i][LY_UNTREATED];
    const double treated = factor * w->alive[LY_TREATED] * d->left[i][LY_TREATED];
    const double slope = hazard[LY_UNTREATED] == hazard[LY_TREATED]
                             ? -hazard[LY_TREATED] * gap
                             : hazard[LY_UNTREATED] * untreated - hazard[LY_TREATED] * treated;
    for (int k = 0; k < LY_DEATHS; k++) {
      gaps[k] += gap * worth->at_node[i][k];
      lives[k] += treated * worth->at_node[i][k];
    }
    gaps[LY_DEATHS] += slope * worth->at_node[i][LY_DEATHS];
  }
  add_step(w, gaps, lives, w->changes_quality && span->in_window);
  w->gap = gap_after(w, d->left[LY_GAUSS_POINTS]);
  for (int arm = 0; arm < LY_ARMS; arm++)
    w->alive[arm] *= d->left[LY_GAUSS_POINTS][arm];
}

/* The longest step that the survivors allow: neither arm falls far, and they do not cross. */
static double longest_open_step(const walk *w, const ly_span *span) {
  const double *alive = w->alive, *hazard = span->fall;
  double longest = INFINITY;
  for (int arm = 0; arm < LY_ARMS; arm++)
    if (alive[arm] > NEGLIGIBLE * NEGLIGIBLE * alive[1 - arm] && hazard[arm] * longest > MOST_DECAY)
      longest = MOST_DECAY / hazard[arm];
  const double closing = hazard[LY_TREATED] - hazard[LY_UNTREATED];
  if (!w->changes_quality || !(w->gap * closing > 0)) return longest;
  const double crosses = log(alive[LY_TREATED] / alive[LY_UNTREATED]) / closing;
  return crosses > INSTANT && crosses < longest ? crosses : longest;
}

static int is_spent(const walk *w, const double time) {
  const double alive = w->alive[LY_UNTREATED] + w->alive[LY_TREATED];
  if (alive >= NEGLIGIBLE) return 0;
  return alive * ly_discount_factor(w->discount, time) <=
         NEGLIGIBLE * ly_discount_factor(w->discount, 1);
}

/* Returns 0 once the rest of life counts for nothing. */
static int add_open_span(walk *w, const ly_span *span) {
  const ly_mortality *table = &w->table->mortality;
  const double age = w->cohort->age, end = span->start + span->length;
  size_t piece = span->piece;
  decay d = {.length = 0};
  for (double time = span->start; time < end;) {
    if (is_spent(w, time) || !isfinite(w->total.gap[LY_YEARS])) return 0;
    while (piece < table->pieces && table->from[piece + 1] - age <= time)
      piece++;
    const double knot = piece < table->pieces ? table->from[piece + 1] - age : INFINITY;
    const double longest = longest_open_step(w, span);
    if (knot <= end && knot - time <= longest && table->from[piece] - age == time &&
        piece < table->pieces && is_known(w, time)) {
      const double length = table->from[piece + 1] - table->from[piece];
      if (length != d.length) find_decay(span, length, &d);
      add_open_step(w, span, &w->table->known[piece].worth, pass_known_piece(w, piece, time), &d);
      time = knot;
      continue;
    }
    /* Under a vast hazard the time may not move, but the survivors still do. */
    const double until = fmin(fmin(knot, end), ly_smooth_until(w->discount, time));
    const double length = fmin(until - time, longest);
    ly_worth worth;
    find_worth(w, piece, time, length, &worth);
    find_decay(span, length, &d);
    add_open_step(w, span, &worth, 1, &d);
    time = length < until - time ? time + length : until;
  }
  return 1;
}

/* The discounted years that a death takes at a time within a piece, or after the last. */
static double lost_at(const walk *w, size_t piece, const double time) {
  const ly_mortality *table = &w->table->mortality;
  if (piece == table->pieces) piece--;
  const double from = table->from[piece];
  const double place = (time - (from - w->cohort->age)) / (table->from[piece + 1] - from);
  return ly_years_lost(w->discount, time,
                       ly_cubic_at(&w->table->weights[piece].reference, fmin(place, 1)));
}

static void add_life(walk *w, const ly_span *spans, const size_t count) {
  const ly_cohort *cohort = w->cohort;
  const double closes = cohort->delay + cohort->duration;
  if (w->table->has_reference && count > 0)
    w->total.gap[LY_DEATHS] = w->gap * lost_at(w, spans->piece, 0);
  for (const ly_span *span = spans; span < spans + count; span++) {
    if (span->start >= cohort->horizon || (span->start >= closes && w->gap == 0)) return;
    if (span->run)
      add_run(w, span);
    else if (!span->open)
      add_closed_span(w, span);
    else if (!add_open_span(w, span))
      return;
  }
  /* Where a table is cut short, all who are left die at its end. */
  const ly_span *last = spans + count - (count > 0);
  if (w->table->has_reference && count > 0 && !last->open)
    w->total.gap[LY_DEATHS] -=
        w->gap * lost_at(w, last->piece + last->run - (last->run > 0), last->start + last->length);
}

void ly_impact(const ly_impact_table *table, const ly_discount *discount, const ly_cohort *cohort,
               const ly_cohort_room room, double *measures) {
  const size_t count = ly_cut_life(&table->mortality, cohort, room);
  const double quality = cohort->quality[LY_UNTREATED];
  const double raised = cohort->quality[LY_TREATED] - quality;
  walk w = {.table = table,
            .discount = discount,
            .cohort = cohort,
            .changes_quality = raised != 0,
            .alive = {1 - cohort->risk[LY_UNTREATED], 1 - cohort->risk[LY_TREATED]},
            .gap = cohort->risk[LY_UNTREATED] - cohort->risk[LY_TREATED],
            .factor = 1};
  add_life(&w, room.spans, count);

  const double *gap = w.total.gap, *treated = w.total.treated;
  const ly_averted averted = ly_deaths_put_off(cohort, room.spans, count);
  measures[LY_IMPACT_LIVES] = averted.lives;
  measures[LY_IMPACT_UNIT_SQRT] = averted.unit_sqrt;
  measures[LY_IMPACT_LIFE_YEARS] = gap[LY_YEARS];
  measures[LY_IMPACT_QALYS] = quality * gap[LY_NORMS] + raised * treated[LY_NORMS];
  measures[LY_IMPACT_MONEY] = quality * gap[LY_MONEY] + raised * treated[LY_MONEY];
  measures[LY_IMPACT_EVLYS] = EQUAL_VALUE * gap[LY_YEARS] + raised * w.total.shared;
  measures[LY_IMPACT_DALYS] = raised * treated[LY_YEARS] +
                              (table->has_reference ? gap[LY_DEATHS] - (1 - quality) * gap[LY_YEARS]
                                                    : quality * gap[LY_YEARS]);
}
