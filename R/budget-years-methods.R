# How a plan over several years prints and plots.

#' @export
print_result.lifeyears_years <- function(x, n) {
  details <- result_details(x)
  impact <- details$summary
  say(
    details$title, ": ", format_number(sum(!is.na(x$start))), " of ", format_number(nrow(x)),
    " funded. Spends ", format_number(precise_sum(x$cost), 6), " for an effect of ",
    format_number(impact$effect[1], 6), ". ",
    if (impact$optimal[1]) "Proved best. " else "Not proved best. ",
    if (details$carry_over) "Unspent money is carried over." else "Unspent money lapses."
  )
  say_discounting(x)
  cat("\n")
  print_rows(x, n)
  cat("\n")
  shown <- utils::head(impact, n)
  amounts <- lapply(shown[c("budget", "spent", if (details$carry_over) "carried")], format_number)
  print_report(c(list(year = format(shown$year)), amounts))
  say_hidden_rows(nrow(impact) - nrow(shown))
}

#' @export
plot_result.lifeyears_years <- function(x, units = NULL, ...) {
  details <- result_details(x)
  impact <- details$summary
  money <- pretty(c(0, impact$spent, impact$budget[impact$budget < Inf]), 4)
  runs <- schedule_runs(x, details$life)
  # The panels share their breaks of y, so the schedule's rows lie well above all the money.
  step <- diff(range(money))
  runs$y <- max(money) + step * (2 * nrow(runs) + 1 - seq_len(nrow(runs)))
  named <- !is.na(runs$label)
  panels <- c("Schedule", paste0("Spending", unit_titles(units, "cost")$cost))
  runs$panel <- factor(panels[1], panels)
  impact$panel <- factor(panels[2], panels)
  bars <- ggplot2::aes(
    xmin = .data$first - 0.45, xmax = .data$last + 0.45,
    ymin = .data$y - 0.35 * step, ymax = .data$y + 0.35 * step
  )
  new_plot(runs) +
    ggplot2::geom_rect(bars, fill = plot_colours[["green"]], na.rm = TRUE) +
    spending_layers(impact) +
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free_y") +
    ggplot2::scale_y_continuous(
      NULL, breaks = c(money, runs$y[named]), labels = c(axis_numbers(money), runs$label[named])
    ) +
    ggplot2::scale_x_continuous("Year", breaks = whole_years(nrow(impact))) +
    ggplot2::labs(title = details$title, subtitle = years_subtitle(x, details$carry_over, named))
}

spending_layers <- function(impact) {
  ceiling <- ggplot2::aes(
    .data$year - 0.5, .data$budget, xend = .data$year + 0.5, yend = .data$budget, colour = "Budget"
  )
  list(
    ggplot2::geom_col(ggplot2::aes(.data$year, .data$spent, fill = "Spent"), impact, width = 0.7),
    ggplot2::geom_segment(ceiling, impact[impact$budget < Inf, ], linewidth = 0.9),
    ggplot2::scale_fill_manual(NULL, values = plot_colours[["blue"]]),
    ggplot2::scale_colour_manual(NULL, values = plot_colours[["vermillion"]])
  )
}

# The funded programmes, the earliest first. Names are left out where they would overlap.
schedule_runs <- function(x, life, most_names = 15) {
  funded <- order(x$start, life, na.last = NA)
  if (!length(funded)) {
    return(new_frame(list(first = NA_real_, last = NA_real_, label = "None funded")))
  }
  label <- if (length(funded) <= most_names) shorten(key_labels(x$programme[funded]), 35) else NA
  new_frame(list(
    first = x$start[funded], last = x$start[funded] + life[funded] - 1,
    label = rep_len(label, length(funded))
  ))
}

whole_years <- function(count) {
  if (count <= 15) seq_len(count) else pmax(pretty(c(1, count)), 1)
}

years_subtitle <- function(x, carry_over, named) {
  paste0(
    format_number(sum(!is.na(x$start))), " of ", format_number(nrow(x)), " funded",
    if (!all(named)) ", too many to name",
    if (carry_over) ". Money carried over lets a year pass its budget."
  )
}
