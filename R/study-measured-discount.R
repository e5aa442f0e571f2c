#' Discount by a measured curve
#'
#' Makes a [discount] object of one measured curve, for any function of the package. The utility is
#' rescaled so that the first period has a factor of 1, and values come out in present years as they
#' do for a rate. To keep the curve's own units, pass its columns to [discount_curve()] instead.
#'
#' A curve ends at its horizon, and later times are refused. A life table often needs more, so
#' `extend_to` continues the curve in steps of a year. From the level of the last measured period,
#' the factor then changes at the exponential rate that [fit_discount()] finds for the whole curve.
#' That is an assumption, and not a measurement.
#'
#' @param curve (`data.frame`) One curve with the columns `time` and `utility`: a result of
#'   [direct_method()], [certainty_equivalents()] or [equal_periods()], one respondent's rows of it,
#'   or its `summary()` for the pointwise medians.
#' @param extend_to (`numeric(1)` or `NULL`) The years to cover, up to 1000.
#' @return A `lifeyears_discount`.
#' @examples
#' # Invented answers
#' answers <- data.frame(level = 1:3 / 4, time = c(7, 16, 29))
#' measured <- discount_measured(direct_method(answers, level, time, 50), extend_to = 100)
#' discounted_years(c(5, 50, 80), measured)
#' @concept study
#' @export
discount_measured <- function(curve, extend_to = NULL) {
  curve <- read_curves(curve, NULL, "curve")
  if (!is.na(curve$problem)) {
    ly_abort(c(
      "{.arg curve} has {curve$problem}.",
      i = "Use the medians, or pass the rate from {.fn fit_discount} to {.fn discount_exponential}."
    ))
  }
  measured <- discount_curve(curve$time, curve$utility)
  time <- measured$time
  utility <- measured$utility * (time[2] / measured$utility[2])
  if (!is.null(extend_to) && check_number(extend_to, above = 0, max = 1000) > max(time)) {
    return(extend_curve(time, utility, as_numbers(extend_to)))
  }
  discount_curve(time, utility)
}

extend_curve <- function(time, utility, end) {
  last <- length(time)
  rate <- fit_curves(time, utility, group_by_keys(new_frame(list(), last)))$rate
  later <- c(time[last] + seq_len(max(ceiling(end - time[last] - 1e-6) - 1, 0)), end)
  if (isTRUE(abs(rate) <= 100)) {
    edges <- c(time[last - 1:0], later) - time[last - 1]
    worth <- discounted_years(diff(edges), discount_exponential(rate), edges[-length(edges)])
    added <- utility[last] + precise_cumsum(worth[-1]) / worth[1] * diff(utility[last - 1:0])
    # A year too slight to change the total still has to raise the curve.
    added <- added * (1 + 4 * .Machine$double.eps * seq_along(added))
    if (isTRUE(max(added) < 1e150)) {
      return(discount_curve(c(time, later), c(utility, added)))
    }
  }
  ly_abort(c(
    "{.arg curve} has too few points, or too extreme a rate, to be extended.",
    i = "Leave out {.arg extend_to}."
  ))
}

# A table of measured curves as points in order of group and utility, each group from (0, 0):
# `time`, `utility`, `start` as in group_rows(), `groups`, and each group's `problem` or NA.
read_curves <- function(table, by, arg) {
  table <- check_table(table, by, arg)
  read <- function(name) {
    check_numbers(table[[find_column(table, name, arg)]], paste0(arg, "$", name), min = 0)
  }
  time <- read("time")
  utility <- read("utility")
  check_column_shape(time, nrow(table), arg)
  check_column_shape(utility, nrow(table), arg)
  groups <- group_rows(table, by, "...")
  id <- group_ids(groups)
  origin <- time %in% 0 & utility %in% 0
  if (anyDuplicated(id[origin])) {
    ly_abort(c(
      "{.arg {arg}} holds several curves where one is needed.",
      i = if (arg == "discount") "Name each answer's respondent, as in {.code id = 1:3}.",
      i = "Take one respondent's rows, or the medians that {.fn summary} gives."
    ))
  }
  id <- c(seq_len(groups$count), id[!origin])
  time <- c(numeric(groups$count), time[!origin])
  utility <- c(numeric(groups$count), utility[!origin])
  rows <- order(id, utility)
  sizes <- tabulate(id, groups$count)
  problem <- curve_problems_of(id[rows], time[rows], utility[rows], groups$count)
  list(
    time = time[rows], utility = utility[rows], start = c(0L, cumsum(sizes)), groups = groups,
    problem = replace(problem, sizes == 1, curve_problems[["few"]])
  )
}
