# How an equity impact prints and plots.

#' @export
print_result.lifeyears_equity_impact <- function(x, n) {
  details <- result_details(x)
  say(details$title)
  say(
    if (details$threshold == Inf) {
      "Costs displace no health."
    } else {
      paste0("Each ", format_number(details$threshold, 6), " of cost displaces one unit of health.")
    },
    " ", describe_leaders(details$summary, x)
  )
  cat("\n")
  print_rows(x, n)
}

describe_leaders <- function(best, x) {
  from <- format_number(best$from)
  from[1] <- paste("an aversion of", from[1])
  span <- paste("from", from, "to", format_number(best$to))
  if (all(best$from == best$to)) span <- paste("at", from)
  harmful <- sort(setdiff(x$aversion, x$aversion[x$net_ede >= 0]))
  paste0(
    "Best is ", list_first(paste(show_keys(best$programme), span), identity, separator = "; "), ".",
    if (length(harmful)) {
      paste0(" Doing nothing is better still at ", list_first(harmful, format_number), ".")
    }
  )
}

#' @export
plot_result.lifeyears_equity_impact <- function(x, units = NULL, ...) {
  unit <- unit_titles(units, "effect")$effect
  details <- result_details(x)
  points <- take_rows(plain_frame(x), order(x$aversion))
  points$name <- plotted_programmes(points, details$summary$programme)
  points$line <- dense_ranks(points["programme"])
  ends <- range(x$aversion)
  last <- take_rows(points, which(points$aversion == ends[2]))
  colours <- plot_colours[seq_len(nlevels(points$name))]
  # Unnamed programmes are drawn first, under the others.
  points$line <- points$line + nrow(last) * (as.integer(points$name) < length(plot_colours))
  grey <- plot_colours[["grey"]]
  new_plot(points, ggplot2::aes(.data$equity, .data$net_health, colour = .data$name)) +
    ggplot2::geom_hline(yintercept = 0, colour = grey) +
    ggplot2::geom_vline(xintercept = 0, colour = grey) +
    ggplot2::geom_abline(slope = -1, colour = grey, linetype = "dashed") +
    (if (ends[1] < ends[2]) ggplot2::geom_path(ggplot2::aes(group = .data$line))) +
    ggplot2::geom_point(size = 1) +
    ggplot2::geom_point(data = last[order(last$name, decreasing = TRUE), ], size = 3) +
    ggplot2::scale_colour_manual(
      NULL, values = unname(colours), labels = function(name) shorten(name, 35),
      guide = ggplot2::guide_legend(ncol = 2)
    ) +
    ggplot2::scale_x_continuous(paste0("Equity impact", unit), labels = axis_numbers) +
    ggplot2::scale_y_continuous(paste0("Net health", unit), labels = axis_numbers) +
    ggplot2::labs(title = details$title, subtitle = paste0(
      if (ends[1] < ends[2]) {
        paste0("Lines run from an aversion of ", format_number(ends[1]), " to the large dot, at ")
      } else {
        "The aversion is "
      },
      format_number(ends[2]), ".\nAbove the dashed line, a programme is better than doing nothing."
    ))
}

# A name for each point. Once colours run out, only the leaders and the next best keep one.
plotted_programmes <- function(points, leaders) {
  labels <- key_labels(points$programme)
  names <- unique(labels)
  if (length(names) <= length(plot_colours)) {
    return(factor(labels, names))
  }
  ranked <- unique(c(labels[match(leaders, points$programme)], labels[order(-points$net_ede)]))
  named <- intersect(names, ranked[seq_len(length(plot_colours) - 1)])
  levels <- make.unique(c(named, paste(length(names) - length(named), "others")))
  factor(match(labels, named, length(levels)), seq_along(levels), levels)
}
