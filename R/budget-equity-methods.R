# How the fairest plan prints and plots.

#' @export
print_result.lifeyears_equity_allocation <- function(x, n) {
  details <- result_details(x)
  totals <- details$summary
  say(details$title, ": ", format_number(sum(x$share)), " of ", format_number(nrow(x)), " funded")
  say(
    "Spends ", format_number(totals$spent, 6), " of ", format_number(details$budget, 6),
    " for a gain of ", format_number(totals$gain, 6), ", which is worth ",
    format_number(totals$ede_gain, 6), " shared equally (", describe_aversion(details), "). ",
    if (totals$optimal) {
      "Proved best. "
    } else {
      paste0("The best is worth at most ", format_number(totals$bound, 10), ". ")
    },
    if (totals$gain_forgone > 0) {
      paste("The plan with the most health gains", format_number(totals$gain_forgone, 6), "more.")
    } else {
      "No plan was found that gains more health."
    }
  )
  cat("\n")
  print_rows(x, n)
}

describe_aversion <- function(details) {
  paste0(index_names[[details$index]], ", aversion ", format_number(details$aversion, 6))
}

#' @export
plot_result.lifeyears_equity_allocation <- function(x, units = NULL, ...) {
  unit <- unit_titles(units, "effect")$effect
  details <- result_details(x)
  groups <- take_rows(details$groups, order(details$groups$health))
  plans <- c("This plan", "The plan with the most health")
  bars <- new_frame(list(
    group = factor(rep(seq_len(nrow(groups)), 2)), gain = c(groups$fairest, groups$healthiest),
    plan = factor(rep(plans, each = nrow(groups)), rev(plans))
  ))
  labels <- paste0(shorten(key_labels(groups$group), 35), " (", format_number(groups$health), ")")
  new_plot(bars, ggplot2::aes(.data$gain, .data$group, fill = .data$plan)) +
    ggplot2::geom_col(position = "dodge", width = 0.75) +
    ggplot2::scale_fill_manual(
      NULL, values = rlang::set_names(plot_colours[c("blue", "grey")], plans), breaks = plans
    ) +
    ggplot2::scale_x_continuous(paste0("Gain a head", unit), labels = axis_numbers) +
    ggplot2::scale_y_discrete(
      NULL, limits = rev, labels = function(k) labels[as.integer(k)],
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(
      title = "Who gains from the fairest plan", subtitle = describe_aversion(details),
      caption = "In brackets: the group's health a head before any programme."
    )
}
