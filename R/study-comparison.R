#' Compare the direct method with certainty equivalents
#'
#' Runs the analysis of Attema, Bleichrodt and Wakker (2012) on respondents who answered both kinds
#' of question. It compares three curves for each: `"DM"` by the direct method, and from the
#' certainty equivalents `"CEE"` under expected utility and `"CEP"` under prospect theory.
#'
#' | `measure` | What is compared | `test` |
#' |---|---|---|
#' | `"match 1/2"`, ... | Proportional matches (the paper's equations 14a to 14e) | Wilcoxon |
#' | `"matches"` | Whether the methods' difference varies between the levels | Friedman |
#' | `"area"` | Areas under the curves, with each other and with a straight line's | Wilcoxon |
#' | `"rate"` | Fitted exponential rates, with each other and with zero | t |
#' | `"error"` | Residual standard errors of those fits | t |
#' | `"retest"` | The first and second measurements | Pearson |
#'
#' A proportional match is an answer's place between the two times it was chained to, from 0 to 1.
#' The residual standard error divides the sum of squares by one less than the number of levels.
#' Differences within `1e-12` of each other or of zero are ties, with the horizon as the unit of
#' time, so that rounding errors decide nothing.
#'
#' All tests are two-sided and paired, and are not adjusted for their number. Wilcoxon tests drop
#' zero differences, give tied ones their mean rank, use the normal approximation without continuity
#' correction, and report z as the paper does. They are the same in every version of R. A test that
#' the data cannot support, as when nothing varies, gives `NA`.
#'
#' A respondent with a missing answer or answers out of order, by either method, is left out of
#' everything and named in a warning.
#'
#' @param data (`data.frame`) A row for each respondent and level.
#' @param level (column, `numeric`) The level, between 0 and 1, as in [elicit_discounting()].
#' @param direct,certainty (column, `numeric`) The answers by each method, in years.
#' @param horizon (`numeric(1)`) The years that the interviews covered.
#' @param by (`character`) The columns that identify a respondent.
#' @param weight (`numeric(1)`) Prospect theory's weight, as in [certainty_equivalents()].
#' @param direct_retest,certainty_retest (column, `numeric`, optional) Second measurements, on the
#'   rows of the one level that was repeated, and `NA` elsewhere.
#' @return A [lifeyears_result] with a row for each test: `measure`, the two things compared
#'   (`first`, `second`), `estimate`, `test`, `statistic` (z, chi-squared or t), `df` and `p_value`.
#'   The estimate is the mean of first less second, or for `"retest"` the correlation.
#'
#'   `summary()` has a row for each `method`: the number of `respondents`, `curve_rate` (fitted to
#'   the pointwise medians), the median individual `rate`, the mean `area`, the median `error`, the
#'   `variance` of the answers at level 1/2, and the `retest` correlation.
#'
#'   `plot()` shows the median curves, and `plot(x, type = "rates")` the individual rates.
#' @inherit elicit_discounting references
#' @examples
#' # Simulated respondents, whose certainty equivalents are shorter than their direct answers
#' set.seed(1)
#' study <- expand.grid(level = c(1, 2, 4, 6, 7) / 8, id = 1:30)
#' study$dm <- 50 * study$level^rlnorm(30, 0.4, 0.2)[study$id]
#' study$ce <- 50 * study$level^rlnorm(30, 0.6, 0.3)[study$id]
#' comparison <- compare_methods(study, level, dm, ce, horizon = 50, by = "id")
#' comparison
#' summary(comparison)
#' @concept study
#' @export
compare_methods <- function(data, level, direct, certainty, horizon, by, weight = 0.42,
                            direct_retest = NULL, certainty_retest = NULL) {
  check_supplied(by)
  data <- check_table(data, by)
  groups <- group_rows(data, by)
  horizon <- check_number(horizon, above = 0)
  weight <- check_number(weight, above = 0, below = 1)
  level <- column_numbers(data, enquo(level), "level", above = 0, below = 1)
  levels <- shared_levels(level, group_ids(groups))

  # A matrix with a row for each level and a column for each respondent.
  read <- function(column, arg, optional = FALSE) {
    values <- column_numbers(data, column, arg, min = 0, allow_na = TRUE, optional = optional)
    if (is.null(values)) {
      return(NULL)
    }
    cells <- cbind(match(level, levels), group_ids(groups))
    replace(matrix(NA_real_, length(levels), groups$count), cells, values)
  }
  times <- list(DM = read(enquo(direct), "direct"), CE = read(enquo(certainty), "certainty"))
  retests <- list(
    DM = read(enquo(direct_retest), "direct_retest", optional = TRUE),
    CE = read(enquo(certainty_retest), "certainty_retest", optional = TRUE)
  )
  kept <- comparable_respondents(times, levels, horizon, groups)
  keep <- function(matrices) lapply(Filter(length, matrices), function(x) x[, kept, drop = FALSE])
  times <- keep(times)

  methods <- list(
    DM = fit_method(times$DM, levels, horizon), CEE = fit_method(times$CE, levels, horizon),
    CEP = fit_method(times$CE, certainty_utilities(levels, weight), horizon)
  )
  tests <- c(
    match_tests(times, levels, horizon), fit_tests(methods, horizon),
    retest_tests(times, keep(retests))
  )
  tests <- plain_frame(data.table::rbindlist(tests))
  new_result(
    tests, "method_comparison", "The direct method against certainty equivalents",
    summary = method_summary(methods, times, tests), left_out = sum(!kept),
    curves = stack_methods(methods, function(method) method$median),
    rates = stack_methods(methods, function(method) method["rate"])
  )
}

shared_levels <- function(level, id) {
  check_levels_once(check_halvings(level, "level"), id)
  levels <- chained_levels(unique(level))
  absent <- setdiff(levels, level)
  if (length(absent)) {
    ly_abort("{.arg level} lacks {list_first(absent, level_label)}, to which others are chained.")
  }
  levels
}

# The points of the curves in the columns of `times`, with both ends, in order of utility.
stacked_points <- function(times, utility, horizon) {
  time <- rbind(0, times[order(utility), , drop = FALSE], horizon, deparse.level = 0)
  list(id = c(col(time)), time = c(time), utility = rep(c(0, sort(utility), 1), ncol(time)))
}

comparable_respondents <- function(times, levels, horizon, groups) {
  problems <- lapply(times, function(answers) {
    points <- stacked_points(answers, levels, horizon)
    curve_problems_of(points$id, points$time, points$utility, groups$count)
  })
  problem <- ifelse(is.na(problems$DM), problems$CE, problems$DM)
  if (sum(is.na(problem)) < 2) {
    ly_abort(c(
      "{.arg data} must have at least 2 respondents with complete answers in order.",
      x = "It has {sum(is.na(problem))} of {groups$count}.",
      i = "Check {.arg by}, and that times rise with the level and stay below {.arg horizon}."
    ))
  }
  warn_of_respondents(groups, problem, "They are left out of the comparison.")
  is.na(problem)
}

fit_method <- function(times, utility, horizon) {
  fit <- function(points) {
    fit_curves(points$time, points$utility, group_by_keys(new_frame(points["id"])))
  }
  fits <- fit(stacked_points(times, utility, horizon))
  median <- stacked_points(as.matrix(apply(times, 1, stats::median)), utility, horizon)
  count <- length(utility)
  list(
    rate = fits$rate, area = fits$area, median = median[c("time", "utility")],
    error = fits$rmse * if (count > 1) sqrt(count / (count - 1)) else NA,
    curve_rate = fit(median)$rate
  )
}

stack_methods <- function(methods, columns) {
  plain_frame(data.table::rbindlist(lapply(methods, columns), idcol = "method"))
}

method_summary <- function(methods, times, tests) {
  summary <- stack_methods(methods, function(method) {
    list(
      respondents = length(method$rate), curve_rate = method$curve_rate,
      rate = stats::median(method$rate), area = precise_mean(method$area),
      error = stats::median(method$error)
    )
  })
  asked <- c("DM", "CE", "CE")
  retests <- tests[tests$measure == "retest", ]
  with_columns(
    summary,
    variance = unname(vapply(times[asked], function(answers) precise_variance(answers[1, ]), 1)),
    retest = retests$estimate[match(asked, retests$first)]
  )
}

#' @export
print_result.lifeyears_method_comparison <- function(x, n) {
  details <- result_details(x)
  say(
    details$title, ": ", format_number(details$summary$respondents[1]), " respondents",
    if (details$left_out) paste0(" (", format_number(details$left_out), " more left out)")
  )
  shown <- with_columns(
    plain_frame(x),
    estimate = round(x$estimate, 4), statistic = round(x$statistic, 2),
    p_value = ifelse(x$p_value < 0.001, "<0.001", sprintf("%.3f", x$p_value))
  )
  # The paper's design has 23 tests, which the usual 20 rows would cut short.
  print_rows(shown, if (n == formals(print.lifeyears_result)$n) Inf else n)
  say("DM: direct method. CEE, CEP: certainty equivalents under expected utility, prospect theory.")
}

#' @export
plot_result.lifeyears_method_comparison <- function(x, type = c("curves", "rates"), ...) {
  details <- result_details(x)
  if (check_choice(type, c("curves", "rates")) == "curves") {
    return(duration_plot(details$curves, "method"))
  }
  rates <- with_columns(details$rates, method = key_factor(details$rates, "method"))
  new_plot(rates, ggplot2::aes(100 * .data$rate, fill = .data$method)) +
    ggplot2::geom_histogram(bins = 30, show.legend = FALSE) +
    ggplot2::facet_grid(rows = "method") +
    ggplot2::scale_y_continuous(breaks = function(limits) unique(floor(pretty(limits, 3)))) +
    curve_scales(method_names) +
    ggplot2::labs(x = "Discount rate (continuous, % a year)", y = "Respondents")
}
