#' QALY shortfall and severity weight
#'
#' Compares the QALYs that patients can expect under current care with those of the general
#' population of the same age and sex, and gives the weight that English appraisals put on QALYs
#' gained in a condition that severe.
#'
#' | Weight | Absolute shortfall | Or proportional shortfall |
#' |---|---|---|
#' | 1 | below 12 | below 0.85 |
#' | 1.2 | from 12 | from 0.85 |
#' | 1.7 | from 18 | from 0.95 |
#'
#' The higher of the two weights applies. Shortfalls are not rounded first, but one within a
#' relative 1e-12 of a threshold reaches it. The English convention is the default `discount` and
#' `timing` on a table built with `close = "truncate"`. See [life_expectancy()] for the limits.
#'
#' @inheritParams life_expectancy
#' @param qalys (`numeric`) The patients' remaining QALYs under current care, discounted in the same
#'   way.
#' @param quality (`numeric(1)`, `function` or column) The general population's utility by age, at
#'   most 1: a number, a vectorised function of age such as [quality_norms], or a column of `table`.
#' @return A [result][lifeyears_result] with a row for each element of the recycled arguments:
#'   `expected`, the QALYs of the general population; `absolute`, that less `qalys`; `proportional`,
#'   their ratio; and `weight`. `NA` gives `NA`, and so do the last two unless `expected` is
#'   positive. `plot()` shows each row among the thresholds. Up to 30 are labelled, by the names of
#'   `qalys` if it has any, and otherwise by age and QALYs.
#' @examples
#' table <- country_life_table("United Kingdom")
#' qaly_shortfall(table, age = 50, qalys = c(10, 2, 0.5), quality = quality_norms, women = 0.6)
#' @concept health
#' @export
qaly_shortfall <- function(table, age, qalys, ..., quality, discount = 0.035, timing = "start",
                           women = NULL) {
  tables <- check_life_table(table)
  keys <- with_user_code(list(...), "...")
  people <- read_arguments(shortfall_rules)
  expected <- quality_years(tables, people, keys, enquo(quality))
  columns <- .Call(ly_shortfalls, expected, people$qalys, length(expected), thread_count())
  new_result(
    new_frame(columns), "shortfall",
    discounted_title("QALY shortfall and severity weight", people$discount),
    patients = if (length(expected) <= most_named_shortfalls) {
      list(age = people$age, qalys = people$qalys, names = names(qalys))
    }
  )
}

most_named_shortfalls <- 30

shortfall_rules <- argument_rules(
  age = numbers_rule(), qalys = numbers_rule(), discount = discount_rule(),
  women = numbers_rule(min = 0, max = 1, mend = "Give a share: 0.6 for 60%.", optional = TRUE)
)

#' @export
plot_result.lifeyears_shortfall <- function(x, ...) {
  labelled <- nrow(x) <= most_named_shortfalls
  points <- with_columns(plain_frame(x), label = if (labelled) shortfall_labels(x))
  points <- points[!is.na(x$weight), ]
  if (!nrow(points)) ly_abort("There is no shortfall to plot: every weight is missing.")
  points$weight <- factor(points$weight, c(1, 1.2, 1.7))
  borders <- data.frame(
    weight = rep(1:2, each = 3), absolute = c(-Inf, 12, 12, -Inf, 18, 18),
    proportional = c(0.85, 0.85, -Inf, 0.95, 0.95, -Inf)
  )
  new_plot(points, ggplot2::aes(.data$absolute, .data$proportional)) +
    ggplot2::geom_path(
      ggplot2::aes(group = .data$weight), borders,
      colour = plot_colours[["grey"]], linetype = "dashed"
    ) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$weight), size = 2.5, show.legend = TRUE) +
    (if (labelled) shortfall_text(points)) +
    category_scale(3, name = "Severity weight", drop = FALSE) +
    ggplot2::expand_limits(x = c(0, 20), y = c(0, 1)) +
    ggplot2::labs(x = "Absolute shortfall (QALYs)", y = "Proportional shortfall")
}

shortfall_labels <- function(x) {
  patients <- result_details(x)$patients
  if (is.null(patients)) {
    return(paste("row", seq_len(nrow(x))))
  }
  facts <- sprintf("age %s, %s QALYs", format_number(patients$age), format_number(patients$qalys))
  labels <- rep_len(patients$names %||% facts, nrow(x))
  if (anyDuplicated(labels)) paste0(seq_len(nrow(x)), ": ", labels) else labels
}

# Each label stands on the side of its point that faces the middle, so that none is clipped.
shortfall_text <- function(points) {
  points$side <- as.double(points$absolute > mean(range(points$absolute, 0, 20)))
  mapping <- ggplot2::aes(label = paste("  ", .data$label, "  "), hjust = .data$side)
  ggplot2::geom_text(mapping, points, size = 3, colour = "grey20", check_overlap = TRUE)
}
