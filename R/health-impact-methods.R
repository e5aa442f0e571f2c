# How a health impact prints, sums up and plots.

impact_labels <- c(
  lives = "Lives", life_years = "Life years", qalys = "QALYs", dalys = "DALYs averted",
  evlys = "Equal-value life years", unit_sqrt = "UnitSqrt", money = "Money"
)

#' @export
print_result.lifeyears_impact <- function(x, n) {
  details <- result_details(x)
  say(details$title)
  say(details$notes, exdent = 2)
  shown <- take_rows(plain_frame(x), seq_len(min(n, nrow(x))))
  if (nrow(shown)) {
    cat("\n")
    gains <- lapply(shown[details$measures], readable_column)
    # Measures go on in a further block, so a name is cut only if not even one would fit beside it.
    room <- max(getOption("width") - max(nchar(c(names(gains), unlist(gains)))) - 1, 10)
    labels <- list(shorten(impact_names(x)[seq_len(nrow(shown))], room))
    names(labels) <- if (length(details$by)) shorten(toString(details$by), room) else " "
    print_report(c(labels, gains))
  }
  say_hidden_rows(nrow(x) - nrow(shown))
}

# NULL unless `data` is a whole result of health_impact().
impact_details <- function(data) {
  if (inherits(data, "lifeyears_impact") && is_whole_result(data)) result_details(data)
}

# How the measures in `data` were discounted, if it is a result of health_impact().
impact_discounting <- function(data) {
  words <- impact_details(data)$discounting
  if (length(words)) paste0(words, ", in health_impact()")
}

# One number of decimals, enough for three digits of the typical value.
readable_column <- function(values) {
  sizes <- abs(values[values != 0])
  if (length(sizes) && (max(sizes) >= 1e13 || max(sizes) < 1e-4)) {
    return(format_number(values, 3))
  }
  decimals <- if (length(sizes)) min(max(2 - floor(log10(stats::median(sizes))), 0), 6) else 0
  formatC(values, digits = decimals, format = "f", big.mark = thousands_mark())
}

impact_names <- function(x) {
  by <- result_details(x)$by
  if (length(by)) {
    return(as.character(key_factor(x, by)))
  }
  named <- tolower(names(x)) %in% c("programme", "program", "name")
  names <- if (any(named)) x[[which(named)[1]]] else naming_column(x)
  if (is.atomic(names) && length(names)) key_labels(names) else paste("row", seq_len(nrow(x)))
}

#' @export
summarise_result.lifeyears_impact <- function(x, ...) {
  details <- result_details(x)
  total <- vapply(unname(.subset(x, details$measures)), precise_sum, 1)
  people <- if (details$people > 0) details$people else NA
  new_frame(list(measure = details$measures, total = total, per_person = total / people))
}

#' @export
plot_result.lifeyears_impact <- function(x, units = NULL, ...) {
  details <- result_details(x)
  labels <- replace(impact_labels, "money", paste0("Money", unit_titles(units, "cost")$cost))
  if (!is.null(details$survival)) {
    return(plot_survival(details$survival))
  }
  measures <- details$measures
  gains <- new_frame(list(
    row = factor(rep(seq_len(nrow(x)), length(measures)), order(x$qalys)),
    measure = factor(rep(measures, each = nrow(x)), measures, labels[measures]),
    gain = unlist(.subset(x, measures), use.names = FALSE)
  ))
  if (nrow(x) > 60) plot_gain_spread(gains) else plot_gain_bars(gains, impact_names(x))
}

plot_survival <- function(survival) {
  arms <- c("With the programme", "Without")
  # The first point shows those who die at once.
  lines <- new_frame(list(
    age = rep(c(survival$age[1], survival$age), 2),
    alive = 100 * c(1, survival$treated, 1, survival$untreated),
    arm = factor(rep(arms, each = length(survival$age) + 1), arms)
  ))
  mapping <- ggplot2::aes(.data$age, .data$alive, colour = .data$arm, linetype = .data$arm)
  new_plot(lines, mapping) +
    ggplot2::geom_path(linewidth = 0.8) +
    category_scale(2, name = NULL) +
    ggplot2::scale_y_continuous("Still alive (%)", limits = c(0, 100)) +
    ggplot2::labs(x = "Age (years)", linetype = NULL)
}

gain_axis <- function() {
  ggplot2::scale_x_continuous(
    "Gain (each measure on its own scale)",
    labels = format_number, n.breaks = 3, guide = ggplot2::guide_axis(angle = 90)
  )
}

plot_gain_bars <- function(gains, names) {
  colours <- unname(plot_colours[ifelse(gains$gain < 0, "vermillion", "blue")])
  # Panels are narrow beside long names, so their headings take a line for each word.
  stacked <- ggplot2::as_labeller(function(label) gsub(" |(-)", "\\1\n", label))
  new_plot(with_columns(gains, colour = colours), ggplot2::aes(.data$gain, .data$row)) +
    ggplot2::geom_col(ggplot2::aes(fill = .data$colour), width = 0.75) +
    ggplot2::scale_fill_identity() +
    ggplot2::facet_grid(. ~ measure, scales = "free_x", labeller = stacked) +
    gain_axis() +
    ggplot2::scale_y_discrete(NULL, labels = function(k) axis_names(names)[as.integer(k)]) +
    ggplot2::theme(panel.spacing.x = ggplot2::unit(0.8, "lines"), strip.clip = "off")
}

plot_gain_spread <- function(gains) {
  new_plot(gains, ggplot2::aes(.data$gain)) +
    ggplot2::geom_histogram(bins = 30, fill = plot_colours[["blue"]]) +
    ggplot2::facet_wrap("measure", scales = "free") +
    gain_axis() +
    ggplot2::labs(y = "Rows")
}
