/* The solver settles ties by the order of its rows, so it gets them in an order that follows from
   their contents alone. */
#include "base_values.h"
#include "core/base/sort.h"

typedef struct {
  const double *cost, *effect;
  const int *set;
} contents;

enum { BY_SET, BY_COST, BY_EFFECT, KEYS };

static uint64_t key_of(const contents *rows, const int key, const size_t row) {
  if (key == BY_SET) return rows->set ? (uint64_t)rows->set[row] : 0;
  return ly_sort_key(key == BY_COST ? rows->cost[row] : -rows->effect[row]);
}

/* Sorts by one key, and each run of ties by the next. Rows that tie on all get `twin` set to the
   number, from 1, of one of them. */
static void sort_rows(const contents *rows, const int key, ly_keyed *items, const size_t n,
                      ly_keyed *scratch, int *twin) {
  if (key == KEYS) {
    for (size_t i = 0; i < n; i++)
      twin[i] = (int)items[0].index + 1;
    return;
  }
  for (size_t i = 0; i < n; i++)
    items[i].key = key_of(rows, key, items[i].index);
  ly_sort(items, n, scratch);
  for (size_t from = 0, to = 1; from < n; from = to++) {
    while (to < n && items[to].key == items[from].key)
      to++;
    if (to - from > 1) sort_rows(rows, key + 1, items + from, to - from, scratch, twin + from);
  }
}

/* The `order` of a budget_problem() with each group by set, rising cost and falling effect, and by
   position a `twin` number that the rows which tie on all three share; 0 for the others. */
SEXP ly_order_programmes(SEXP problem) {
  const ly_groups groups = ly_as_groups(problem);
  SEXP set = ly_element(problem, "set");
  const contents rows = {REAL_RO(ly_element(problem, "cost")),
                         REAL_RO(ly_element(problem, "effect")),
                         Rf_isNull(set) ? NULL : INTEGER_RO(set)};
  const size_t n = (size_t)groups.start[groups.count];
  ly_keyed *items = ly_scratch(2 * n, sizeof *items);
  const char *names[] = {"order", "twin", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  int *order = ly_add_integers(result, 0, (R_xlen_t)n);
  int *twin = memset(ly_add_integers(result, 1, (R_xlen_t)n), 0, n * sizeof *twin);
  for (size_t i = 0; i < n; i++)
    items[i].index = ly_group_row(&groups, i);
  for (size_t g = 0; g < groups.count; g++)
    sort_rows(&rows, rows.set ? BY_SET : BY_COST, items + groups.start[g],
              ly_group_size(&groups, g), items + n, twin + groups.start[g]);
  for (size_t i = 0; i < n; i++)
    order[i] = (int)items[i].index + 1;
  UNPROTECT(1);
  return result;
}
