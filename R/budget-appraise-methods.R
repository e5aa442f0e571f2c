# How an appraisal prints and plots.

#' @export
print_result.lifeyears_appraisal <- function(x, n) {
  totals <- result_details(x)$summary
  funded <- by_measure(x, "share") > 0
  votes <- rowSums(funded)
  listed <- function(heading, rows) {
    names <- if (any(rows)) list_first(rownames(funded)[rows], identity, n, "; ") else "nothing"
    say(heading, " (", sum(rows), "): ", names, exdent = 2)
  }
  say(result_details(x)$title, " under ", cli::format_inline("{ncol(funded)} measure{?s}"))
  unproved <- toString(totals$measure[!totals$optimal])
  say(if (all(totals$optimal)) "Every plan is proved best." else "Not proved best: ", unproved)
  say_discounting(x)
  cat("\n")
  listed("Funded by all", votes == ncol(funded))
  listed("Funded by none", votes == 0)
  contested <- which(votes > 0 & votes < ncol(funded))
  say("Turns on the measure (", length(contested), ")", if (length(contested)) ":" else ": nothing")
  shown <- utils::head(contested[order(-votes[contested])], n)
  if (length(shown)) print_by_measure(ifelse(funded[shown, , drop = FALSE], "x", "."))
  say_hidden_rows(length(contested) - length(shown))
  tied <- toString(tied_measures(x))
  if (nzchar(tied)) say("Another of these plans is just as good under: ", tied, ".", exdent = 2)
}

# What a measure funds is partly arbitrary if a different plan does as well by it.
tied_measures <- function(x) {
  share <- by_measure(x, "share")
  gain <- plan_gains(x)
  differs <- crossprod(share, 1 - share) + crossprod(1 - share, share) > 0
  as_good <- is_as_good(gain, diag(gain))
  colnames(share)[which(rowSums(differs & as_good) > 0)]
}

# A matrix of short text with a column for each measure. Measures that do not fit beside the names
# go on in a further block, and a name is cut only if not even one measure would.
print_by_measure <- function(text) {
  widest <- max(nchar(c(colnames(text), text), "width"))
  names <- shorten(rownames(text), max(getOption("width") - widest - 3, 10))
  columns <- lapply(rlang::set_names(seq_len(ncol(text)), colnames(text)), function(k) text[, k])
  print_report(c(list(" " = paste0("  ", names)), columns))
}

#' @export
plot_result.lifeyears_appraisal <- function(x, ...) {
  share <- by_measure(x, "share")
  tiles <- new_frame(list(
    programme = factor(row(share), order(rowSums(share), -seq_len(nrow(share)))),
    measure = factor(x$measure, colnames(share)), status = funding_status(x$share)
  ))
  few <- nrow(share) <= 60
  new_plot(tiles, ggplot2::aes(.data$measure, .data$programme, fill = .data$status)) +
    ggplot2::geom_tile(colour = if (few) "white" else NA, linewidth = 0.6) +
    ggplot2::scale_fill_manual(
      NULL, values = replace(funding_colours(), 3, "grey88"), limits = force
    ) +
    ggplot2::scale_y_discrete(
      if (!few) "Programmes, most often funded first",
      labels = if (few) function(rows) rownames(share)[as.integer(rows)]
    ) +
    ggplot2::scale_x_discrete("Measure of gain", guide = ggplot2::guide_axis(angle = 35)) +
    ggplot2::labs(title = result_details(x)$title) +
    ggplot2::theme(panel.grid = ggplot2::element_blank())
}
