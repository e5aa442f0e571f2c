#' Discount factors and discounted years
#'
#' `discount_factor()` is the weight D(t) of a moment. `discounted_years()` is the present value of
#' a span of time, or of one unit a year paid over it. `equivalent_years()` is its inverse: the span
#' from now that has a given value.
#'
#' @section Timing:
#' With `"continuous"`, a span is worth the integral of D over it. With `"start"`, `"middle"` or
#' `"end"`, the year from j to j + 1 weighs D(j), D(j + 1/2) or D(j + 1), and a part of a year takes
#' the share of that weight that it has of the year's integral. So adjoining spans always add up,
#' and a constant rate r gives the annuity formula, fractional years included: `"end"` is
#' (1 - (1 + r)^-n) / r.
#'
#' @section Accuracy:
#' Results keep about 13 significant digits, also for rates near zero and very short spans. The work
#' does not grow with the length of a span. A sum that diverges is `Inf`.
#'
#' @param time (`numeric`) Years from now, at least 0.
#' @param discount (`lifeyears_discount` or `numeric`) A [discount] object, or annual effective
#'   rates as fractions, above -1 and below 1: one, or one for each element.
#' @param duration (`numeric`) The length of the span in years, from 0 to `Inf`.
#' @param start (`numeric`) Years from now until the span starts.
#' @param timing (`character(1)`) When in a year it counts: `"continuous"`, `"start"`, `"middle"` or
#'   `"end"`. See [discounted_years()].
#' @param value (`numeric`) Discounted years, from 0 to the value of an endless life (which gives
#'   `Inf`) or of the whole of an empirical curve.
#' @return A numeric vector.
#' @examples
#' discount_factor(c(0, 10, 30), 0.035)
#' discounted_years(c(10, 80, Inf), 0.035)
#' discounted_years(10, c(0, 0.015, 0.035), start = 5, timing = "end")
#' equivalent_years(20, 0.035)
#' @concept discount
#' @export
discounted_years <- function(duration, discount, start = 0, timing = "continuous") {
  x <- read_discounted(discounted_years_rules)
  value_spans(x)
}

discounted_years_rules <- discounted_rules(
  duration = screened_rule(), discount = discount_rule(), start = screened_rule(),
  .times = c("start", "duration")
)

# The value of spans, times a checked `quality` if there is one. C screens the times as it goes; R
# looks at them only to say what is wrong.
value_spans <- function(x) {
  values <- .Call(ly_span_values, x$duration, x$start, x$quality, x$discount, x$size, x$threads)
  if (!length(values)) {
    check_numbers(x$duration, "duration", min = 0, allow_infinite = TRUE)
    check_numbers(x$start, "start", min = 0)
  }
  if (x$near_end) check_discount_reach(x$discount, x$start + x$duration, "start + duration")
  values
}

#' @rdname discounted_years
#' @export
discount_factor <- function(time, discount) {
  x <- read_discounted(discount_factor_rules)
  if (x$near_end) check_discount_reach(x$discount, x$time, "time")
  .Call(ly_factors_at, x$time, x$discount, x$size, x$threads)
}

discount_factor_rules <- discounted_rules(
  time = numbers_rule(min = 0, allow_infinite = TRUE), discount = discount_rule("continuous"),
  .times = "time"
)

#' @rdname discounted_years
#' @export
equivalent_years <- function(value, discount, timing = "continuous") {
  x <- read_discounted(equivalent_years_rules)
  spec <- x$discount
  most <- .Call(ly_span_values, spec$end, 0, NULL, spec, length(spec$rate), x$threads)
  beyond <- x$value > most * (1 + 1e-12)
  if (any(beyond, na.rm = TRUE)) {
    rows <- which(beyond)
    abort_rows(
      "value", "must be at most the value of all the time that the discount covers", rows, x$value,
      "That is {show_values(signif(most[min(rows[1], length(most))], 7))}."
    )
  }
  years <- .Call(ly_equivalent_durations, x$value, spec, x$size, x$threads)
  if (spec$end < Inf) pmin.int(years, spec$end) else years
}

equivalent_years_rules <- discounted_rules(
  value = numbers_rule(min = 0, allow_infinite = TRUE), discount = discount_rule()
)
