# Plots on the cost-effectiveness plane.

# `data` has a column `panel`.
decision_panels <- function(data, scales = "fixed") {
  if (nlevels(data$panel) > 36) {
    ly_abort(c(
      "A plot can show at most 36 groups, but there are {nlevels(data$panel)}.",
      i = "Call the function again on the groups that you want to see."
    ))
  }
  if (nlevels(data$panel) > 1) {
    list(
      ggplot2::facet_wrap(ggplot2::vars(.data$panel), scales = scales),
      ggplot2::theme(panel.spacing.x = ggplot2::unit(1.5, "lines"))
    )
  }
}

new_plane <- function(data, units, words = c("Effect", "Cost"), room = 0.05) {
  titles <- unit_titles(units)
  new_plot(data, ggplot2::aes(.data$effect, .data$cost)) +
    ggplot2::scale_x_continuous(labels = axis_numbers, expand = ggplot2::expansion(room)) +
    ggplot2::scale_y_continuous(labels = axis_numbers, expand = ggplot2::expansion(room)) +
    ggplot2::labs(x = paste0(words[1], titles$effect), y = paste0(words[2], titles$cost)) +
    decision_panels(data, "free")
}

plane_points <- function(icers) {
  ranked <- ranked_strategies(icers)
  with_columns(ranked$rows, panel = key_factor(ranked$keys, names(ranked$keys)))
}

frontier_line <- function(points, colour) {
  frontier <- points[points$status == "frontier", ]
  joined <- frontier$group %in% frontier$group[duplicated(frontier$group)]
  ggplot2::geom_path(data = frontier[joined, ], colour = colour)
}

# Clouds of draws with their means, both coloured by strategy.
cloud_layers <- function(means) {
  list(
    ggplot2::geom_point(ggplot2::aes(colour = .data$strategy), alpha = 0.3, size = 0.9, shape = 16),
    ggplot2::geom_point(ggplot2::aes(fill = .data$strategy), means, shape = 21, size = 3.2),
    strategy_scale(means$strategy)
  )
}

# Keeps a factor's order and sorts anything else, as the results do.
# A comparator holds its level, so that each strategy has one colour in every plot.
strategy_factor <- function(strategy, comparator = NULL) {
  sorted <- sort(unique(c(strategy, comparator)), method = "radix")
  factor(key_labels(strategy), unique(key_labels(sorted)))
}

strategy_scale <- function(strategy) {
  # Breaks given as a vector would take the first colours.
  shown <- function(all) all[all %in% strategy]
  category_scale(nlevels(strategy), name = NULL, limits = levels(strategy), breaks = shown)
}

thinning_caption <- function(counts, max_draws) {
  if (max(counts) > max_draws) {
    shown <- format_number(max_draws)
    ggplot2::labs(caption = paste("Dots: the first", shown, "draws. Circles: the means of all."))
  }
}

check_max_draws <- function(max_draws) {
  check_number(max_draws, min = 1, allow_infinite = TRUE, whole = TRUE)
}

#' @export
plot_result.lifeyears_icers <- function(x, units = NULL, ...) {
  points <- plane_points(x)
  points$status <- factor(points$status, frontier_statuses)
  on_frontier <- points$status == "frontier"
  # Names go where the line is not: below the frontier, but above its last point and the others.
  below <- on_frontier & duplicated(ifelse(on_frontier, points$group, 0), fromLast = TRUE)
  # They slide inwards towards the sides, so that a long one is not cut off.
  points$slide <- stats::ave(points$effect, points$group, FUN = function(effect) {
    span <- range(effect)
    if (span[1] == span[2]) 0.5 else 0.2 + 0.6 * ((effect - span[1]) / diff(span))^4
  })
  crowded <- tabulate(points$group)[points$group] > 15
  label <- function(rows, ...) {
    mapping <- ggplot2::aes(label = key_labels(.data$strategy), hjust = .data$slide)
    ggplot2::geom_text(mapping, points[rows, ], size = 3.2, check_overlap = TRUE, ...)
  }
  by_status <- function(values) stats::setNames(values, frontier_statuses)
  new_plane(points, units, room = 0.14) + frontier_line(points, plot_colours[["blue"]]) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$status, shape = .data$status), size = 2.5) +
    label(below, vjust = 1.8) + label(!below & (on_frontier | !crowded), vjust = -0.9) +
    ggplot2::scale_colour_manual(NULL, values = by_status(unname(plot_colours[1:3]))) +
    ggplot2::scale_shape_manual(NULL, values = by_status(c(16, 4, 2)))
}

#' @export
plot_result.lifeyears_draws <- function(x, units = NULL, max_draws = 1000, ...) {
  max_draws <- check_max_draws(max_draws)
  details <- result_details(x)
  means <- plane_points(mean_icers(details))
  means$strategy <- strategy_factor(means$strategy)
  cells <- draw_cells(x$draw, x$strategy, group_rows(plain_frame(x), details$by))
  shown <- sequence(cells$options * pmin(cells$draws, max_draws), utils::head(cells$start, -1) + 1L)
  rows <- take_rows(plain_frame(x), cells$rows[shown])
  cloud <- new_frame(list(
    cost = rows$cost, effect = rows$effect, panel = key_factor(rows, details$by),
    strategy = factor(key_labels(rows$strategy), levels(means$strategy))
  ))
  layers <- append(cloud_layers(means), frontier_line(means, "black"), after = 1)
  new_plane(cloud, units) + layers + thinning_caption(cells$draws, max_draws)
}

#' @export
plot_result.lifeyears_pairwise <- function(x, units = NULL, threshold = NULL, max_draws = 1000,
                                           ...) {
  max_draws <- check_max_draws(max_draws)
  details <- result_details(x)
  means <- new_frame(list(
    cost = x$inc_cost, effect = x$inc_effect,
    strategy = strategy_factor(x$strategy, x$comparator), panel = key_factor(x, details$by)
  ))
  counts <- lengths(details$cost)
  shown <- pmin(counts, max_draws)
  first <- function(values) unlist(lapply(values, utils::head, max(shown)))
  cloud <- with_columns(
    take_rows(means, rep.int(seq_along(shown), shown)),
    cost = first(details$cost), effect = first(details$effect)
  )
  subtitle <- paste("Against", key_labels(x$comparator[1]))
  line <- NULL
  if (!is.null(threshold)) {
    threshold <- check_number(threshold, min = 0)
    line <- ggplot2::geom_abline(slope = threshold, intercept = 0, linetype = 2)
    subtitle <- paste0(subtitle, ": better below the threshold line of ", format_number(threshold))
  }
  new_plane(take_rows(cloud, order(sequence(shown))), units, c("Extra effect", "Extra cost")) +
    ggplot2::geom_hline(yintercept = 0, colour = plot_colours[["grey"]]) +
    ggplot2::geom_vline(xintercept = 0, colour = plot_colours[["grey"]]) +
    cloud_layers(means) + line + ggplot2::labs(subtitle = subtitle) +
    thinning_caption(counts, max_draws)
}
