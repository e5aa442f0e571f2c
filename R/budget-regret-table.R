#' @rdname appraise
#' @param appraisal (`lifeyears_appraisal`) A result of `appraise()`.
#' @export
regret_table <- function(appraisal) {
  check_result(appraisal, "appraisal", "appraise")
  gain <- plan_gains(appraisal)
  measures <- colnames(gain)
  # A rival's plan can be better only within the gap, or where a search was cut short.
  best <- rep(unname(apply(gain, 1, max)), length(measures))
  pairs <- new_frame(list(
    optimised_for = measures[col(gain)], judged_by = measures[row(gain)], gain = c(gain),
    best = best, regret = ifelse(is_as_good(c(gain), best), 0, (best - c(gain)) / abs(best))
  ))
  new_result(
    pairs, "regret", "Share of each measure's best gain that a plan loses",
    discounting = result_details(appraisal)$discounting
  )
}

#' @export
summarise_result.lifeyears_regret <- function(x, ...) {
  measures <- unique(x$judged_by)
  regret <- matrix(x$regret, length(measures))
  new_frame(
    list(
      optimised_for = measures, worst_regret = apply(regret, 2, max), mean_regret = colMeans(regret)
    )
  )
}

#' @export
print_result.lifeyears_regret <- function(x, n) {
  measures <- unique(x$judged_by)
  percent <- format(sprintf("%.1f", 100 * x$regret), justify = "right")
  say(result_details(x)$title, " (%)")
  say("The plan is optimised for the row's measure, and judged by the column's.")
  say_discounting(x)
  print_by_measure(
    matrix(percent, length(measures), byrow = TRUE, dimnames = list(measures, measures))
  )
}

#' @export
plot_result.lifeyears_regret <- function(x, ...) {
  measures <- unique(x$judged_by)
  new_plot(x, ggplot2::aes(.data$judged_by, .data$optimised_for, fill = 100 * .data$regret)) +
    ggplot2::geom_tile(colour = "white") +
    ggplot2::geom_text(ggplot2::aes(label = sprintf("%.1f", 100 * .data$regret)), size = 3) +
    ggplot2::scale_fill_gradient("Regret (%)", low = "grey97", high = plot_colours[["orange"]]) +
    ggplot2::scale_x_discrete(
      "Judged by", limits = measures, guide = ggplot2::guide_axis(angle = 35)
    ) +
    ggplot2::scale_y_discrete("Optimised for", limits = rev(measures)) +
    ggplot2::labs(title = result_details(x)$title)
}
