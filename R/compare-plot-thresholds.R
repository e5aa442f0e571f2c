# Plots of curves over thresholds.

curve_points <- function(x, value, ...) {
  panel <- key_factor(x, result_details(x)$by)
  new_frame(list(threshold = x$threshold, value = value, panel = panel, ...))
}

threshold_plot <- function(points, units, title, is_probability = FALSE) {
  titles <- unit_titles(units)
  limits <- c(0, if (is_probability) 1 else NA)
  new_plot(points, ggplot2::aes(.data$threshold, .data$value)) +
    ggplot2::scale_x_continuous(labels = axis_numbers) +
    ggplot2::scale_y_continuous(labels = axis_numbers, limits = limits) +
    ggplot2::labs(x = titles$threshold, y = paste0(title, if (!is_probability) titles$money)) +
    ggplot2::theme(plot.margin = ggplot2::margin(6, 16, 6, 6)) +
    decision_panels(points)
}

# One threshold makes no line.
curve_layer <- function(points, ...) {
  if (length(unique(points$threshold)) > 1) {
    ggplot2::geom_line(..., linewidth = 0.7)
  } else {
    ggplot2::geom_point(...)
  }
}

strategy_curves <- function(points) {
  list(
    curve_layer(points, ggplot2::aes(colour = .data$strategy)),
    strategy_scale(points$strategy)
  )
}

# Dashed lines where the optimal strategy changes, within the range of the thresholds.
switch_lines <- function(x, points) {
  ranges <- optimal_ranges(x)
  panel <- factor(key_factor(ranges, result_details(x)$by), levels(points$panel))
  inside <- ranges$from > min(x$threshold) & ranges$from <= max(x$threshold)
  if (any(inside)) {
    switches <- new_frame(list(from = ranges$from[inside], panel = panel[inside]))
    list(
      ggplot2::geom_vline(
        ggplot2::aes(xintercept = .data$from), switches,
        linetype = 2, colour = plot_colours[["grey"]]
      ),
      ggplot2::labs(caption = "Dashed lines: the optimal strategy changes.")
    )
  }
}

# A broad band under each curve while its strategy is optimal.
optimal_band <- function(points, optimal) {
  rising <- order(points$panel, points$strategy, points$threshold)
  points <- take_rows(points, rising)
  points$run <- data.table::rleid(points$panel, points$strategy, optimal[rising])
  band <- take_rows(points, which(optimal[rising]))
  alone <- !band$run %in% band$run[duplicated(band$run)]
  list(
    ggplot2::geom_line(
      ggplot2::aes(group = .data$run), band[!alone, ],
      linewidth = 3.5, colour = "grey78", lineend = "round"
    ),
    ggplot2::geom_point(data = band[alone, ], size = 3.5, colour = "grey78"),
    ggplot2::labs(subtitle = "Shaded: the strategy with the highest expected net benefit")
  )
}

#' @export
plot_result.lifeyears_acceptability <- function(x, type = c("probability", "loss"), units = NULL,
                                                ...) {
  is_probability <- check_choice(type, c("probability", "loss")) == "probability"
  value <- if (is_probability) x$probability else x$expected_loss
  points <- curve_points(x, value, strategy = strategy_factor(x$strategy))
  title <- if (is_probability) "Probability of being the best" else "Expected loss"
  threshold_plot(points, units, title, is_probability) + switch_lines(x, points) +
    optimal_band(points, x$optimal) + strategy_curves(points)
}

#' @export
plot_result.lifeyears_evpi <- function(x, units = NULL, ...) {
  for_all <- result_details(x)$population
  points <- curve_points(x, if (for_all) x$population_evpi else x$evpi)
  threshold_plot(points, units, if (for_all) "Population EVPI" else "EVPI per person") +
    switch_lines(x, points) + curve_layer(points, colour = plot_colours[["blue"]])
}

#' @export
plot_result.lifeyears_pairwise_acceptability <- function(x, units = NULL, ...) {
  strategy <- strategy_factor(x$strategy, x$comparator)
  points <- curve_points(x, x$probability_better, strategy = strategy)
  threshold_plot(points, units, "Probability of being better", is_probability = TRUE) +
    strategy_curves(points) +
    ggplot2::labs(subtitle = paste("Each strategy alone against", key_labels(x$comparator[1])))
}
