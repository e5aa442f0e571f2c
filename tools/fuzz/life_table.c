/* Builds a table from any one column. It must pass its own check, and its single years
   must give back each interval's risk. */
#include "../../src/core/life/life_table.h"

#include "input.h"

/* From 0 to 1, with both ends and their close neighbours. */
static double draw_share(input *in) {
  const size_t kind = draw(in, 4);
  const double byte = (double)draw(in, 256);
  return kind == 0   ? byte / 255
         : kind == 1 ? pow(10, -byte)
         : kind == 2 ? byte / 7e4
                     : 1 - pow(0.5, byte / 4);
}

static void draw_rows(input *in, const ly_life_table *table, const ly_life_source source) {
  static const double widths[] = {1, 1, 5, 4, 10, 2, 25, 100};
  for (size_t i = 0; i < table->rows; i++) {
    table->width[i] = widths[draw(in, sizeof widths / sizeof *widths)];
    const double share = draw_share(in);
    table->qx[i] = source == LY_FROM_QX ? share : NAN;
    table->mx[i] = source == LY_FROM_MX ? 3 * share : NAN;
    table->lx[i] = source != LY_FROM_LX ? NAN : i ? table->lx[i - 1] * (1 - share) : draw_unit(in);
    table->ex[i] = share; /* of the way from the least to the most that it can be */
  }
  double later = 0;
  for (size_t i = table->rows; i-- > 0;) {
    const double longest = table->width[i] + later;
    later = table->ex[i] =
        source == LY_FROM_EX ? fmin(0.5 + table->ex[i] * (longest - 0.5), longest) : NAN;
  }
}

static void check_years(const ly_life_table *table) {
  double *risks = room_for(ly_closed_years(table), sizeof *risks);
  ly_yearly_risks(table, risks);
  const double *risk = risks;
  for (size_t i = 0; i < table->rows && isfinite(table->width[i]); i++) {
    double alive = 1;
    for (int year = 0; year < (int)table->width[i]; year++, risk++) {
      CHECK(*risk >= 0 && *risk <= 1);
      alive *= 1 - *risk;
    }
    CHECK(is_near(alive, 1 - table->qx[i], 1));
  }
  free(risks);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, const size_t size) {
  input in = {data, data + size};
  const ly_life_source source = (ly_life_source)draw(&in, 4);
  const int open = (int)draw(&in, 2);
  const size_t rows = size / 3 % 24 + (source == LY_FROM_LX ? 2 : 1), last = rows - 1;
  const ly_life_table table = {.rows = rows,
                               .width = room_for(rows, sizeof(double)),
                               .qx = room_for(rows, sizeof(double)),
                               .mx = room_for(rows, sizeof(double)),
                               .lx = room_for(rows, sizeof(double)),
                               .ex = room_for(rows, sizeof(double))};
  draw_rows(&in, &table, source);
  ly_complete_life_table(&table, source, open);

  /* R refuses an open interval in which nobody dies. */
  if (isfinite(table.width[last]) || !(table.mx[last] < 1e-100)) {
    for (size_t row = 0; row < rows; row++) {
      CHECK(ly_life_row_agrees(&table, row));
      CHECK(table.ex[row] > 0 && (row == 0 || table.lx[row] <= table.lx[row - 1]));
    }
    check_years(&table);
  }
  free(table.width);
  free(table.qx);
  free(table.mx);
  free(table.lx);
  free(table.ex);
  return 0;
}
