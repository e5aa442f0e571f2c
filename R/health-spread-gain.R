#' Gains spread over time or age
#'
#' Shares each case's gain among the years that the treatment adds, and totals them by year from now
#' or by year of age (Colignatus 2003, section 5.2 and appendix E). The parts always sum to the
#' gains. A loss is spread over the years that are lost.
#'
#' @inheritParams gain_range
#' @param gain (column, `numeric`) Each row's gain, such as `life_gain(age, untreated, treated)`.
#' @param age (column, `numeric`) Age in years; needed only with `over = "age"`.
#' @param untreated,treated (column, `numeric`) Remaining years of life without and with the
#'   treatment. Each of these and `age` is at most 1,000.
#' @param over (`character(1)`) The axis: `"time"` from now, or `"age"`.
#' @param shape (`character(1)`) `"even"` gives each of the x added years the same part. `"sqrt"`
#'   gives the first t of them the share sqrt(t / x), so that year k counts as
#'   sqrt(k) - sqrt(k - 1).
#' @param by (`character`) Columns to total by.
#' @return A [lifeyears_result] with the columns of `by`, `time` or `age`, and `gain`. A row covers
#'   the year that starts at its `time` or `age`; each group has every year from its first to its
#'   last.
#' @examples
#' cases <- data.frame(age = c(30, 60), untreated = c(1, 2.5), treated = c(5, 4))
#' spread_gain(cases, life_gain(age, untreated, treated))
#' spread_gain(cases, treated - untreated, shape = "sqrt")
#' @concept health
#' @export
spread_gain <- function(data, gain = "gain", age = "age", untreated = "untreated",
                        treated = "treated", over = c("time", "age"), shape = c("even", "sqrt"),
                        by = NULL) {
  data <- check_table(data, by)
  over <- check_choice(over, c("time", "age"))
  shape <- check_choice(shape, c("even", "sqrt"))
  years <- function(column, arg) column_numbers(data, column, arg, min = 0, max = 1000)
  origin <- if (over == "age") years(enquo(age), "age") else 0
  from <- origin + years(enquo(untreated), "untreated")
  to <- origin + years(enquo(treated), "treated")
  gain <- column_numbers(data, enquo(gain), "gain")
  groups <- group_rows(data, by)
  ids <- group_ids(groups)
  touched <- .Call(ly_touched_years, from, to, ids, groups$count)
  sizes <- touched$last - touched$first + 1L
  if (sum(as.double(sizes)) > 1e8) {
    ly_abort(c("The result would pass 100 million rows.", i = "Use fewer groups in {.arg by}."))
  }
  columns <- list(
    as.double(sequence(sizes, touched$first)),
    .Call(ly_spread_amounts, from, to, gain, ids, touched, shape == "sqrt")
  )
  names(columns) <- c(over, "gain")
  how <- c(even = "evenly", sqrt = "by square-root increments")[[shape]]
  new_result(
    keyed_frame(groups, !!!columns, each = sizes), "spread_gain",
    paste("Gains spread over", over, how),
    by = names(groups$keys), over = over
  )
}

#' @export
print_result.lifeyears_spread_gain <- function(x, n) print_as_given(x, n, "the gains")

#' @export
plot_result.lifeyears_spread_gain <- function(x, units = NULL, ...) {
  details <- result_details(x)
  bars <- new_frame(
    list(middle = x[[details$over]] + 0.5, gain = x$gain, group = key_factor(x, details$by))
  )
  count <- nlevels(bars$group)
  axis <- c(time = "Years from now", age = "Age (years)")[[details$over]]
  new_plot(bars, ggplot2::aes(.data$middle, .data$gain, fill = .data$group)) +
    ggplot2::geom_col(width = 1, show.legend = length(details$by) > 0 && count <= 20) +
    category_scale(count, name = toString(details$by)) +
    ggplot2::labs(x = axis, y = paste0("Gain a year", unit_titles(units, "effect")$effect))
}
