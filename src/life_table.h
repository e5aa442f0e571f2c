#ifndef LY_LIFE_TABLE_H
#define LY_LIFE_TABLE_H

#include "core/base/column.h"
#include "core/life/life_table.h"
#include "routines.h"

/* The rows of all tables, from a list of columns that are sorted by table and age. */
ly_life_table ly_as_life_tables(SEXP columns);

/* One table out of them. */
ly_life_table ly_one_life_table(const ly_life_table *all, const ly_groups *groups, size_t group);

/* A chunk of tables for ly_parallel(). */
enum { LY_TABLES_PER_CHUNK = 8 };

#endif
