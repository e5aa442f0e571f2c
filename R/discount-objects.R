#' Ways to discount
#'
#' A discount object says how much a moment `t` years from now counts: a factor D(t), whose integral
#' U(t) is the value of living `t` years. Every `discount` argument in the package takes one, and
#' means the same by it. A bare number there is short for `discount_constant()`, except that a bare
#' rate of 1 or more is refused as a likely percentage; these functions take it at its word.
#'
#' | Function | Definition |
#' |---|---|
#' | `discount_constant()` | D(t) = (1 + `rate`)^-t, the annual effective rate of most guidelines |
#' | `discount_exponential()` | D(t) = exp(-`rate` t), a continuous rate |
#' | `discount_hyperbolic()` | D(t) = (1 + `k` t)^-`power` |
#' | `discount_quasi_hyperbolic()` | D(t) = (1 + `rate`)^-t, times `beta` from t = 1 on |
#' | `discount_stepped()` | the effective `rate[i]` applies from time `from[i]`; the factors chain |
#' | `discount_power()` | U(t) = t^`exponent` |
#' | `discount_curve()` | U is linear between the points, and U(0) = 0 |
#'
#' A curve keeps the units of its `utility`, and a time past its last point is refused. Its factor
#' at a point is the slope that follows. If it ends part-way through a year, a discrete timing
#' weighs that year as though the last segment went on.
#'
#' Under `discount_power()` with an exponent below 1, D(0) is infinite. So is the first year under
#' the timing `"start"`, which gives a warning.
#'
#' @param rate (`numeric`) A yearly rate as a fraction: 0.035 for 3.5%. It may be zero or negative.
#'   An effective rate is above -1 and at most 1e6, and a continuous one from -100 to 100.
#'   `discount_constant()` and `discount_exponential()` take a rate for each row of a vector
#'   function, `discount_stepped()` one for each step, and `discount_quasi_hyperbolic()` just one.
#' @param k (`numeric(1)`) How fast the factor falls at first: 0, or from 1e-100 to 1e100.
#' @param power (`numeric(1)`) The power of the hyperbola, from 0 to 1e6.
#' @param beta (`numeric(1)`) The extra weight of all time after the first year; above 0, at most
#'   1e6, and usually below 1.
#' @param from (`numeric`) The times at which the rates start to apply, rising from 0 to at most
#'   1e15.
#' @param exponent (`numeric(1)`) Above 0 and at most 100; 1 is no discounting.
#' @param time,utility (`numeric`) The points of the curve, both rising, with times up to 1e15. The
#'   point (0, 0) may be left out.
#' @return A `lifeyears_discount`: a list of plain values that prints in words and plots.
#' @seealso [discounted_years()] for the timings.
#' @examples
#' discount_constant(0.035)
#' discount_factor(30, discount_constant(0.035))
#' discount_factor(30, discount_exponential(0.035))
#' discount_stepped(c(0.035, 0.03), from = c(0, 30))
#' discounted_years(20, discount_curve(time = c(15, 50), utility = c(0.5, 1)))
#' @concept discount
#' @name discount
NULL

# The parameters are copied, since they may be columns that data.table later changes in place.
new_discount <- function(family, ...) {
  object <- rlang::duplicate(list(format = 1L, family = family, ...))
  class(object) <- "lifeyears_discount"
  object
}

check_effective_rate <- function(rate) {
  check_numbers(rate, "rate", above = -1, max = 1e6, allow_na = FALSE)
}

check_rising <- function(x, arg) {
  falls <- which(diff(x) <= 0) + 1L
  if (length(falls)) abort_rows(arg, "must rise from each value to the next", falls, x)
}

check_paired <- function(x, y, args) {
  if (length(x) != length(y) || !length(x)) {
    ly_abort(c(
      "{.arg {args}} must have the same length, at least 1.",
      x = "They have {length(x)} and {length(y)}."
    ))
  }
}

#' @rdname discount
#' @export
discount_constant <- function(rate) {
  new_discount("constant", rate = check_effective_rate(rate))
}

#' @rdname discount
#' @export
discount_exponential <- function(rate) {
  new_discount("exponential", rate = check_numbers(rate, min = -100, max = 100, allow_na = FALSE))
}

#' @rdname discount
#' @export
discount_hyperbolic <- function(k, power = 1) {
  k <- check_number(k, min = 0, max = 1e100)
  if (k > 0) check_number(k, min = 1e-100, mend = "Use 0 for no discounting.")
  new_discount("hyperbolic", k = k, power = check_number(power, min = 0, max = 1e6))
}

#' @rdname discount
#' @export
discount_quasi_hyperbolic <- function(beta, rate) {
  beta <- check_number(beta, above = 0, max = 1e6)
  new_discount("quasi_hyperbolic", beta = beta, rate = check_effective_rate(check_number(rate)))
}

#' @rdname discount
#' @export
discount_stepped <- function(rate, from) {
  rate <- check_effective_rate(rate)
  from <- check_numbers(from, min = 0, max = 1e15, allow_na = FALSE)
  check_paired(rate, from, c("rate", "from"))
  if (from[1] != 0) abort_rows("from", "must start at 0", 1L, from, "Give the first years a rate.")
  check_rising(from, "from")
  new_discount("stepped", rate = rate, from = from)
}

#' @rdname discount
#' @export
discount_power <- function(exponent) {
  new_discount("power", exponent = check_number(exponent, above = 0, max = 100))
}

#' @rdname discount
#' @export
discount_curve <- function(time, utility) {
  time <- check_numbers(time, min = 0, max = 1e15, allow_na = FALSE)
  utility <- check_numbers(utility, min = 0, allow_na = FALSE)
  check_paired(time, utility, c("time", "utility"))
  check_rising(time, "time")
  check_rising(utility, "utility")
  if ((time[1] == 0) != (utility[1] == 0)) {
    abort_rows("utility", "must be 0 at time 0, and only then", 1L, utility)
  }
  later <- time > 0
  if (!any(later)) ly_abort("{.arg time} must have a point after 0.")
  slope <- diff(c(0, utility[later])) / diff(c(0, time[later]))
  extreme <- which(later)[slope < 1e-150 | slope > 1e150]
  if (length(extreme)) {
    abort_rows("utility", "must have slopes from 1e-150 to 1e150", extreme, utility, "Rescale it.")
  }
  new_discount("curve", time = c(0, time[later]), utility = c(0, utility[later]))
}
