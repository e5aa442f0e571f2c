# Warnings for what a file does not bear out, and may have meant otherwise.

# Warns of the first sign that a `kind` of measure, which nothing else bears out, is another. `open`
# is its value at open ages. Wars and famines aside, real death rates are below 0.04 from 30 to 49,
# and below 0.25 from 70 to 89.
doubt_lone_measure <- function(table, groups, kind, open, label) {
  rate <- function(from, to) mean_rate(table, groups, from, to)
  usual <- function(from, to) stats::median(rate(from, to), na.rm = TRUE)
  wide <- is_abridged(table)
  is_rate <- kind %in% c("qx", "mx")
  # Over all of an open interval, everyone dies.
  yearly <- c(open < 1, cells_match(label, "annual|yearly|per year"))
  periods <- sum(cells_match(label, "[0-9]{4} ?(?:[-\u2013]|to) ?[0-9]{2}"))
  slips <- lone_jumps(table, groups)
  signs <- c(
    codes = max(table$age) < 30 & usual(15, 30) > max(0.005, 10 * usual(3, 10)),
    yearly = kind == "qx" & wide & any(rate(65, 85) < 0.01, rate(90, 100) < 0.1, yearly),
    risks = kind == "mx" & wide & length(open) > 0 & all(open == 1),
    scale = is_rate & usual(30, 50) > 0.05,
    summed = is_rate & usual(70, 90) > 0.35,
    pooled = kind == "deaths" & periods == 1,
    counted = kind == "lx" & any(!is.na(label_count(label))),
    slip = kind != "deaths" & length(slips) > 0,
    infants = kind %in% c("mx", "deaths") & max(table$age) > 50 &
      any(table$age == 0 & table$width == 1 & table$mx > 0.1)
  )
  if (!any(signs, na.rm = TRUE)) {
    return()
  }
  ly_warn(switch(names(which(signs))[1],
    codes = c(
      "In {.arg file}, people die of old age before 30.",
      i = "If its ages are codes for age groups, give {.arg columns}, {.arg rows} and {.arg ages}."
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
    ),
    counted = c(
      "In {.arg file}, {show_values(label)} was read as the survivors of one cohort.",
      i = "A population by age gives no life table without its deaths."
    ),
    slip = c(
      "In {.arg file}, mortality at age {table$age[slips[1]]}{for_groups(groups,
       group_ids(groups)[slips[1]])} is out of line with the ages on both sides.",
      i = "Unless the population is small, check it for a mistyped number."
    ),
    infants = c(
      "In {.arg file}, so many infants die that life expectancy at birth may be 0.1 years or more
       too low.",
      i = "They are taken to die evenly through their first year. A table of qx or lx avoids this."
    )
  ))
}

# Rows whose death rate is 5 times, or a fifth of, those at the ages on both sides, and by enough to
# matter. Real rates can jump so before 5, after 90, and where some ages have no deaths at all.
lone_jumps <- function(table, groups) {
  rows <- groups$order
  rate <- table$mx[rows]
  id <- group_ids(groups)[rows]
  beside <- lapply(c(1, -1), function(step) {
    replace(data.table::shift(rate, step), data.table::shift(id, step) != id, NA)
  })
  low <- do.call(pmin, beside)
  high <- do.call(pmax, beside)
  jumps <- low > 0 & rate > pmax(5 * high, high + 0.002) | rate < low / 5 & low > 0.005
  judged <- table$age[rows] >= 5 & table$age[rows] <= 90
  is_small <- tabulate(id[judged & rate == 0], groups$count) > 1
  rows[which(jumps & judged & !is_small[id])]
}

# Warns if the headings say that the ages are not completed years, or another column could be them.
doubt_ages <- function(body) {
  units <- c("at the next birthday" = "next[ _]birthday", "in months or days" = "(?:month|day)s")
  units[] <- paste0("\\bage[ _(]+(?:at |in )?", units)
  for (unit in setdiff(classify_labels(c(body$titles$text, body$labels), units), NA)) {
    ly_warn(c(
      "{.arg file} gives ages {unit}, but they are read as completed years.",
      i = "If that is wrong, give {.arg columns}, {.arg rows} and {.arg ages}."
    ))
  }
  if (length(body$rival_ages)) {
    ly_warn(c(
      "Column {column_letters(body$ages)} of {.arg file} was taken as the ages, but they could be
       in column {column_letters(body$rival_ages)}, which starts at 1 and not 0.",
      i = "Name the ages in {.arg columns} to settle it."
    ))
  }
}

# A table whose first ages have no numbers starts later than its file seems to.
warn_of_skipped_ages <- function(grid, rows, kind, column) {
  first <- match("data", kind)
  pair <- rows[first - 1:0]
  age <- cell_ages(grid$cells[pair, column])
  if (first > 1 && diff(age) %in% 1:5 && !any(is_number_text(grid$cells[pair[1], -column]))) {
    ly_warn("{.arg file} has no number for age {age[1]}, so its table starts at {age[2]}.")
  }
}
