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

# Warns of the first sign that a `kind` of measure, which nothing else bears out, is another. `open`
# is its value at open ages. Wars and famines aside, real death rates are below 0.04 from 30 to 49,
# and below 0.25 from 70 to 89.
doubt_lone_measure <- function(table, groups, kind, open, label) {
  rate <- function(from, to) mean_rate(table, groups, from, to)
  usual <- function(from, to) stats::median(rate(from, to), na.rm = TRUE)
  wide <- any(is.finite(table$width) & table$width > 1)
  is_rate <- kind %in% c("qx", "mx")
  # Over all of an open interval, everyone dies.
  yearly <- c(open < 1, cells_match(label, "annual|yearly|per year"))
  signs <- c(
    codes = max(table$age) < 30 & usual(15, 30) > max(0.005, 10 * usual(3, 10)),
    yearly = kind == "qx" & wide & any(rate(65, 85) < 0.01, rate(90, 100) < 0.1, yearly),
    risks = kind == "mx" & wide & length(open) > 0 & all(open == 1),
    scale = is_rate & usual(30, 50) > 0.05,
    summed = is_rate & usual(70, 90) > 0.35,
    pooled = kind == "deaths" & sum(cells_match(label, "[0-9]{4} ?(?:[-\u2013]|to) ?[0-9]{2}")) == 1
  )
  if (!any(signs, na.rm = TRUE)) {
    return()
  }
  ly_warn(switch(names(which(signs))[1],
    codes = c(
      "In {.arg file}, people die of old age before 30.",
      i = "If its ages are codes for age groups, use {.fn read_data}, recode them, and call
           {.fn life_table}."
    ),
    yearly = c(
      "In {.arg file}, qx may be the risk for a single year.",
      i = "Each qx was taken to cover all the years to the next age, and not just one. For yearly
           risks, use {.fn read_data}, and {.fn life_table} with {.code mx = -log(1 - qx)}."
    ),
    risks = c(
      "In {.arg file}, the death rate at the open age is 1, as a probability of dying would be.",
      i = "If the column holds probabilities, name it {.code qx} in {.arg columns}."
    ),
    scale = c(
      "In {.arg file}, {round(100 * usual(30, 50))} in 100 die each year between the ages of 30
       and 50.",
      i = "If its rates are per 100 or per 1,000, set {.arg per}."
    ),
    summed = c(
      "In {.arg file}, more die each year between the ages of 70 and 90 than in any population.",
      i = "Each risk was taken to cover only the years to the next age in the table."
    ),
    pooled = c(
      "In {.arg file}, deaths and population may not be for the same years.",
      i = "For three years' deaths among one year's population, say, set {.code per = 3}."
    )
  ))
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
  wide <- any(is.finite(table$width) & table$width > 1)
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
