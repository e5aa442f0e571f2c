#' Expected value of perfect information
#'
#' The EVPI is what it would be worth to settle all uncertainty before choosing: the mean of each
#' draw's best net benefit, less the best mean net benefit. It equals the expected loss of the
#' optimal strategy, is never negative, and is a ceiling on the value of further research.
#'
#' @inheritSection acceptability_curve Ties and limits
#' @inheritSection acceptability_curve Units on plots
#' @inheritParams acceptability_curve
#' @param people (column) The number of people whom the decision affects: each year if there is a
#'   `horizon`, otherwise in all. One number, or a column that has one value within each group.
#' @param horizon (`numeric(1)`) The years for which the decision will stand, up to `Inf`.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual effective
#'   rate, for the people of later years.
#' @inheritParams discounted_years
#' @return A row for each group and threshold: `by`, `threshold` and `evpi`, in money for one
#'   person. With `people` it also has `population_evpi`, which is `evpi` times `people`, times
#'   `discounted_years(horizon, discount, timing = timing)` if there is a horizon.
#'
#'   `summary()` is as for [acceptability_curve()]. `plot()` draws the curve, for the population if
#'   there is one, and marks where the optimal strategy changes.
#' @examples
#' draws <- data.frame(draw = c(1, 1, 2, 2), strategy = 1:2, cost = 0, effect = c(5, 0, 0, 3))
#' evpi_curve(draws, thresholds = 1000)
#'
#' # 2,000 new patients a year for 10 years
#' evpi_curve(draws, 1000, people = 2000, horizon = 10, discount = 0.035, timing = "start")
#' @concept compare
#' @export
evpi_curve <- function(data, thresholds, cost = "cost", effect = "effect", strategy = "strategy",
                       draw = "draw", by = NULL, people = NULL, horizon = NULL, discount = 0,
                       timing = "continuous") {
  draws <- check_draws(data, enquo(cost), enquo(effect), enquo(strategy), enquo(draw), by)
  groups <- draws$groups
  thresholds <- check_thresholds(thresholds, groups$count)
  years <- decision_years(horizon, discount, timing)
  people <- people_by_group(draws, enquo(people))
  if (is.null(people) && !is.null(horizon)) {
    ly_abort("{.arg horizon} needs {.arg people}, the number affected each year.")
  }
  check_choice_exists(draws, enquo(cost))
  curves <- decision_curves(draws, thresholds)
  affected <- rep(people * years, each = length(thresholds))
  population_evpi <- if (!is.null(people)) curves$evpi * affected
  if (!all(is.finite(population_evpi))) {
    ly_abort(c(
      "{.arg people} and {.arg horizon} give a population EVPI that is not finite.",
      i = "An endless horizon needs a {.arg discount} under which it has a finite value."
    ))
  }
  rows <- keyed_frame(
    groups,
    threshold = rep(thresholds, groups$count), evpi = curves$evpi,
    population_evpi = population_evpi, each = length(thresholds)
  )
  new_result(
    rows, "evpi", paste("Expected value of perfect information,", describe_draws(draws$cells)),
    by = names(groups$keys), means = mean_outcomes(draws, curves), population = !is.null(people),
    discounting = if (!is.null(horizon)) {
      paste0(describe_discounting(as_discount(discount, timing)), ", for people in later years")
    }
  )
}

# What `people` is multiplied by.
decision_years <- function(horizon, discount, timing) {
  spec <- as_discount(discount, timing)
  if (is.null(horizon)) {
    if (!is.numeric(discount) || discount != 0) {
      ly_abort("{.arg discount} needs a {.arg horizon}: the years over which people arrive.")
    }
    return(1)
  }
  horizon <- check_number(horizon, min = 0, allow_infinite = TRUE)
  check_discount_reach(spec, horizon, "horizon")
  discounted_years(horizon, discount, timing = timing)
}

people_by_group <- function(draws, column) {
  people <- column_numbers(draws$data, column, "people", min = 0, optional = TRUE, expand = FALSE)
  if (!is.null(people)) {
    rep_len(one_for_each_group(people, draws$groups, "people"), draws$groups$count)
  }
}

#' @export
print_result.lifeyears_evpi <- function(x, n) print_with_ranges(x, n)

#' @export
summarise_result.lifeyears_evpi <- function(x, ...) optimal_ranges(x)
