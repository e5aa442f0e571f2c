# The print, summary and plot of bootstrap_trial().

#' @export
summarise_result.lifeyears_trial <- function(x, level = 0.95, ...) {
  level <- check_level(level)
  means <- result_details(x)$means
  limits <- function(name) {
    draws <- if (nrow(x) > nrow(means)) split(x[[name]], seq_len(nrow(means)))
    # One draw has no spread.
    draws <- draws %||% rep(list(numeric()), nrow(means))
    percentile_columns(draws, means[[name]], name, level)[-1]
  }
  with_columns(means, !!!limits("cost"), !!!limits("effect"))
}

#' @export
print_result.lifeyears_trial <- function(x, n) {
  details <- result_details(x)
  arms <- summarise_result(x)
  draws <- nrow(x) / nrow(arms)
  say(
    details$title, ", with 95% intervals from ", format_number(draws),
    if (draws == 1) " resample of " else " resamples of ",
    unit_word(details$clusters),
    if (details$sets > 1) paste(" in", details$sets, "imputed sets")
  )
  shown <- seq_len(min(n, nrow(arms)))
  intervals <- function(name) vapply(shown, function(k) with_interval(arms[k, ], name), "")
  print_report(Filter(length, list(
    Arm = key_labels(arms$strategy)[shown], People = format_number(arms$people[shown]),
    Clusters = format_number(details$clusters[shown]), Cost = intervals("cost"),
    Effect = intervals("effect")
  )))
  say_hidden_rows(nrow(arms) - length(shown))
  for (k in shown[-1]) say(describe_arm_difference(arms, k), exdent = 2)
  for (note in trial_notes(details)) say(note, exdent = 2)
}

describe_arm_difference <- function(arms, k) {
  gap <- function(name) {
    difference <- arms[[name]][k] - arms[[name]][1]
    if (difference == 0) {
      return("the same")
    }
    paste(format_number(abs(difference), 3), if (difference > 0) "more" else "less")
  }
  paste0(
    "Against ", show_keys(arms$strategy[1]), ", ", show_keys(arms$strategy[k]), " costs ",
    gap("cost"), " and gains ", gap("effect"), "."
  )
}

trial_notes <- function(details) {
  adjusted <- function(outcome, names) {
    how <- if (length(names)) paste("adjusted for", toString(names)) else "not adjusted"
    paste0(outcome, " is ", how, ".")
  }
  fewest <- min(details$clusters %||% details$means$people)
  c(
    paste(adjusted("Cost", details$adjusted$cost), adjusted("Effect", details$adjusted$effect)),
    if (any(details$dropped > 0)) describe_dropped(details$means$strategy, details$dropped),
    if (details$reduced) {
      paste0(
        "Draws fitted without a baseline level or column that added nothing in their resample: ",
        format_number(details$reduced), "."
      )
    },
    if (details$redrawn) {
      paste0("Resamples that could not be fitted, and were replaced: ", details$redrawn, ".")
    },
    if (fewest < 10) {
      units <- unit_word(details$clusters)
      paste("An arm has only", fewest, units, "to resample, so the intervals are too narrow.")
    }
  )
}

describe_dropped <- function(arms, dropped) {
  counts <- paste(format_number(dropped), "in arm", show_keys(arms))
  paste0("People dropped for missing values: ", toString(counts), ".")
}

# Says which columns were taken as categories.
describe_baselines <- function(names, people) {
  describe <- function(name) {
    values <- people$baselines[[name]][unlist(people$sets)]
    if (is.double(values)) name else paste0(name, " (", length(unique(values)), " levels)")
  }
  vapply(names, describe, "", USE.NAMES = FALSE)
}

#' @export
plot_result.lifeyears_trial <- function(x, units = NULL, max_draws = 1000, ...) {
  plane <- plot_result.lifeyears_draws(x, units = units, max_draws = max_draws)
  shown <- format_number(min(max_draws, max(x$draw)))
  plane + ggplot2::labs(caption = paste("Dots:", shown, "draws. Circles: the estimates."))
}
