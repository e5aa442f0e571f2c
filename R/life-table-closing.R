# What becomes of a table's last age, and the warning when that is a guess that matters.

# `choice` is the `close` that the user named, or NULL. For each table, the result has
#   open     whether its last age stays open
#   rate     the last row's death rate; NA leaves it to the measure that the table is built from
#   factor   how much that rate was changed from the one in `data`
#   basis    "known"; "rate", which may be that of the open age or of one interval; or "guess"
# and `found_ex`, the column called ex if it closes a table, and the `arg` to name in an error.
plan_closing <- function(data, rows, mortality, choice, find_ex = TRUE) {
  last <- last_rows(rows$groups)
  old <- old_closing(data, last)
  open <- if (is.null(choice)) !old$closed else rep(choice != "truncate", length(last))
  named_ex <- mortality$last_ex
  if (!is.null(named_ex) && identical(choice, "truncate")) {
    ly_abort(c(
      "{.arg ex} gives the years after the last age, which a truncated table does not count.",
      i = 'Leave out {.arg ex} or {.code close = "truncate"}.'
    ))
  }
  closing <- carried_rates(data, rows, mortality, old)
  has_rate <- mortality$source == "mx" | !is.na(closing$rate)
  # Abridged tables that reach 100 end in an open group by custom.
  customary <- rows$age[last] >= 100 & rows$width[last] > 1
  is_open_rate <- has_rate & (old$open | rows$open_label[last] | customary)
  basis <- ifelse(is_open_rate | mortality$source == "ex", "known", "guess")
  basis[basis == "guess" & has_rate] <- "rate"

  usable <- find_ex && is.null(named_ex) && !mortality$computed && mortality$source != "ex"
  found_ex <- if (usable) numbers_called(data, "ex")
  # The last ex of a life table is news only if its oldest ages were dropped.
  ex <- named_ex %||% ifelse(open & !old$open & !old$closed, found_ex[last] %||% NA, NA)
  given <- is.finite(ex) & is.finite(1 / ex) & ex > 0
  # Half a year, after a risk of 1, says that life ends within the year.
  ends <- given & ex == 0.5 & ends_for_certain(mortality, last) & rows$width[last] == 1
  open[given] <- !ends[given]
  closing$rate[given] <- 1 / ex[given]
  closing$factor[given] <- 1
  basis[given | !open] <- "known"
  c(closing, list(
    open = open, basis = basis, choice = choice, found_ex = if (any(given)) found_ex,
    arg = if (any(given)) "ex" else mortality$arg
  ))
}

numbers_called <- function(data, name) {
  values <- column_called(data, name)
  if (is.numeric(values)) as_numbers(values, name)
}

ends_for_certain <- function(mortality, last) {
  mortality$source == "qx" & mortality$values[last] == 1
}

# For a life table that is built again, whether each last row was `open` or `closed`. One that is
# neither lost the ages after it.
old_closing <- function(data, last) {
  if (!has_life_record(data) || !all(vapply(.subset(data, life_columns), is.numeric, NA))) {
    return(list(open = logical(length(last)), closed = logical(length(last))))
  }
  row <- lapply(.subset(data, life_columns), `[`, last)
  lived <- ifelse(row$qx > 0, row$qx / row$mx, row$width)
  ends_here <- was_truncated(data) | abs(row$ex - lived) <= 1e-9 * row$ex
  list(open = row$width %in% Inf, closed = is.finite(row$width) & ends_here %in% TRUE)
}

# Where the measure has no rate for the last row, the column mx may. If the hazard just before the
# last age is no longer the one that went with that rate, the rate changes by the same factor.
carried_rates <- function(data, rows, mortality, old) {
  last <- last_rows(rows$groups)
  rate <- rep(NA_real_, length(last))
  factor <- rep(1, length(last))
  if (mortality$source == "mx") {
    return(list(rate = rate, factor = open_rate_change(data, rows, mortality$values, old)))
  }
  wanted <- ends_for_certain(mortality, last) & !old$closed |
    is_scaled_certainty(data, rows, mortality, old) |
    mortality$source == "lx" & (old$open | old$closed)
  mx <- if (any(wanted)) column_called(data, "mx")
  if (!is.null(mx)) {
    mx <- as_numbers(mx, "mx")
    wanted <- wanted & is.finite(mx[last]) & mx[last] > 0
    factor[wanted] <- hazard_change(data, rows, mortality, mx)[wanted]
    rate[wanted] <- (mx[last] * factor)[wanted]
  }
  list(rate = rate, factor = factor)
}

# The factor by which an open rate was changed along with the rate before it, as by `mx = 2 * mx`.
# People go on ageing, so their remaining years change by less than that.
open_rate_change <- function(data, rows, mx, old) {
  last <- last_rows(rows$groups)
  if (!any(old$open)) {
    return(rep(1, length(last)))
  }
  before <- rows_before_last(rows$groups)
  lx <- data[["lx"]]
  ex <- data[["ex"]]
  # The column mx may have been edited, so the old rates come from others.
  lived <- lx[before] * ex[before] - lx[last] * ex[last]
  earlier <- mx[before] * lived / (lx[before] - lx[last])
  change <- mx[last] * ex[last]
  changed <- old$open & change > 0 & abs(change - 1) > 1e-6 & abs(earlier - 1) > 1e-6
  ifelse(changed %in% TRUE, change, 1)
}

# Whether an open age's risk of 1 was multiplied along with the others, as by `qx = 0.9 * qx`. It is
# then no more a rate than it was.
is_scaled_certainty <- function(data, rows, mortality, old) {
  if (mortality$source != "qx" || !any(old$open)) {
    return(FALSE)
  }
  last <- last_rows(rows$groups)
  before <- rows_before_last(rows$groups)
  old_risk <- 1 - data[["lx"]][last] / data[["lx"]][before]
  scaled <- abs(mortality$values[last] * old_risk / mortality$values[before] - 1) < 1e-6
  old$open & scaled %in% TRUE
}

rows_before_last <- function(groups) {
  match(last_rows(groups), next_rows(groups))
}

# The new hazard over the old in the row before each last one; 1 if that cannot be told.
hazard_change <- function(data, rows, mortality, mx) {
  last <- last_rows(rows$groups)
  before <- rows_before_last(rows$groups)
  hazard <- function(risk) -log1p(-pmin(risk, 1))
  from_lx <- function(lx) hazard(1 - lx[last] / lx[before])
  from_qx <- function(qx) hazard(qx[before])
  new <- if (mortality$source == "lx") from_lx(mortality$values) else from_qx(mortality$values)
  # The source's own column may have been edited, so the old hazard comes from another.
  old <- if (has_life_record(data) && mortality$source == "qx") {
    from_lx(numbers_called(data, "lx"))
  } else if (has_life_record(data) || mortality$computed) {
    from_qx(numbers_called(data, "qx"))
  }
  noise <- 1e-9
  if (!length(old)) {
    # Publishers round, and each has its own way from rates to risks.
    noise <- 0.1
    width <- rows$width[before]
    old <- ifelse(width == 1, hazard(mx[before] / (1 + mx[before] / 2)), width * mx[before])
  }
  change <- new / old
  ifelse(is.finite(change) & change > 0 & abs(change - 1) > noise, change, 1)
}

# Whether the column called ex describes other mortality than the table's, beyond what rounding and
# publishers' methods explain.
contradicts_ex <- function(columns, groups, ex) {
  if (is.null(ex)) {
    return(FALSE)
  }
  differs <- abs(columns$ex - ex) > 0.15 + 0.01 * ex
  any(differs & surviving_share(columns, groups) > 0.01, na.rm = TRUE)
}

# Each table's last row that anyone reaches.
last_reached_rows <- function(columns, groups) {
  last <- last_rows(groups)
  ends <- which(columns$lx > 0 & columns$lx[next_rows(groups)] == 0)
  replace(last, group_ids(groups)[ends], ends)
}

# By how many years a guessed closing could be out at each table's `last` row; 0 if it is no guess.
closing_doubt <- function(columns, rows, closing, last) {
  groups <- rows$groups
  before <- match(last, next_rows(groups))
  ex <- columns$ex[last]
  is_open <- columns$width[last] == Inf
  varies <- abs(columns$mx / columns$mx[last][group_ids(groups)] - 1) > 1e-4
  constant <- is_open & tabulate(group_ids(groups)[varies], groups$count) == 0
  # Naming the constant hazard accepts it, but not a life that ends at once for want of a rate.
  accepted <- is_open & !is.null(closing$choice)
  doubt <- ifelse(accepted | !is_open | constant, 0, abs(ex - ex * closing$factor))

  ends_early <- last != last_rows(groups) & closing$open
  k <- which((closing$basis != "known" | ends_early) & !is.na(before) & !constant & !accepted)
  rate <- pmax(columns$mx[before[k]], 1e-6)
  width <- rows$width[before[k]]
  ageing <- function(slope) {
    .Call(ly_ageing_expectancies, rate * exp(slope * pmin(width, 100) / 2), slope)
  }
  longest <- ageing(0.08)
  shortest <- ageing(0.12)
  # The open age's rate is well above that of one more interval. A rate is taken for it if it has
  # come two thirds of the way there, on a log scale, and is not twice the highest to be expected.
  next_rate <- rate * exp(0.1 * (width + rows$width[last[k]]) / 2)
  open_rate <- 2 / (longest + shortest)
  border <- next_rate * (open_rate / next_rate)^(2 / 3)
  looks_open <- closing$basis[k] == "rate" & !ends_early[k] & 1 / ex[k] > border &
    ex[k] > shortest / 2
  guess <- ifelse(looks_open, 0, pmax(abs(ex[k] - longest), abs(ex[k] - shortest)))
  replace(doubt, k, pmax(doubt[k], guess))
}

warn_of_closing <- function(columns, rows, closing) {
  groups <- rows$groups
  last <- last_reached_rows(columns, groups)
  share <- surviving_share(columns, groups)[last]
  years <- share * closing_doubt(columns, rows, closing, last)
  doubtful <- order(-years)[seq_len(sum(years > 0.1, na.rm = TRUE))]
  if (!length(doubtful)) {
    return(invisible())
  }
  k <- doubtful[1]
  is_open <- columns$width[last[k]] == Inf
  ends_early <- last[k] != last_rows(groups)[k]
  guess <- if (is_open && closing$factor[k] != 1) {
    "Their open death rate was multiplied by {format_number(closing$factor[k], 3)}, as the hazard
     before it was."
  } else if (is_open) {
    "They were given a constant death rate, and so {format_number(columns$ex[last[k]], 2)} years."
  } else {
    "They were all taken to die before its interval ends."
  }
  message <- c(
    "Life after the last age, {rows$age[last[k]]}, is a guess{for_groups(groups, doubtful)}.",
    "!" = paste("{format_number(100 * share[k], 2)}% reach that age.", guess),
    "!" = "Life expectancy at {rows$age[first_rows(groups)[k]]} could be out by
           {format_number(years[k], 2)} years.",
    i = paste(
      if (ends_early) "Drop the older ages and give" else "Give",
      "the life expectancy at the last age in {.arg ex}, or accept the guess with",
      if (is_open) '{.code close = "constant_hazard"}.' else '{.code close = "truncate"}.'
    )
  )
  ly_warn(message, rows = sort(last[doubtful]), class = "lifeyears_guessed_closing")
}
