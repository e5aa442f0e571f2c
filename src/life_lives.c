#include "life_lives.h"

#include "base_values.h"
#include "life_table.h"

#include <math.h>

static ly_age_weights sampled_weights(SEXP weights) {
  SEXP from = ly_element(weights, "from");
  const size_t count = (size_t)XLENGTH(from) - 1;
  const double *nodes = REAL_RO(ly_element(weights, "nodes"));
  const double *samples = REAL_RO(ly_element(weights, "samples"));
  ly_cubic *piece = ly_scratch(count, sizeof(ly_cubic));
  for (size_t i = 0; i < count; i++)
    piece[i] = ly_cubic_through(nodes, samples + i * LY_CUBIC_TERMS);
  return (ly_age_weights){count, REAL_RO(from), piece, ly_cubic_at(&piece[count - 1], 1), 0};
}

/* A piece for each of `count` years, with the weight of its row; the last row's goes on. */
static ly_age_weights stepped_weights(const ly_life_table *table, const ly_column weight,
                                      const double first, const size_t count) {
  double *from = ly_scratch(count + 1, sizeof(double));
  ly_cubic *piece = ly_scratch(count + 1, sizeof(ly_cubic));
  double row_end = table->width[0];
  for (size_t year = 0, row = 0; year <= count; year++) {
    if ((double)year >= row_end && row + 1 < table->rows) row_end += table->width[++row];
    from[year] = first + (double)year;
    piece[year] = (ly_cubic){{ly_at(weight, row), 0, 0, 0}};
  }
  return (ly_age_weights){count, from, piece, piece[count].term[0], 1};
}

/* Spreading an abridged table over single years costs more than most sums, so its risks and their
   decays are kept in `yearly`, a list that check_life_table() makes for this alone. */
static ly_survival survival_of(const ly_life_table *table, const double first, SEXP yearly,
                               const size_t group) {
  const size_t years = ly_closed_years(table), last = table->rows - 1;
  if (Rf_isNull(VECTOR_ELT(yearly, (R_xlen_t)group))) {
    double *risk = ly_add_doubles(yearly, (R_xlen_t)group, 2 * (R_xlen_t)years + 1);
    ly_yearly_risks(table, risk);
    ly_yearly_decays(risk, years, risk + years);
    risk[2 * years] = isinf(table->width[last]) ? table->mx[last] : 0;
  }
  const double *kept = REAL_RO(VECTOR_ELT(yearly, (R_xlen_t)group));
  return (ly_survival){first, kept[2 * years], years, kept, kept + years};
}

ly_life *ly_as_lives(SEXP lives, SEXP weights, const size_t delay) {
  const ly_life_table all = ly_as_life_tables(ly_element(lives, "columns"));
  const ly_groups groups = ly_as_groups(ly_element(lives, "groups"));
  const double *first = REAL_RO(ly_element(lives, "first"));
  const int *used = LOGICAL_RO(ly_element(lives, "used"));
  SEXP rows = ly_element(weights, "rows"), sets = ly_element(weights, "sampled");
  SEXP yearly = ly_element(lives, "yearly");
  ly_age_weights shared = {0};
  if (Rf_xlength(sets) == 1) shared = sampled_weights(VECTOR_ELT(sets, 0));

  ly_life *life = ly_scratch(groups.count, sizeof(ly_life));
  for (size_t group = 0; group < groups.count; group++) {
    life[group] = (ly_life){0};
    if (!used[group]) continue;
    const ly_life_table table = ly_one_life_table(&all, &groups, group);
    life[group].survival = survival_of(&table, first[group] + (double)delay, yearly, group);
    if (Rf_isNull(rows)) {
      life[group].weights =
          shared.from ? shared : sampled_weights(VECTOR_ELT(sets, (R_xlen_t)group));
    } else {
      const ly_column own = ly_column_from(ly_as_column(rows), (size_t)groups.start[group]);
      life[group].weights =
          stepped_weights(&table, own, first[group], life[group].survival.years + delay);
    }
  }
  return life;
}
