#' The range of a gain under uncertain prognoses
#'
#' The least and greatest [life_gain()] when the untreated life and the added years are known only
#' to lie in intervals (Colignatus 2003, section 5.4).
#'
#' With the built-in utilities and a constant rate, the extremes lie at the ends of the intervals
#' and are exact. With another discount family or your own `utility` they may lie inside, so the
#' intervals are also searched in 32 equal steps, and an extreme between two steps is approximate.
#'
#' @param data (`data.frame`) A row for each case.
#' @param age (column, `numeric`) Age in years.
#' @param untreated_min,untreated_max (column, `numeric`) Remaining years without the treatment.
#' @param added_min,added_max (column, `numeric`) Years that the treatment adds; negative if lost.
#' @inheritParams life_gain
#' @return A [lifeyears_result]: the input rows with `gain_min` and `gain_max`.
#' @examples
#' gain_range(data.frame(age = c(30, 60)), age, 3, 7, 8, 12)
#' @concept health
#' @export
gain_range <- function(data, age = "age", untreated_min = "untreated_min",
                       untreated_max = "untreated_max", added_min = "added_min",
                       added_max = "added_max", measure = "unit_sqrt", discount = 0.03,
                       timing = "continuous", utility = NULL) {
  data <- check_table(data)
  age <- column_numbers(data, enquo(age), "age", min = 0)
  untreated <- read_interval(data, enquo(untreated_min), enquo(untreated_max), "untreated", 0)
  added <- read_interval(data, enquo(added_min), enquo(added_max), "added", -Inf)
  short <- which(untreated$min + added$min < 0)
  if (length(short)) {
    abort_rows("added_min", "must not take more years than {.arg untreated_min}", short, added$min)
  }
  measure <- check_choice(measure, gain_measures)
  spec <- as_discount(discount, timing)
  irregular <- !is.null(utility) || (measure == "discounted" && !is_memoryless(spec))
  gain_min <- Inf
  gain_max <- -Inf
  warn_once(
    for (untreated_share in seq(0, 1, length.out = if (irregular) 33 else 2)) {
      for (added_share in seq(0, 1, length.out = if (is.null(utility)) 2 else 33)) {
        before <- untreated$at(untreated_share)
        after <- pmax(before + added$at(added_share), 0)
        gain <- life_gain(age, before, after, measure, discount, timing, utility)
        gain_min <- pmin(gain_min, gain)
        gain_max <- pmax(gain_max, gain)
      }
    }
  )
  new_result(
    input_rows_with(data, gain_min = gain_min, gain_max = gain_max), "gain_range",
    measure_title("Range of the gain, by", measure, discount, timing),
    measure = measure
  )
}

read_interval <- function(data, low, high, name, least) {
  args <- paste0(name, c("_min", "_max"))
  low <- column_numbers(data, low, args[1], min = least)
  high <- column_numbers(data, high, args[2], min = least)
  reversed <- which(high < low)
  if (length(reversed)) abort_rows(args[2], "must be at least {.arg {args[1]}}", reversed, high)
  list(min = low, at = function(share) low * (1 - share) + high * share)
}

# A loop would repeat the same warning at every step.
warn_once <- function(code) {
  warned <- FALSE
  withCallingHandlers(code, lifeyears_warning = function(warning) {
    if (warned) invokeRestart("muffleWarning")
    warned <<- TRUE
  })
}

#' @export
plot_result.lifeyears_gain_range <- function(x, ...) {
  ranges <- new_frame(list(row = seq_len(nrow(x)), low = x$gain_min, high = x$gain_max))
  new_plot(ranges, ggplot2::aes(y = .data$row, xmin = .data$low, xmax = .data$high)) +
    ggplot2::geom_errorbar(colour = plot_colours[["blue"]], width = 0.3, orientation = "y") +
    ggplot2::scale_y_reverse("Row", breaks = unique(round(pretty(ranges$row)))) +
    ggplot2::labs(x = paste0("Gain (", result_details(x)$measure, " measure)"))
}
