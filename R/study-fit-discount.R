#' Fit discount rates to measured curves
#'
#' Fits three one-parameter curves to each respondent's utility of life duration, by least squares
#' in utility. A respondent's last point is the horizon \eqn{H}, and utilities are divided by its
#' utility. The point `(0, 0)` may be left out.
#'
#' | Family | Utility | Parameter | Use it in |
#' |---|---|---|---|
#' | Exponential | \eqn{(1 - e^{-rt}) / (1 - e^{-rH})} | `rate` | [discount_exponential()] |
#' | Hyperbolic | \eqn{\log(1 + kt) / \log(1 + kH)} | `k` | [discount_hyperbolic()] |
#' | Power | \eqn{(t / H)^p} | `exponent` | [discount_power()] |
#'
#' A respondent who prefers later health has a negative `rate` and `k`, and an `exponent` above 1.
#' ([discount_hyperbolic()] takes no negative `k`, whose factor is infinite after `-1 / k` years.)
#'
#' The search needs no starting value, and looks past the first local minimum. A family gives `NA`
#' if its best curve is too close to a step for the search: \eqn{\log(1 + kH)} outside -27 to 548,
#' or \eqn{|rH|}, \eqn{p} or \eqn{1/p} above about \eqn{10^{21}}.
#'
#' @section Respondents with a problem:
#' They never stop the rest. A warning names them, and `problem` says what is wrong:
#' * `"answers out of order"`: utility falls, or one time has two utilities. The points are fitted
#'   as they stand, unless the last has not the greatest utility.
#' * `"missing answers"`: not fitted. Remove the missing rows to fit the others.
#' * `"too few points"`: no point lies strictly between the two ends, so there is nothing to fit.
#' * `"no best rate"`: the exponential fit is beyond the limit above.
#'
#' @param data (`data.frame`) A row for each point, as from [direct_method()]. Its `summary()` gives
#'   the pointwise medians, which can be fitted too.
#' @param time (column, `numeric`) Life duration in years.
#' @param utility (column, `numeric`) Its utility.
#' @param by (`character`) The columns that identify a respondent.
#' @return A [lifeyears_result] with a row for each respondent:
#' * `by`
#' * `rate`, `rmse`: the continuous rate a year, and the root mean squared residual over the points
#'   between the two ends (which every curve fits exactly).
#' * `area`: the area under the measured curve by the trapezoid rule, in years. It is half the
#'   horizon without discounting.
#' * `k`, `rmse_hyperbolic`, `exponent`, `rmse_power`: the other two fits.
#' * `problem`: `NA`, or what is wrong.
#'
#' `summary()` has a row for each `family`: its `parameter`, that parameter's `median` and quartiles
#' `lower` and `upper`, the median `rmse`, and the number of respondents `fitted` and fitted `best`
#' (within `1e-9`, so a tie counts for each). `plot()` shows the rates.
#' @inherit elicit_discounting references
#' @examples
#' # Invented answers
#' answers <- data.frame(
#'   id = rep(1:3, each = 3), level = 1:3 / 4, time = c(7, 16, 29, 10, 21, 34, 14, 27, 39)
#' )
#' curves <- direct_method(answers, level, time, horizon = 50, by = "id")
#' fit_discount(curves, by = "id")
#' fit_discount(summary(curves))
#' @concept study
#' @export
fit_discount <- function(data, time = "time", utility = "utility", by = NULL) {
  data <- check_table(data, by)
  time <- column_numbers(data, enquo(time), "time", min = 0, allow_na = TRUE)
  utility <- column_numbers(data, enquo(utility), "utility", allow_na = TRUE)
  groups <- group_rows(data, by)
  fits <- fit_curves(time, utility, groups)
  warn_of_respondents(groups, fits$problem, "The column {.field problem} lists them all.")
  new_result(
    keyed_frame(groups, !!!fits), "discount_fit", "Discounting fitted by least squares",
    by = names(groups$keys), value = c(rate = "Discount rate (continuous, a year)")
  )
}

fit_curves <- function(time, utility, groups) {
  fits <- .Call(ly_fit_discount, time, utility, groups, thread_count())
  fits$problem <- c(NA, unname(curve_problems))[fits$problem + 1L]
  mixed <- which(fits$problem == curve_problems[["several"]])
  if (length(mixed)) {
    ly_abort(c(
      "{.arg data} holds several curves{for_groups(groups, mixed)}: (0, 0) comes more than once.",
      i = "Name the respondents in {.arg by}, or fit the medians that {.fn summary} gives."
    ))
  }
  fits
}

#' @export
print_result.lifeyears_discount_fit <- function(x, n) {
  say(result_details(x)$title)
  shown <- plain_frame(x)
  # A rounding error of 1e-17 would turn its whole column to exponents.
  for (name in c("rate", "rmse", "k", "rmse_hyperbolic", "rmse_power")) {
    shown[[name]] <- round(shown[[name]], 6)
  }
  print_rows(shown[names(shown) != "problem"], n, digits = 3)
  if (!all(is.na(x$problem))) {
    say(describe_problems(list(keys = shown[result_details(x)$by]), x$problem), exdent = 2)
    say("The column `problem` lists them all.")
  }
}

#' @export
summarise_result.lifeyears_discount_fit <- function(x, ...) {
  parameters <- unname(.subset(x, c("rate", "k", "exponent")))
  errors <- unname(.subset(x, c("rmse", "rmse_hyperbolic", "rmse_power")))
  least <- do.call(pmin, c(errors, na.rm = TRUE))
  quartile <- function(columns, p) {
    vapply(columns, stats::quantile, 1, p, na.rm = TRUE, names = FALSE)
  }
  new_frame(list(
    family = c("exponential", "hyperbolic", "power"), parameter = c("rate", "k", "exponent"),
    median = quartile(parameters, 0.5), lower = quartile(parameters, 0.25),
    upper = quartile(parameters, 0.75), rmse = quartile(errors, 0.5),
    fitted = vapply(errors, function(rmse) sum(!is.na(rmse)), 1L),
    best = vapply(errors, function(rmse) sum(rmse <= least + 1e-9, na.rm = TRUE), 1L)
  ))
}

#' The discount rate that one answer implies
#'
#' Finds the rate \eqn{r} for which \eqn{(1 - e^{-rt}) / (1 - e^{-rH})} equals `utility`, where
#' \eqn{t} is `time` and \eqn{H} is `horizon`. It is negative if `utility` is below
#' `time / horizon`.
#'
#' @param time (`numeric`) Life duration in years, from 0 to `horizon`.
#' @param utility (`numeric`) Its utility as a share of the horizon's, from 0 to 1.
#' @param horizon (`numeric`) The duration that has utility 1.
#' @return A numeric vector of continuous rates a year, as [discount_exponential()] takes them.
#'   Every rate fits the two ends of a curve, `(0, 0)` and `(horizon, 1)`, so they give `NA`.
#'   Any other point with a time or a utility at its limit gives `Inf` or `-Inf`.
#' @examples
#' implied_rate(time = c(15, 25, 30), utility = 0.5, horizon = 50)
#' @concept study
#' @export
implied_rate <- function(time, utility, horizon) {
  x <- read_arguments(implied_rate_rules)
  beyond <- which(x$time > x$horizon)
  if (length(beyond)) abort_rows("time", "must be within {.arg horizon}", beyond, x$time)
  .Call(ly_implied_rate, x$time, x$utility, x$horizon, x$size, x$threads)
}

implied_rate_rules <- argument_rules(
  time = numbers_rule(min = 0), utility = numbers_rule(min = 0, max = 1),
  horizon = numbers_rule(above = 0)
)
