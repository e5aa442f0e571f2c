#' What to fund under every measure of gain
#'
#' Scores each programme by the measures of [life_gain()], finds the best use of the budget under
#' each as [allocate()] does, and shows what turns on the choice of measure.
#'
#' A measure that is undefined for the data, as the relative one is for a newborn who would
#' otherwise die at once, is left out with a warning. Where several plans tie under a measure, which
#' is common under `"lives"`, the result and its regrets are for the cheapest, as in [allocate()].
#' The print says when another measure's plan is just as good.
#'
#' @inheritParams allocate
#' @param budget (`numeric(1)`) The most to spend.
#' @param age,untreated,treated (column of numbers) Age, and remaining years of life without and
#'   with the programme, of the people that it helps.
#' @param cost (column of numbers) The programme's total cost.
#' @param people (column of numbers) How many people it helps. A column called `people` is used
#'   only if it is named here, and otherwise gives a warning.
#' @param measures (`character` or `NULL`) Measures of [life_gain()]; all eight by default.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual effective
#'   rate, for the discounted measure.
#' @inheritParams discounted_years
#' @param time_limit (`numeric(1)`) Seconds for the search, under all measures together.
#' @return `appraise()` returns a [result][lifeyears_result]: the input rows, in order, once for
#'   each measure, with `measure`, `gain` (`people` times the gain of one), `cost_per_gain` (`NA`
#'   unless there is a gain) and `share` (1 if funded, else 0). `summary()` gives `measure`,
#'   `spent`, `gain` and `optimal`. `plot()` shows funding by programme and measure.
#'
#'   `regret_table()` returns a result with a row for each pair of measures: the plan is
#'   `optimised_for` one and `judged_by` the other, by which it has this `gain` against the `best`.
#'   `regret` is the share of the best that is lost.
#' @examples
#' appraisal <- appraise(example_programmes, 50e6, people = people, exclusive = choice)
#' appraisal
#' regret_table(appraisal)
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(appraisal)
#' @concept decision
#' @export
appraise <- function(data, budget, age = "age", untreated = "untreated", treated = "treated",
                     cost = "cost", people = 1, exclusive = NULL, measures = NULL, discount = 0.03,
                     timing = "continuous", required = NULL, time_limit = 60, memory_limit = 1024,
                     programme = NULL) {
  data <- check_table(data)
  budget <- check_budget(budget)
  limits <- search_limits(time_limit, memory_limit)
  years <- list(age = enquo(age), untreated = enquo(untreated), treated = enquo(treated))
  years <- Map(function(column, arg) column_numbers(data, column, arg), years, names(years))
  cost <- column_numbers(data, enquo(cost), "cost")
  warn_unused_column(data, "people", function(x) any(x != 1))
  people <- column_numbers(data, enquo(people), "people", min = 0)
  rules <- funding_rules(data, enquo(exclusive), enquo(required), enquo(programme))
  gains <- defined_gains(years, people, check_measures(measures), as_discount(discount, timing))

  keys <- new_frame(list(measure = names(gains)))
  gain <- unlist(gains, use.names = FALSE)
  # Of rows that tie under one measure, the one that is better under the others comes first.
  problem <- budget_problem(
    cost, gains[[1]], rules, group_rows(data, NULL),
    c(lapply(gains[-1], `-`), list(rules$names), data)
  )
  solved <- best_plans(problem_versions(problem, keys, gain), budget, limits)
  rows <- with_columns(
    take_rows(data, rep(seq_len(nrow(data)), nrow(keys))),
    measure = rep(keys$measure, each = nrow(data)), gain = gain,
    cost_per_gain = replace(cost / gain, gain <= 0, NA), share = solved$share
  )
  totals <- with_columns(
    keys, spent = solved$spent, gain = solved$effect, optimal = solved$outcome == "best"
  )
  new_result(
    rows, "appraisal", paste("What a budget of", format_number(budget, 6), "funds"),
    summary = totals, names = programme_names(rules$names, seq_len(nrow(data)))
  )
}

check_measures <- function(measures) {
  if (is.null(measures)) {
    return(gain_measures)
  }
  if (!is.character(measures) || !length(measures) || anyDuplicated(measures)) {
    ly_abort("{.arg measures} must name one or more measures, each once.")
  }
  vapply(measures, check_choice, "", gain_measures, "measures", USE.NAMES = FALSE)
}

defined_gains <- function(years, people, measures, spec) {
  gains <- lapply(rlang::set_names(measures), function(m) people * score_gains(years, m, spec)$gain)
  defined <- vapply(gains, function(gain) all(is.finite(gain)), NA)
  where <- function(measure) paste0(describe_rows(which(!is.finite(gains[[measure]]))), ".")
  if (!any(defined)) {
    ly_abort(c("None of the {.arg measures} is defined for these data.", x = where(1)))
  }
  for (measure in measures[!defined]) {
    ly_warn(c(
      "The measure {.val {measure}} is undefined for these data, so it is left out.",
      i = where(measure)
    ))
  }
  gains[defined]
}

# A column of an appraisal with a row for each programme and a column for each measure.
by_measure <- function(x, column) {
  details <- result_details(x)
  matrix(
    x[[column]], ncol = nrow(details$summary),
    dimnames = list(details$names, details$summary$measure)
  )
}

# The gain of each measure's plan (a column) by each measure (a row).
plan_gains <- function(x) {
  gain <- by_measure(x, "gain")
  share <- by_measure(x, "share")
  total <- function(k) precise_col_sums(gain[share[, k] > 0, , drop = FALSE])
  matrix(
    vapply(seq_len(ncol(gain)), total, numeric(ncol(gain))), ncol(gain),
    dimnames = list(colnames(gain), colnames(gain))
  )
}

is_as_good <- function(gain, best) {
  gain >= best - 1e-12 * abs(best)
}
