#' Acceptability curves, their frontier and expected loss
#'
#' From the draws of a probabilistic analysis or a bootstrap, gives at each threshold every
#' strategy's expected net benefit, its probability of being the best of all, and the loss to expect
#' from choosing it.
#'
#' The strategy to choose has the highest expected net benefit, and so the least expected loss. It
#' need not be the one most likely to be best. The rows where `optimal` is `TRUE` are the
#' cost-effectiveness acceptability frontier. For one strategy against another, see
#' [pairwise_acceptability()].
#'
#' The comparator must be among the strategies. For draws of increments, add it to every draw with
#' a cost and effect of 0; a single strategy gets a warning, since it is always the best.
#'
#' Each draw is read once, for the thresholds at which its best strategy changes, so a fine grid of
#' thresholds costs little more than a coarse one.
#'
#' @section Ties and limits:
#' Each cost and effect is taken as known to a relative tolerance of 1e-13. Strategies that tie
#' within it in a draw share that draw equally, those that tie on average are all `optimal`, and an
#' expected loss within it is 0. Costs, effects and thresholds may be up to 1e150 in size, and a
#' result may have up to 100 million rows.
#'
#' @section Units on plots:
#' `plot(x, units = c("GBP", "QALY"))` names the units of cost and of effect on the axes.
#'
#' @param data (`data.frame`) One row for each strategy in each draw, in each group. A draw that
#'   lacks or repeats a strategy is refused. Groups may differ in their strategies and draws.
#'   [draws_table()] makes this table from other shapes.
#' @param thresholds (`numeric`) Money values of a unit of effect, at least 0, in any order.
#' @param cost,effect (column) The total cost and health effect, where more effect is better.
#' @param strategy,draw (column) The labels of strategies and of draws. Strategies come back sorted:
#'   use a factor to choose their order.
#' @inheritParams icer_table
#' @return A row for each group, threshold and strategy: `by`, `threshold`, `strategy`,
#' * `net_benefit`: the mean net monetary benefit;
#' * `probability`: the share of draws in which the strategy is the best;
#' * `expected_loss`: the mean amount by which it falls short of each draw's best, in money;
#' * `optimal`: whether no strategy has a higher `net_benefit`.
#'
#' `summary()` gives the exact thresholds at which the optimal strategy changes, whatever the grid:
#' `by`, `strategy`, mean `cost` and `effect`, `from` and `to`. `plot()` draws the probabilities
#' with the frontier marked, and `plot(x, type = "loss")` the expected losses.
#' @examples
#' set.seed(1)
#' draws <- data.frame(
#'   draw = rep(1:500, each = 3), strategy = c("Usual care", "Drug", "Surgery"),
#'   cost = rnorm(1500, c(2000, 7000, 15000), 1000), effect = rnorm(1500, c(8, 8.4, 8.6), 0.15)
#' )
#' acceptability_curve(draws, thresholds = c(20000, 30000))
#' @examplesIf rlang::is_installed("ggplot2")
#' curves <- acceptability_curve(draws, thresholds = seq(0, 80000, 500))
#' plot(curves, units = c("GBP", "QALY"))
#' plot(curves, type = "loss")
#' @concept compare
#' @export
acceptability_curve <- function(data, thresholds, cost = "cost", effect = "effect",
                                strategy = "strategy", draw = "draw", by = NULL) {
  draws <- check_draws(data, enquo(cost), enquo(effect), enquo(strategy), enquo(draw), by)
  options <- draws$cells$options
  thresholds <- check_thresholds(thresholds, sum(options))
  check_choice_exists(draws, enquo(cost))
  curves <- decision_curves(draws, thresholds, with_probability = TRUE)
  means <- mean_outcomes(draws, curves)
  block <- rep(options, each = length(thresholds))
  first <- rep(cumsum(options) - options + 1L, each = length(thresholds))
  rows <- keyed_frame(
    draws$groups,
    threshold = rep(rep(thresholds, length(options)), block),
    strategy = means$strategy[sequence(block, first)],
    net_benefit = curves$net_benefit, probability = curves$probability,
    expected_loss = curves$expected_loss, optimal = as.logical(curves$optimal),
    each = options * length(thresholds)
  )
  title <- paste("Acceptability among all strategies,", describe_draws(draws$cells))
  new_result(rows, "acceptability", title, by = names(draws$groups$keys), means = means)
}

# For results that keep `means` and `by`.
optimal_ranges <- function(x) {
  summary(mean_icers(result_details(x)))
}

print_with_ranges <- function(x, n) {
  details <- result_details(x)
  say(details$title)
  say_discounting(x)
  print_rows(x, n)
  ranges <- optimal_ranges(x)
  shown <- utils::head(ranges, n)
  if (!nrow(shown)) {
    return()
  }
  limits <- format_together(shown[c("from", "to")])
  say("Best on average, by threshold:")
  labels <- lapply(c(shown[details$by], list(Strategy = shown$strategy)), key_labels)
  print_report(c(labels, list(From = limits[, 1], To = limits[, 2])), left = names(labels))
  if (nrow(ranges) > n) say("... and more; summary(x) has them all.")
}

#' @export
print_result.lifeyears_acceptability <- function(x, n) print_with_ranges(x, n)

#' @export
summarise_result.lifeyears_acceptability <- function(x, ...) optimal_ranges(x)
