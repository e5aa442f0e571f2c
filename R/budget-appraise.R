#' What to fund under every measure of gain
#'
#' Finds the best use of a budget under each measure of gain, as [allocate()] does, and shows what
#' turns on the choice of measure. The gains come from one of three places:
#' * A result of [health_impact()], also after a merge or a subset: its measures.
#' * Any columns that `gains` names, such as QALYs at two discount rates.
#' * `age`, `untreated` and `treated`: the measures of [life_gain()].
#'
#' The last is for patients whose remaining years are known. **Do not give it mean life expectancies
#' for a change in risk**: five more days for each of a million people would count as a million
#' lives, where a few hundred are saved. Use [health_impact()] for a risk.
#'
#' Each row is funded or not on its own, so add up a programme's age bands first, with `by` in
#' [health_impact()].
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
#' @param measures (`character` or `NULL`) Which of the measures to use; by default all.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual effective
#'   rate, for the discounted measure.
#' @inheritParams discounted_years
#' @param time_limit (`numeric(1)`) Seconds for the search, under all measures together.
#' @param gains (`character` or `NULL`) Names of columns that hold each row's total gain. Names
#'   given to them label the measures. `age`, `untreated`, `treated`, `people`, `discount` and
#'   `timing` are then unused.
#' @return `appraise()` returns a [result][lifeyears_result]: the input rows, in order, once for
#'   each measure, with `measure`, `gain` (the row's total), `cost_per_gain` (`NA`
#'   unless there is a gain) and `share` (1 if funded, else 0). `summary()` gives `measure`,
#'   `spent`, `gain` and `optimal`. `plot()` shows funding by programme and measure.
#'
#'   `regret_table()` returns a result with a row for each pair of measures: the plan is
#'   `optimised_for` one and `judged_by` the other, by which it has this `gain` against the `best`.
#'   `regret` is the share of the best that is lost, and `Inf` for a loss where the best is 0.
#' @examples
#' appraisal <- appraise(example_programmes, 50e6, people = people, exclusive = choice)
#' appraisal
#' regret_table(appraisal)
#'
#' # Invented QALYs at two discount rates
#' own <- data.frame(programme = c("Vaccine", "Surgery"), cost = 1, low = c(9, 6), high = c(4, 5))
#' appraise(own, 1, gains = c("1.5%" = "low", "3.5%" = "high"))
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(appraisal)
#' @concept budget
#' @export
appraise <- function(data, budget, age = "age", untreated = "untreated", treated = "treated",
                     cost = "cost", people = 1, exclusive = NULL, measures = NULL, discount = 0.03,
                     timing = "continuous", required = NULL, time_limit = 60, memory_limit = 1024,
                     programme = NULL, gains = NULL) {
  given <- c(
    age = !missing(age), untreated = !missing(untreated), treated = !missing(treated),
    people = !missing(people), discount = !missing(discount), timing = !missing(timing)
  )
  check_supplied(data)
  gains <- with_user_code(gains, "gains")
  impact <- if (is.null(gains) && !any(given[c("untreated", "treated")])) impact_gains(data)
  gains <- gains %||% impact
  discounting <- impact_discounting(data) %||% "the gains are taken as given"
  sources <- list(
    Costs = enquo(cost), Alternatives = enquo(exclusive), "Must be funded" = enquo(required)
  )
  sources <- vapply(Filter(Negate(rlang::quo_is_null), sources), describe_source, "")
  assumptions <- c(impact_details(data)$assumptions, sources)
  data <- check_table(data)
  budget <- check_budget(budget)
  limits <- search_limits(time_limit, memory_limit)
  cost <- column_numbers(data, enquo(cost), "cost")
  rules <- funding_rules(data, enquo(exclusive), enquo(required), enquo(programme))
  if (is.null(gains)) {
    years <- list(age = enquo(age), untreated = enquo(untreated), treated = enquo(treated))
    years <- Map(function(column, arg) column_numbers(data, column, arg), years, names(years))
    warn_of_unused_column(data, "people")
    people <- column_numbers(data, enquo(people), "people", min = 0, expand = FALSE)
    measures <- check_measures(measures, gain_measures)
    spec <- as_discount(discount, timing)
    gains <- defined_gains(years, people, measures, spec)
    discounting <- describe_measure_discounting(names(gains), spec)
  } else {
    warn_unused_with_gains(names(which(given)))
    gains <- gain_columns(data, gains, measures)
  }
  if (length(impact)) warn_of_split_programmes(data, rules)

  keys <- new_frame(list(measure = names(gains)))
  stacked <- .Call(ly_stack_gains, gains, cost, thread_count())
  # Of rows that tie under one measure, the one that is better under the others comes first.
  problem <- budget_problem(
    cost, gains[[1]], rules, group_rows(data, NULL),
    c(lapply(gains[-1], `-`), list(rules$names), data)
  )
  solved <- best_plans(problem_versions(problem, keys, stacked$gain), budget, limits)
  totals <- with_columns(
    keys, spent = solved$spent, gain = solved$effect, optimal = solved$outcome == "best"
  )
  rows <- repeat_rows(data, nrow(keys))
  # Last, since every garbage collection reads a long vector of text.
  measure <- rep.int(keys$measure, rep(nrow(data), nrow(keys)))
  new_result(
    with_columns(rows, measure = measure, !!!stacked, share = solved$share), "appraisal",
    paste("What a budget of", format_number(budget, 6), "funds"),
    summary = totals, names = if (!is.null(rules$names)) key_labels(rules$names),
    discounting = discounting, assumptions = assumptions
  )
}

# The table `times` over. C repeats plain numbers, into memory that is quicker to fill.
repeat_rows <- function(data, times) {
  plain <- vapply(data, function(x) is.double(x) && is.null(attributes(x)), NA)
  columns <- unclass(data)
  threads <- thread_count()
  columns[plain] <- lapply(columns[plain], function(x) .Call(ly_repeat_doubles, x, times, threads))
  if (!all(plain)) columns[!plain] <- take_rows(data[!plain], rep(seq_len(nrow(data)), times))
  new_frame(columns, nrow(data) * times)
}

# A column of an appraisal with a row for each programme and a column for each measure.
by_measure <- function(x, column) {
  details <- result_details(x)
  names <- programme_names(details$names, seq_len(nrow(x) / nrow(details$summary)))
  matrix(
    x[[column]], ncol = nrow(details$summary),
    dimnames = list(names, details$summary$measure)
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
