# How an allocation prints and plots.

allocation_titles <- c(
  optimal = "Whole programmes for the greatest effect",
  ranked = "Whole programmes in order of cost per effect",
  divisible = "Divisible programmes for the greatest effect"
)

#' @export
print_result.lifeyears_allocation <- function(x, n) {
  details <- result_details(x)
  totals <- details$summary
  say(
    details$title, ": ", format_number(sum(x$share > 0)), " of ", format_number(nrow(x)), " funded"
  )
  if (length(details$by)) print_rows(totals, n) else say(describe_allocation(totals))
  if (identical(details$title, allocation_titles[["ranked"]])) {
    say("The ranking stops at the first that does not fit, though later ones may.")
  }
  say_discounting(x)
  cat("\n")
  is_input <- function(column) {
    is.numeric(column) && any(vapply(details$plane, identical, NA, as.double(column)))
  }
  inputs <- names(Filter(is_input, plain_frame(x)))
  labels <- names(Filter(function(column) identical(column, details$plane$names), plain_frame(x)))
  print_rows(x, n, essential = c(details$by, utils::head(labels, 1), inputs, "share"))
}

describe_allocation <- function(totals) {
  bound <- format_number(totals$bound, 10)
  paste0(
    "Spends ", format_number(totals$spent, 6), " of ", format_number(totals$budget, 6),
    " for an effect of ", format_number(totals$effect, 6), ". ",
    if (totals$optimal) "Proved best." else paste0("The best is at most ", bound, ".")
  )
}

funding_levels <- c("Funded", "Part funded", "Not funded")

funding_status <- function(share) {
  factor(funding_levels[1 + (share < 1) + (share == 0)], funding_levels)
}

funding_colours <- function() {
  rlang::set_names(plot_colours[c("blue", "orange", "grey")], funding_levels)
}

#' @export
plot_result.lifeyears_allocation <- function(x, units = NULL, ...) {
  details <- result_details(x)
  rows <- new_frame(list(
    cost = details$plane$cost, effect = details$plane$effect, status = funding_status(x$share),
    group = key_factor(x, details$by), name = programme_names(details$plane$names, seq_len(nrow(x)))
  ))
  draw_rows <- if (nrow(x) <= 40) funding_bars else funding_plane
  titles <- unit_titles(units)
  axes <- c(cost = paste0("Cost", titles$cost), effect = paste0("Effect", titles$effect))
  draw_rows(rows, axes, grouped = length(details$by) > 0) + ggplot2::labs(title = details$title)
}

# Names stand on the axis, where none can hide another. The best value for money is at the top.
funding_bars <- function(rows, axes, grouped) {
  ratio <- ifelse(rows$effect > 0, rows$cost / rows$effect, Inf)
  bars <- with_columns(
    take_rows(rows, rep(seq_len(nrow(rows)), 2)),
    row = factor(rep(seq_len(nrow(rows)), 2), rev(order(ratio))),
    axis = rep(unname(axes), each = nrow(rows)), amount = c(rows$cost, rows$effect)
  )
  new_plot(bars, ggplot2::aes(.data$amount, .data$row, fill = .data$status)) +
    ggplot2::geom_col(width = 0.75) +
    ggplot2::facet_grid(
      if (grouped) group ~ axis else . ~ axis, scales = "free", space = "free_y", switch = "x"
    ) +
    ggplot2::scale_fill_manual(NULL, values = funding_colours(), limits = force) +
    ggplot2::scale_x_continuous(
      NULL, labels = format_number, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::scale_y_discrete(NULL, labels = function(k) axis_names(rows$name)[as.integer(k)]) +
    ggplot2::theme(strip.placement = "outside", panel.spacing.x = ggplot2::unit(2, "lines"))
}

funding_plane <- function(rows, axes, grouped) {
  new_plot(
    rows, ggplot2::aes(.data$effect, .data$cost, colour = .data$status, shape = .data$status)
  ) +
    ggplot2::geom_point(size = 2.2) +
    ggplot2::scale_colour_manual(NULL, values = funding_colours(), limits = force) +
    ggplot2::scale_shape_manual(
      NULL, values = rlang::set_names(c(16, 17, 4), funding_levels), limits = force
    ) +
    ggplot2::scale_x_continuous(axes[["effect"]], labels = format_number) +
    ggplot2::scale_y_continuous(axes[["cost"]], labels = format_number) +
    ggplot2::expand_limits(x = 0, y = 0) +
    if (grouped) ggplot2::facet_wrap("group")
}
