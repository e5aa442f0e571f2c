# Summaries, print and plots of value_by_age(). Each scenario in turn has the same ages.

# A column of the result as a matrix with a row an age and a column a scenario.
by_scenario <- function(x, column) {
  matrix(x[[column]], ncol = length(result_details(x)$scenarios))
}

valuation_ages <- function(x) {
  details <- result_details(x)
  rows <- seq_len(nrow(x) / length(details$scenarios))
  take_rows(plain_frame(x)[c(details$keys, "age", "people")], rows)
}

#' @export
summarise_result.lifeyears_valuation <- function(x, type = c("scenarios", "envelope"), ...) {
  type <- check_choice(type, c("scenarios", "envelope"))
  if (type == "envelope") valuation_envelope(x) else valuation_averages(x)
}

valuation_averages <- function(x) {
  details <- result_details(x)
  ages <- valuation_ages(x)
  values <- by_scenario(x, "qaly_value")
  valued <- !is.na(values)
  mixes <- rbind(diag(ncol(values)), details$share)
  mixed <- function(totals) c(mixes %*% totals)

  weight <- ages$people / precise_sum(ages$people)
  covered <- mixed(precise_col_sums(weight * valued))
  total <- mixed(precise_col_sums(weight * replace(values, !valued, 0)))
  average <- total / replace(covered, covered == 0, NA)
  oldest <- function(share) {
    counted <- c(valued %*% share) > 0 & weight > 0
    if (any(counted)) max(ages$age[counted]) else NA_real_
  }
  youngest <- ages$age == min(ages$age)
  at_youngest <- if (any(weight[youngest] > 0)) weight * youngest else youngest
  with_columns(
    new_frame(list(scenario = c(details$scenarios, if (!is.null(details$share)) "mix"))),
    vsl = mixed(precise_col_sums(at_youngest / precise_sum(at_youngest) * by_scenario(x, "vsl"))),
    qaly_value = average, people = covered * precise_sum(ages$people), covered = covered,
    oldest = apply(mixes, 1, oldest),
    # People without a value are given the base, so that they add nothing.
    cost_reduction = if (!is.null(details$base)) {
      cost_reduction(ages$people, replace(values, !valued, details$base), mixes, details$base)
    }
  )
}

valuation_envelope <- function(x) {
  details <- result_details(x)
  values <- by_scenario(x, "qaly_value")
  valued <- !is.na(values)
  best <- function(scores) {
    replace(max.col(replace(scores, !valued, -Inf), "first"), rowSums(valued) == 0, NA)
  }
  added <- c("lower", "upper", "lowest", "highest", if (length(details$share)) c("mix", "covered"))
  check_keys_kept(details$keys, added)
  lowest <- best(-values)
  highest <- best(values)
  rows <- seq_len(nrow(values))
  envelope <- with_columns(
    valuation_ages(x),
    lower = values[cbind(rows, lowest)], upper = values[cbind(rows, highest)],
    lowest = details$scenarios[lowest], highest = details$scenarios[highest]
  )
  if (is.null(details$share)) {
    return(envelope)
  }
  covered <- c(valued %*% details$share)
  total <- c(replace(values, !valued, 0) %*% details$share)
  with_columns(envelope, mix = total / replace(covered, covered == 0, NA), covered = covered)
}

#' @export
print_result.lifeyears_valuation <- function(x, n) {
  details <- result_details(x)
  ages <- valuation_ages(x)
  averages <- valuation_averages(x)
  say(details$title)
  say("Discounting: ", format(details$discount), exdent = 2)
  whom <- paste(format_number(precise_sum(ages$people)), "people")
  if (all(ages$people == 1)) whom <- "one person an age,"
  say(
    "VSL at age ", format_number(min(ages$age)), ", and the mean value of a QALY for ", whom,
    " aged ", paste(format_number(unique(range(ages$age))), collapse = " to "), ":"
  )
  print_rows(averages, Inf)
  if (anyNA(x$qaly_value)) {
    say("Means leave out people whose quality is 0; `covered` is the share left in.")
  }
  if (!is.null(details$base)) {
    say("The cost reduction is against a flat ", format_number(details$base), " a QALY.")
  }
  if (n > 0) {
    writeLines("")
    shown <- c("scenario", details$keys, "age", "quality", "life_year", "vsl", "qaly_value")
    print_rows(plain_frame(x)[c(shown, if (anyNA(utils::head(x$qaly_value, n))) "reason")], n)
    say("Also in the table: ", toString(setdiff(names(x), shown)), ".")
  }
}

valuation_axes <- c(
  qaly_value = "Value of a QALY", vsl_year = "VSL-year", vsl = "Value of a statistical life",
  life_year = "Value of a life year", life_extension = "Value of one more year",
  quality = "Quality of life"
)

#' @export
plot_result.lifeyears_valuation <- function(x, type = "qaly_value", units = NULL, ...) {
  type <- check_choice(type, names(valuation_axes))
  details <- result_details(x)
  lines <- new_frame(list(
    age = x$age, value = x[[type]], scenario = factor(x$scenario, details$scenarios),
    panel = key_factor(x, details$keys)
  ))
  money <- plot_units(units, "cost")[["cost"]]
  unit <- in_money_unit(if (is.na(money)) details$unit else money)
  if (type == "quality") unit <- " (1 is full health)"
  title <- paste(strwrap(paste0(valuation_axes[[type]], unit), 36), collapse = "\n")
  mapping <- ggplot2::aes(y = .data$value, colour = .data$scenario, linetype = .data$scenario)
  several <- length(details$scenarios) > 1
  dashes <- rep_len(c("solid", "dashed", "dotdash", "dotted"), length(details$scenarios))
  marks <- if (length(unique(x$age)) > 1) {
    ggplot2::geom_line(mapping, linewidth = 0.7, show.legend = several)
  } else {
    ggplot2::geom_point(mapping[c("y", "colour")], show.legend = several)
  }
  new_plot(lines[!is.na(lines$value), ], ggplot2::aes(.data$age)) +
    (if (type == "qaly_value") envelope_layers(x)) +
    marks +
    category_scale(length(details$scenarios), name = NULL) +
    ggplot2::scale_linetype_manual(name = NULL, values = dashes) +
    ggplot2::scale_y_continuous(title, labels = format_number) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::labs(x = "Age (years)") +
    if (nlevels(lines$panel) > 1) ggplot2::facet_wrap("panel")
}

envelope_layers <- function(x) {
  details <- result_details(x)
  envelope <- valuation_envelope(x)
  envelope$panel <- key_factor(envelope, details$keys)
  # Where one scenario has ended, the envelope of the rest would jump.
  complete <- !is.na(rowSums(by_scenario(x, "qaly_value")))
  several <- length(details$scenarios) > 1 && any(complete)
  notes <- c(
    if (several) "Shaded: from the lowest scenario to the highest, while all last.",
    if (!is.null(details$base)) paste0("Grey line: a flat ", format_number(details$base), ".")
  )
  list(
    if (several) {
      ggplot2::geom_ribbon(
        ggplot2::aes(.data$age, ymin = .data$lower, ymax = .data$upper),
        envelope[complete, ],
        fill = plot_colours[["grey"]], alpha = 0.2, inherit.aes = FALSE
      )
    },
    if (!is.null(details$base)) {
      ggplot2::geom_hline(yintercept = details$base, colour = plot_colours[["grey"]])
    },
    if (length(notes)) ggplot2::labs(caption = paste(notes, collapse = " "))
  )
}
