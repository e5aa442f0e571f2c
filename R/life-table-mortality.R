# The measure of mortality that life_table() builds from. Vectors are in the user's row order.

# `arguments` holds life_table()'s mortality arguments as quosures. The result has
#   source, values  "qx", "mx", "lx" or "ex", and that column, checked
#   arg             the argument to name in an error
#   computed        whether the values are other than a column of `data`
#   last_ex         each table's last life expectancy, if `ex` was named for that
find_mortality <- function(data, groups, arguments) {
  frame <- plain_frame(data)
  given <- Map(column_values, list(frame), arguments, names(arguments), optional = TRUE)
  given <- Filter(Negate(is.null), stats::setNames(given, names(arguments)))
  ex <- if (!is.null(given$ex)) check_numbers(given$ex, "ex", min = 0)
  given$ex <- NULL
  if (!length(given)) {
    only_closes <- !is.null(ex) && is_one_for_each_table(ex, groups)
    if (is.null(ex) || only_closes) given <- default_mortality(data, needed = is.null(ex))
    if (!length(given)) given <- list(ex = ex)
  }
  mortality <- check_mortality(given, frame, groups)
  is_column <- function(values) any(vapply(frame, identical, NA, values))
  mortality$computed <- !all(vapply(given, is_column, NA))
  if (mortality$source != "ex") mortality$last_ex <- ex[last_rows(groups)]
  mortality
}

is_one_for_each_table <- function(values, groups) {
  all(is.na(values) | values == values[last_rows(groups)][group_ids(groups)], na.rm = TRUE)
}

# The column of this name, or NULL.
column_called <- function(data, name, must_exist = FALSE) {
  found <- find_column(data, name, name, must_exist)
  if (length(found)) {
    check_column_shape(data[[found]], nrow(data), name)
    data[[found]]
  }
}

default_mortality <- function(data, needed) {
  if (has_life_record(data) && !is_sound_life_table(data)) {
    ly_abort(c(
      "{.arg data} is a life table that was changed, so its columns may disagree.",
      i = "Name the one to build from: {.arg qx}, {.arg mx} or {.arg lx}."
    ))
  }
  for (measure in list("qx", "mx", "lx", c("deaths", "population"), if (needed) "ex")) {
    columns <- lapply(stats::setNames(nm = measure), column_called, data = data)
    if (length(columns) && all(lengths(columns) > 0)) {
      return(columns)
    }
  }
  if (needed) {
    ly_abort(c(
      "One of {.arg qx}, {.arg mx} and {.arg lx} must name the column that holds mortality.",
      i = "Or name {.arg deaths} and {.arg population}, or life expectancies in {.arg ex}.",
      i = "The columns are {list_first(names(data), most = 20)}."
    ))
  }
}

check_mortality <- function(given, frame, groups) {
  arg <- unique(replace(names(given), names(given) == "population", "deaths"))
  if (length(arg) > 1) {
    ly_abort(
      "Give one of {.arg qx}, {.arg mx}, {.arg lx} and {.arg deaths}, not {.arg {names(given)}}."
    )
  }
  values <- switch(arg,
    qx = check_numbers(
      given$qx, "qx",
      min = 0, max = 1, allow_na = FALSE,
      mend = paste(
        "Give probabilities, not percentages or deaths per 1,000.",
        "To multiply the hazard by k, give {.code 1 - (1 - qx)^k}."
      )
    ),
    mx = check_numbers(given$mx, "mx", min = 0, allow_na = FALSE),
    lx = check_survivors(given$lx, groups),
    deaths = rates_from_counts(given, frame),
    ex = check_numbers(given$ex, "ex", above = 0, allow_na = FALSE)
  )
  list(source = if (arg == "deaths") "mx" else arg, values = values, arg = arg)
}

rates_from_counts <- function(given, frame) {
  count <- function(name, ...) {
    values <- given[[name]] %||% column_called(frame, name, must_exist = TRUE)
    check_numbers(values, name, ..., allow_na = FALSE)
  }
  mend <- "Add ages at which there is nobody to the group before them."
  rates <- count("deaths", min = 0) / count("population", above = 0, mend = mend)
  check_numbers(rates, "deaths / population")
}

check_survivors <- function(lx, groups) {
  lx <- check_numbers(lx, "lx", min = 0, allow_na = FALSE)
  first <- first_rows(groups)
  alone <- first[first == last_rows(groups)]
  if (length(alone)) abort_rows("lx", "needs at least two ages in each table", alone)
  if (any(lx[first] == 0)) abort_rows("lx", "must start above 0", first[lx[first] == 0], lx)
  following <- next_rows(groups)
  rising <- sort(following[which(lx[following] > lx)])
  if (length(rising)) {
    abort_rows("lx", "must not rise with age", rising, lx, "Give the survivors of one cohort.")
  }
  lx
}

# Whether some risks of dying give these life expectancies. `open` has a flag for each table.
check_expectancies <- function(ex, rows, open) {
  last <- last_rows(rows$groups)
  later <- replace(ex[next_rows(rows$groups)], last[!open], 0)
  brief <- which(ex < 0.5 & !is.na(later) | 1 / ex == Inf)
  if (length(brief)) {
    abort_rows(
      "ex", "must be at least 0.5, the time lived by those who die within a year", brief, ex,
      "Leave the table open at the first such age, and drop the older ones."
    )
  }
  long <- which(ex > (rows$width + later) * (1 + 1e-12))
  if (any(long %in% last)) {
    abort_rows(
      "ex", "reaches past the end of a truncated table", intersect(long, last), ex,
      'Leave the last age open with {.code close = "constant_hazard"}.'
    )
  }
  if (length(long)) {
    abort_rows(
      "ex", "must not fall by more than the years to the next age", long, ex,
      "Give the remaining years of one table, with all their decimals."
    )
  }
}

# Each row's survivors as a share of those at its table's first age.
surviving_share <- function(columns, groups) {
  columns$lx / columns$lx[first_rows(groups)][group_ids(groups)]
}

# Rates per 1,000 pass 2 before the age of 80, or in a table's first row. Real rates, even several
# times over, do so only where hardly anyone is left. `old` is the life table that is built again.
check_high_rates <- function(columns, groups, mortality, old) {
  high <- if (mortality$source == "mx") mortality$values > 2 & columns$width < Inf
  if (!any(high)) {
    return(invisible())
  }
  harmless <- surviving_share(columns, groups) < 0.01 & (!is.null(old) | columns$age >= 80)
  if (is.numeric(old[["qx"]])) harmless <- harmless | old$qx %in% 1
  if (any(high & !harmless)) {
    abort_rows(
      if (mortality$arg == "mx") "mx" else "deaths / population",
      "must be at most 2, the rate at which nobody survives a year", which(high & !harmless),
      mortality$values,
      paste(
        "Give deaths per person-year, not per 1,000. If the rates are so high, give the risks in",
        "{.arg qx} instead: for single years, {.code 1 - exp(-mx)}."
      )
    )
  }
}
