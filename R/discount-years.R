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
#' @concept time
#' @export
discounted_years <- function(duration, discount, start = 0, timing = "continuous") {
  value_spans(duration, discount, start, timing)
}

# The value of spans, times a checked `quality` if there is one. C screens the times as it goes; R
# looks at them only to say what is wrong.
value_spans <- function(duration, discount, start, timing, quality = NULL) {
  duration <- as_numbers(duration)
  start <- as_numbers(start)
  spec <- as_discount(discount, timing, per_row = TRUE)
  size <- common_length(quality = quality, duration = duration, discount = spec$rate, start = start)
  values <- .Call(ly_span_values, duration, start, quality, spec, size, thread_count())
  if (!length(values)) {
    check_numbers(duration, min = 0, allow_infinite = TRUE)
    check_numbers(start, min = 0)
  }
  check_discount_reach(spec, start + duration, "start + duration")
  values
}

#' @rdname discounted_years
#' @export
discount_factor <- function(time, discount) {
  time <- check_numbers(time, min = 0, allow_infinite = TRUE)
  spec <- as_discount(discount, per_row = TRUE)
  size <- common_length(time = time, discount = spec$rate)
  check_discount_reach(spec, time, "time")
  .Call(ly_factors_at, time, spec, size, thread_count())
}

#' @rdname discounted_years
#' @export
equivalent_years <- function(value, discount, timing = "continuous") {
  value <- check_numbers(value, min = 0, allow_infinite = TRUE)
  spec <- as_discount(discount, timing, per_row = TRUE)
  size <- common_length(value = value, discount = spec$rate)
  most <- .Call(ly_span_values, spec$end, 0, NULL, spec, length(spec$rate), thread_count())
  beyond <- which(value > most * (1 + 1e-12))
  if (length(beyond)) {
    abort_rows(
      "value", "must be at most the value of all the time that the discount covers", beyond, value,
      "That is {show_values(signif(most[min(beyond[1], length(most))], 7))}."
    )
  }
  years <- .Call(ly_equivalent_durations, value, spec, size, thread_count())
  if (spec$end < Inf) pmin(years, spec$end) else years
}
