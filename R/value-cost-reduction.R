#' What a flat value of a QALY overstates
#'
#' The budget to buy one QALY for everyone at a flat value, less the budget at values that vary with
#' age and scenario: the sum over ages of `people * (base - the scenarios' values, weighted by
#' share)`. This is the "cost reduction" of Tanizawa, Ito and Takashima (2025). It is positive where
#' the flat value is too high, and negative where it falls short.
#'
#' A missing value gives `NA`, unless its age has no people or its scenario no share. The summary of
#' [value_by_age()] gives the same total over the people whose QALY has a value, and counts them.
#'
#' @param people (`numeric`) The number of people at each age, at least 0. If its names are those of
#'   the rows of `values`, they are matched by name; so is `base` with the rows of `share`.
#' @param values (`matrix` or `data.frame`) The values of a QALY, with a row for each age and a
#'   column for each scenario. A vector is one scenario; or one age, if `people` is one number and
#'   `share` has several scenarios.
#' @param share (`numeric` or `matrix`) The share of people in each scenario, which must sum to 1
#'   within 1e-8. A matrix or data frame has a row for each mix. If both `share` and `values` name
#'   their scenarios, they are matched by name.
#' @param base (`numeric`) The flat value of a QALY: one, or one for each mix.
#' @return A numeric vector with a total for each mix, in the unit of `people` times that of
#'   `values`.
#' @examples
#' # Millions of people and millions of yen give trillions of yen.
#' values <- cbind(fast_decline = c(3.9, 7.5), slow_decline = c(3.4, 5))
#' cost_reduction(people = c(60, 40), values, share = c(0.7, 0.3), base = 5)
#' cost_reduction(people = c(60, 40), values, share = rbind(c(1, 0), c(0, 1)), base = 5)
#' @concept value
#' @export
cost_reduction <- function(people, values, share, base) {
  x <- bare_arguments(cost_reduction_rules)
  if (is.null(x) || !is_one_mix(x)) x <- match_scenarios(people, values, share, base)
  reduction <- .Call(ly_cost_reductions, x$people, x$values, x$share, x$base, x$threads)
  if (all(is.finite(reduction))) {
    return(reduction)
  }
  incomplete <- anyNA(x$people) || anyNA(x$values) || anyNA(x$share) || anyNA(x$base)
  if (any(is.infinite(reduction)) || !incomplete) {
    ly_abort("The total is too large to hold: give {.arg people} or {.arg values} in larger units.")
  }
  replace(reduction, is.na(reduction), NA)
}

cost_reduction_rules <- argument_rules(
  people = numbers_rule(min = 0),
  values = numbers_rule(),
  share = numbers_rule(min = 0, max = 1, mend = "A share is a fraction: for 15%, write 0.15."),
  base = numbers_rule()
)

# Whether bare vectors are one whole mix: the scenarios of one age, or the ages of one scenario.
is_one_mix <- function(x) {
  ages <- length(x$people)
  count <- length(x$values)
  scenarios <- length(x$share)
  fits <- if (scenarios == 1) ages == 1 || ages == count else ages == 1 && scenarios == count
  total <- if (scenarios == 1) x$share else precise_sum(x$share)
  fits && !is.na(total) && abs(total - 1) <= share_tolerance
}

share_tolerance <- 1e-8

# The checked arguments, with `values` and `share` as matrices and all four lined up by their names.
match_scenarios <- function(people, values, share, base) {
  check_supplied(people)
  check_supplied(base)
  rules <- cost_reduction_rules$rules
  values <- as_scenario_matrix(values, "values", rules$values, as_row = has_one_age(people, share))
  people <- check_by_rule(in_order_of(people, rownames(values)), "people", rules$people)
  share <- check_shares(share, ncol(values), colnames(values))
  base <- check_by_rule(in_order_of(base, rownames(share)), "base", rules$base)
  if (length(people) != 1 && length(people) != nrow(values)) {
    ly_abort(c(
      "{.arg people} must have 1 value or one for each row of {.arg values} ({nrow(values)}).",
      x = "It has {length(people)}."
    ))
  }
  common_length(share = seq_len(nrow(share)), base = base)
  list(people = people, values = values, share = share, base = base, threads = thread_count())
}

# Whether a vector of values can only be the scenarios of one age.
has_one_age <- function(people, share) {
  check_supplied(share, "share")
  length(people) == 1 && (if (length(dim(share)) == 2) ncol(share) else length(share)) > 1
}

# A double matrix with a column a scenario. A vector is one column, or with `as_row` one row.
as_scenario_matrix <- function(x, arg, rule, as_row = FALSE, ...) {
  check_supplied(x, arg)
  if (length(dim(x)) > 2) ly_abort("{.arg {arg}} must have at most 2 dimensions.")
  if (length(dim(x)) < 2) {
    numbers <- stats::setNames(check_by_rule(x, arg, rule, ...), names(x))
    return(if (as_row) t(numbers) else as.matrix(numbers))
  }
  column <- function(j) {
    values <- if (is.data.frame(x)) x[[j]] else x[, j]
    name <- paste0(arg, "[, ", j, "]")
    check_column_shape(values, nrow(x), name)
    check_by_rule(values, name, rule, ...)
  }
  numbers <- as.double(unlist(lapply(seq_len(ncol(x)), column)))
  rows <- if (!is.data.frame(x) || is.character(attr(x, "row.names"))) rownames(x)
  matrix(numbers, nrow(x), ncol(x), dimnames = list(rows, colnames(x)))
}

# A matrix with a row a mix, and its columns in the order of the scenarios.
check_shares <- function(share, count, scenarios, allow_na = TRUE) {
  rule <- cost_reduction_rules$rules$share
  share <- as_scenario_matrix(share, "share", rule, as_row = TRUE, allow_na = allow_na)
  if (ncol(share) != count) {
    ly_abort("{.arg share} must have one value for each scenario ({count}), not {ncol(share)}.")
  }
  total <- precise_row_sums(share)
  wrong <- which(abs(total - 1) > share_tolerance)
  if (length(wrong)) abort_rows("share", "must sum to 1", wrong, total, "Divide it by its sum.")
  if (is.null(scenarios) || is.null(colnames(share))) {
    return(share)
  }
  positions <- match_labels(scenarios, colnames(share))
  if (anyNA(positions) || anyDuplicated(positions)) {
    ly_abort(c(
      "The names of {.arg share} must be those of the scenarios: {list_first(scenarios)}.",
      x = "They are {list_first(colnames(share))}."
    ))
  }
  share[, positions, drop = FALSE]
}
