# Holds a table that was read against what a life table can be, and against the file's own figures.

# A key that is misspelt in one row, or a measure taken for a key, makes tables of one age.
check_table_sizes <- function(groups) {
  alone <- which(diff(groups$start) == 1 & groups$count > 1)
  if (length(alone)) {
    ly_abort(
      "There is only one age{for_groups(groups, alone)}.",
      rows = sort(first_rows(groups)[alone])
    )
  }
}

is_abridged <- function(table) any(is.finite(table$width) & table$width > 1)

# Each table's mean death rate over the closed intervals that start `from` one age `to` another.
mean_rate <- function(table, groups, from, to) {
  within <- table$age >= from & table$age < to & table$width < Inf & table$qx < 1
  rowsum(table$mx * within, group_ids(groups)) / rowsum(1 * within, group_ids(groups))
}

# Chances of surviving, or a column that is no mortality at all, taken for chances of dying; and
# rates on the wrong scale. Real death rates are above 0.01 from 70 to 89.
check_human_mortality <- function(table, groups, source) {
  old <- mean_rate(table, groups, 70, 90)
  refuse <- function(bad, what) {
    if (length(bad)) {
      ly_abort("Its mortality is {what}{for_groups(groups, bad)}.", rows = first_rows(groups)[bad])
    }
  }
  refuse(which(old < 0.99 * mean_rate(table, groups, 30, 50)), "lower after 70 than before 50")
  refuse(which(old < 0.005), "under 5 in 1,000 after 70, as if on the wrong scale")
  long_lived <- group_ids(groups)[table$age == 70 & table$ex > 70 & identical(source, "ex")]
  refuse(long_lived, "too low, as if `ex` were the age at death")
}

# 0.5 if `ex` counts only whole years lived, which takes that from all who die before the last age.
part_year_left_out <- function(table, ex) {
  groups <- sort_by_age(group_rows(table, life_keys(table)), table$age)
  dying <- 1 - table$lx[last_rows(groups)][group_ids(groups)] / table$lx
  gaps <- ((table$ex - ex %||% NA) / dying)[dying > 0.1]
  if (isTRUE(abs(stats::median(gaps, na.rm = TRUE) - 0.5) < 0.15)) 0.5 else 0
}

# A remark on how near `table` is to the file's "ex" or "lx", or an error if it is not. The limits
# allow for rounding, and for offices' own ways with infants and wide intervals.
compare_with_file <- function(kind, table, published, part, lines, long) {
  groups <- sort_by_age(group_rows(table, life_keys(table)), table$age)
  alive <- surviving_share(table, groups)
  theirs <- published[[kind]]
  wide <- is_abridged(table)
  if (kind == "ex") {
    ours <- table$ex - part
    unit <- 1
    limit <- printed_unit(theirs) / 2 + if (wide) 0.45 else 0.25
  } else {
    unit <- theirs[first_rows(groups)][group_ids(groups)]
    ours <- alive * unit
    limit <- printed_unit(theirs) / unit + if (wide) 0.015 else 0.006
  }
  gap <- replace(abs(ours - theirs) / unit, alive < 0.01, NA)
  what <- c(ex = "life expectancy", lx = "survivors")[[kind]]
  off <- which(gap > limit)
  if (!length(off)) {
    most <- max(gap, -1, na.rm = TRUE)
    return(if (most >= 0) paste0(
      "Agrees with the file's own ", what, " to within ", if (kind == "ex") {
        paste0(format_number(ceiling(1000 * most) / 1000), " years",
               if (part) ", as whole years lived (0.5 less)")
      } else {
        paste0(format_number(ceiling(1e5 * most)), " in 100,000")
      }, "."
    ))
  }
  k <- off[order(group_ids(groups)[off], table$age[off])[1]]
  message <- c(
    "The table built from the mortality in {.arg file} disagrees with its own {what}.",
    x = "At age {table$age[k]}{for_groups(groups, group_ids(groups)[k])}, the file has
         {show_values(round(theirs[k], 2))} and the table has {show_values(round(ours[k], 2))}."
  )
  found <- long$measures[long$measures$kind == kind, ]
  if (found$doubted) {
    ly_warn(c(message, i = "Check what was read against {show_values(long$said$text[found$column])}.
      If that column is something else, give {.arg columns} with {.code {kind} = NA}."))
    return(NULL)
  }
  ly_abort(message, lines = lines[k])
}
