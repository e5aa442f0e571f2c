#' Convert a rate between conventions
#'
#' "3.5%" can mean five things, and packages differ. Every bare rate in lifeyears is annual and
#' effective; this function translates from and to the others.
#'
#' | Convention | The factor after one year |
#' |---|---|
#' | `"effective"` | 1 / (1 + `rate`) |
#' | `"nominal"` | (1 + `rate` / `cycles`)^-`cycles` |
#' | `"continuous"` | exp(-`rate`) |
#' | `"per_cycle"` | (1 + `rate`)^-`cycles` |
#' | `"one_minus_factor"` | 1 - `rate` |
#'
#' @param rate (`numeric`) Rates as fractions, above -1 and below 1.
#' @param from,to (`character(1)`) The convention of `rate`, and the one wanted.
#' @param cycles (`numeric`) Cycles in a year: 12 for months, 0.2 for cycles of five years. Needed
#'   for `"nominal"` and `"per_cycle"`.
#' @return A numeric vector.
#' @examples
#' convert_rate(0.035, to = "per_cycle", cycles = 12)
#' convert_rate(0.035, to = "continuous")
#' convert_rate(0.03, from = "one_minus_factor")
#' @concept discount
#' @export
convert_rate <- function(rate, from = "effective", to = "effective", cycles = NULL) {
  x <- read_arguments(convert_rate_rules)
  from <- x$from
  to <- x$to
  cycles <- x$cycles
  if (is.null(cycles) && any(from == cycle_conventions, to == cycle_conventions)) {
    ly_abort(c("{.arg cycles} is required for this conversion.", i = "Give 12 for monthly cycles."))
  }
  rate <- rep_len(x$rate, x$size)
  ruinous <- if (from == "nominal") which(rate <= -cycles)
  if (length(ruinous)) abort_rows("rate", "must be above -100% a cycle", ruinous, rate)
  continuous <- switch(from,
    effective = log1p(rate),
    nominal = cycles * log1p(rate / cycles),
    continuous = rate,
    per_cycle = cycles * log1p(rate),
    one_minus_factor = -log1p(-rate)
  )
  switch(to,
    effective = expm1(continuous),
    nominal = cycles * expm1(continuous / cycles),
    continuous = continuous,
    per_cycle = expm1(continuous / cycles),
    one_minus_factor = -expm1(-continuous)
  )
}

cycle_conventions <- c("nominal", "per_cycle")
rate_conventions <- c("effective", "nominal", "continuous", "per_cycle", "one_minus_factor")

convert_rate_rules <- argument_rules(
  rate = bare_rate_rule, from = choice_rule(rate_conventions), to = choice_rule(rate_conventions),
  cycles = numbers_rule(min = 1e-6, max = 1e12, optional = TRUE)
)

#' The continuity correction
#'
#' Life is lived continuously, but models often book it once a year. Multiplying such a present
#' value by this factor gives the continuous one (Colignatus 2003, appendix B).
#'
#' For a constant rate r it is r / log(1 + r) under `"end"`, whatever the span and its quality.
#' Under the other families it depends on the span, which is the first year unless you give another.
#'
#' @param rate (`numeric` or `lifeyears_discount`) Annual effective rates, or a [discount] object.
#' @param duration (`numeric`) The length of the span in years, finite and above 0.
#' @inheritParams discounted_years
#' @return A numeric vector: the continuous value over the value under `timing`.
#' @examples
#' continuity_correction(c(0.03, 0.05, 0.1), "end")
#' continuity_correction(discount_hyperbolic(0.1), "start", duration = c(1, 40))
#' @concept discount
#' @export
continuity_correction <- function(rate, timing, duration = 1, start = 0) {
  x <- read_discounted(continuity_correction_rules)
  spec <- x$rate
  duration <- x$duration
  start <- x$start
  if (x$near_end) check_discount_reach(spec, start + duration, "start + duration")
  if (is_memoryless(spec)) {
    # Every span has the first year's ratio, and that one cannot underflow.
    duration <- 0 * duration + 1
    start <- 0 * start
  }
  timed <- .Call(ly_span_values, duration, start, NULL, spec, x$size, x$threads)
  spec$offset <- timing_offsets[["continuous"]]
  ratio <- .Call(ly_span_values, duration, start, NULL, spec, x$size, x$threads) / timed
  lost <- if (anyNA(ratio)) which(is.nan(ratio) & !is.na(duration + start + spec$rate))
  if (length(lost)) {
    abort_rows("start + duration", "gives a value too extreme to compare", lost, start + duration)
  }
  ratio
}

continuity_correction_rules <- discounted_rules(
  rate = discount_rule(), duration = numbers_rule(above = 0), start = numbers_rule(min = 0),
  .times = c("start", "duration")
)

#' The declining rates of the UK's Green Book of 2022
#'
#' The long-term schedules of HM Treasury's Green Book, as in annex A6 of its 2022 edition. The 2026
#' edition has no such annex, and the Treasury reviewed its discount rates in 2026. This function
#' keeps the rates of 2022, so check which apply to you; [discount_stepped()] takes any others.
#'
#' | From year | 0 | 30 | 75 | 125 | 200 | 300 |
#' |---|---|---|---|---|---|---|
#' | Standard, % | 3.5 | 3 | 2.5 | 2 | 1.5 | 1 |
#' | Health, % | 1.5 | 1.29 | 1.07 | 0.86 | 0.64 | 0.43 |
#'
#' The Green Book's "years 31 to 75" run from time 30 to time 75, so the factor at 31 is the first
#' to feel the second rate.
#'
#' @param schedule (`character(1)`) `"standard"`, or `"health"` for effects on health and life.
#' @return A stepped [discount] object.
#' @source The rates agree with the table in the R package greenbook
#'   (<https://github.com/charlescoverdale/greenbook>), which credits annex A6 of the 2022 Green
#'   Book and its supplementary guidance. They were not checked against the Treasury's own text.
#' @examples
#' discount_green_book("health")
#' discount_factor(c(30, 31, 75, 125), discount_green_book())
#' @concept discount
#' @export
discount_green_book <- function(schedule = c("standard", "health")) {
  percent <- switch(check_choice(schedule, c("standard", "health")),
    standard = c(3.5, 3, 2.5, 2, 1.5, 1),
    health = c(1.5, 1.29, 1.07, 0.86, 0.64, 0.43)
  )
  discount_stepped(percent / 100, from = c(0, 30, 75, 125, 200, 300))
}
