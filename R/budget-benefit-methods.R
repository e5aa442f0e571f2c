# How a benefit package prints and plots.

#' @export
print_result.lifeyears_benefit_package <- function(x, n) {
  resources <- result_details(x)$summary
  say(
    "Benefit package with a total effect of ", format_number(resources$effect[1]),
    if (!resources$optimal[1]) " (not proved best)", "; ", format_number(sum(x$share > 0)), " of ",
    format_number(nrow(x)), " rows funded."
  )
  say_discounting(x)
  amounts <- lapply(resources[c("limit", "used", "marginal_value")], format_number)
  print(new_frame(c(resources["resource"], amounts)), row.names = FALSE)
  say("")
  print_rows(x, n)
}

#' @export
plot_result.lifeyears_benefit_package <- function(x, type = c("limits", "funded"), units = NULL,
                                                  ...) {
  type <- check_choice(type, c("limits", "funded"))
  effect <- plot_units(units, "effect")[["effect"]]
  if (type == "funded") {
    return(plot_package_shares(x))
  }
  plot_package_limits(result_details(x)$summary, if (is.na(effect)) "effect" else effect)
}

plot_package_limits <- function(resources, effect) {
  resources <- resources[is.finite(resources$limit) & resources$limit > 0, ]
  if (!nrow(resources)) ly_abort("The plot shows finite limits above 0, but this package has none.")
  valued <- !is.na(resources$marginal_value) & resources$marginal_value > 0
  worth <- paste(format_number(resources$marginal_value, 3), effect)
  gain <- paste0("\n+", worth, " for each extra unit")
  labels <- paste0(resources$resource, ifelse(valued, gain, ""))
  bars <- new_frame(list(
    resource = factor(labels, rev(labels)), percent = 100 * resources$used / resources$limit
  ))
  colours <- unname(plot_colours[ifelse(valued, "vermillion", "blue")])
  new_plot(bars, ggplot2::aes(.data$percent, .data$resource)) +
    ggplot2::geom_col(fill = colours, width = 0.7) +
    ggplot2::geom_vline(xintercept = 100, linetype = "dashed") +
    ggplot2::labs(x = "Use (% of the limit)", y = NULL)
}

# Among more than `most` rows, those without funding are counted instead of drawn.
plot_package_shares <- function(x, most = 40) {
  limit <- result_details(x)$max_share %||% rep(1, nrow(x))
  shown <- which(x$share > 0 | nrow(x) <= most)
  if (!length(shown)) ly_abort("Nothing is funded, so there is nothing to plot.")
  shown <- shown[order(x$share[shown], -shown)]
  names <- axis_names(package_row_names(x)[shown])
  share <- x$share[shown]
  bars <- new_frame(list(
    row = factor(seq_along(shown)), share = 100 * share, limit = 100 * limit[shown],
    status = funding_status(ifelse(share > 0 & share >= limit[shown] * (1 - 1e-9), 1, share))
  ))
  hidden <- nrow(x) - length(shown)
  new_plot(bars, ggplot2::aes(y = .data$row)) +
    ggplot2::geom_col(ggplot2::aes(.data$limit), fill = "grey90", width = 0.75) +
    ggplot2::geom_col(ggplot2::aes(.data$share, fill = .data$status), width = 0.75) +
    ggplot2::scale_fill_manual(NULL, values = funding_colours(), breaks = funding_levels[1:2]) +
    ggplot2::scale_x_continuous("Share funded (%); grey is the most allowed", limits = c(0, 100)) +
    ggplot2::scale_y_discrete(
      NULL, labels = function(k) names[as.integer(k)],
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(caption = if (hidden) paste("Not funded, and not drawn:", hidden, "more."))
}

# The ways of delivering one intervention share its name, and are told apart by their rows.
package_row_names <- function(x) {
  column <- naming_column(x) %||% Find(function(x) is.character(x) || is.factor(x), x)
  names <- programme_names(column, seq_len(nrow(x)))
  shared <- names %in% names[duplicated(names)]
  ifelse(shared, sprintf("%s (row %d)", names, seq_along(names)), names)
}
