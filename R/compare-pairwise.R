#' Each strategy against one comparator
#'
#' Compares every other strategy with a named comparator, draw by draw, always as the strategy less
#' the comparator. `pairwise_comparison()` gives the increments and their ratio with intervals.
#' `pairwise_acceptability()` gives the probability that a strategy is better than the comparator.
#' That is not its probability of being the best of all, for which see [acceptability_curve()]; nor
#' is a pairwise ratio the ICER to decide by among three or more, for which see [icer_table()].
#'
#' @section Reading a ratio:
#' North costs more and east gains more. In the north-east a strategy is cost-effective at
#' thresholds *above* its ratio, and in the south-west at thresholds *below* it. In the south-east
#' it dominates the comparator and in the north-west it is dominated: there the ratio means nothing,
#' and is `NA`. A point on an axis counts as south-east or north-west, and one that ties on both
#' counts as the origin.
#'
#' @section Fieller's interval:
#' It holds the thresholds at which the incremental net benefit does not differ from zero at the
#' given level, if the increments are jointly normal. The draws are taken to describe uncertainty
#' about the *mean* increments, as those of a bootstrap or a probabilistic model do; patients' own
#' values do not. The interval is bounded only if the effect clearly differs from zero. Otherwise
#' its limits are `-Inf` and `Inf`, and it may still exclude a gap. A negative limit means that the
#' interval reaches into a quadrant of dominance.
#'
#' @inheritSection acceptability_curve Ties and limits
#' @inheritSection acceptability_curve Units on plots
#' @inheritParams acceptability_curve
#' @param comparator (one value of `strategy`) The strategy to compare with. Every group must have
#'   it and at least one other.
#' @param strategy,draw (column) The labels of strategies and of draws. Strategies come back sorted:
#'   use a factor to choose their order. `pairwise_comparison()` also takes one row for each
#'   strategy, with `draw = NULL` or no such column; its intervals and shares are then `NA`.
#' @param level (`numeric(1)`) The probability that the intervals cover, between 0 and 1.
#' @return `pairwise_comparison()` has a row for each group and other strategy: `by`, `strategy`,
#'   `comparator`,
#' * `inc_cost` and `inc_effect`: means, each with percentile limits in `_lower` and `_upper`;
#' * `quadrant`: where the means lie, from `"north-east"` round to `"north-west"`, or `"origin"`;
#' * `icer`: the ratio of the means;
#' * `icer_bounded`, `icer_lower`, `icer_upper`: Fieller's interval, and whether it is bounded;
#' * `icer_gap_lower`, `icer_gap_upper`: the ratios that an unbounded interval excludes, or `NA`;
#' * `share_north_east`, `share_south_east`, `share_south_west`, `share_north_west` and
#'   `share_origin`: the shares of the draws, which sum to 1.
#'
#' Its `summary()` keeps the means, `quadrant` and `icer`. `plot(x, threshold = NULL, max_draws =
#' 1000)` shows the increments of the first draws, with a line for the threshold if you give one.
#'
#' `pairwise_acceptability()` has a row for each group, other strategy and threshold: `by`,
#' `strategy`, `comparator`, `threshold`, the mean `inc_net_benefit` in money, and
#' `probability_better`, in which a tie counts a half. Its `plot()` draws that probability.
#' @examples
#' set.seed(1)
#' draws <- data.frame(
#'   draw = rep(1:500, each = 3), strategy = c("Usual care", "Advice", "Drug"),
#'   cost = rnorm(1500, c(2000, 4000, 7000), 500), effect = rnorm(1500, c(8, 8.05, 8.4), 0.1)
#' )
#' comparison <- pairwise_comparison(draws, comparator = "Usual care")
#' comparison
#' pairwise_acceptability(draws, thresholds = c(20000, 30000), comparator = "Usual care")
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(comparison, threshold = 20000, units = c("GBP", "QALY"))
#' @concept compare
#' @export
pairwise_comparison <- function(data, comparator, cost = "cost", effect = "effect",
                                strategy = "strategy", draw = "draw", by = NULL, level = 0.95) {
  has_draws <- names_draws(data, enquo(draw), by, is_default = missing(draw))
  draw <- if (has_draws) enquo(draw) else as_one_draw(data, enquo(strategy), by)
  draws <- check_draws(data, enquo(cost), enquo(effect), enquo(strategy), draw, by)
  level <- check_level(level)
  pairs <- pair_cells(draws, comparator)
  if (has_draws && any(pairs$draws < 2)) {
    ly_abort(c(
      "Intervals need at least 2 values of {.arg draw}.",
      x = "{paste0('There is only one', for_groups(draws$groups, which(draws$cells$draws < 2)))}.",
      i = if (all(pairs$draws < 2)) "Give {.code draw = NULL} to compare without intervals."
    ))
  }
  means <- decision_curves(draws, cells = pairs)
  centre <- pair_increments(means, seq_along(means$cost))
  each_draw <- pair_increments(draws, pairs$rows)
  pair <- rep.int(seq_along(pairs$draws), pairs$draws)
  spread <- lapply(each_draw, function(values) unname(split(values, pair)))
  has_ratio <- quadrants[centre$quadrant] %in% c("north-east", "south-west")
  shares <- vapply(spread$quadrant, function(q) tabulate(q, 5) / length(q), numeric(5))
  columns <- c(
    percentile_columns(spread$cost, centre$cost, "inc_cost", level),
    percentile_columns(spread$effect, centre$effect, "inc_effect", level),
    list(
      quadrant = quadrants[centre$quadrant],
      icer = ifelse(has_ratio, centre$cost / centre$effect, NA_real_)
    ),
    fieller_columns(spread$cost, spread$effect, level),
    rlang::set_names(split(shares, row(shares)), share_columns)
  )
  if (!has_draws) {
    unknown <- setdiff(names(columns), c("inc_cost", "inc_effect", "quadrant", "icer"))
    columns[unknown] <- lapply(columns[unknown], replace, TRUE, NA)
  }
  rows <- pair_frame(draws, pairs, columns)
  by <- names(draws$groups$keys)
  new_result(
    rows, "pairwise", pairwise_title(draws, rows, has_draws),
    by = by, level = if (has_draws) level, cost = spread$cost, effect = spread$effect,
    summary = rows[c(by, "strategy", "comparator", "inc_cost", "inc_effect", "quadrant", "icer")]
  )
}

#' @rdname pairwise_comparison
#' @export
pairwise_acceptability <- function(data, thresholds, comparator, cost = "cost", effect = "effect",
                                   strategy = "strategy", draw = "draw", by = NULL) {
  draws <- check_draws(data, enquo(cost), enquo(effect), enquo(strategy), enquo(draw), by)
  pairs <- pair_cells(draws, comparator)
  thresholds <- check_thresholds(thresholds, length(pairs$draws))
  curves <- decision_curves(draws, thresholds, with_probability = TRUE, cells = pairs)
  centre <- pair_increments(curves, seq_along(curves$cost))
  spread <- function(x) rep(x, each = length(thresholds))
  threshold <- rep(thresholds, length(pairs$draws))
  rows <- pair_frame(draws, pairs, each = length(thresholds), list(
    threshold = threshold,
    inc_net_benefit = net_benefit(spread(centre$cost), spread(centre$effect), threshold),
    probability_better = curves$probability[c(TRUE, FALSE)]
  ))
  new_result(
    rows, "pairwise_acceptability", pairwise_title(draws, rows),
    by = names(draws$groups$keys)
  )
}

# Anything but a data frame is left for check_draws() to refuse.
names_draws <- function(data, draw, by, is_default) {
  check_supplied(data)
  if (!is.data.frame(data)) {
    return(TRUE)
  }
  data <- check_table(data, by)
  if (is_default) {
    return(length(find_column(data, "draw", "draw", must_exist = FALSE)) > 0)
  }
  !is.null(resolve_column(data, draw, "draw")$values)
}

# The column argument that makes a table with one row for each strategy a single draw.
as_one_draw <- function(data, strategy, by) {
  data <- check_table(data, by)
  names <- column_values(data, strategy, "strategy")
  check_labelled_rows(names, "strategy")
  repeated <- repeated_in_group(names, group_rows(data, by))
  if (length(repeated)) {
    abort_rows(
      "strategy", "must not repeat a name where there are no draws", repeated, names,
      "Name the column of draws in {.arg draw}, or those of subgroups in {.arg by}."
    )
  }
  rlang::quo(1L)
}

# In the order of their codes in src/core/compare/increment.h.
quadrants <- c("north-east", "south-east", "south-west", "north-west", "origin")
share_columns <- paste0("share_", chartr("-", "_", quadrants))

pair_increments <- function(values, rows) {
  .Call(ly_pair_increments, values$cost, values$effect, rows, thread_count())
}

# Cells as from draw_cells(), with a group of two options for each strategy and its comparator.
pair_cells <- function(draws, comparator) {
  cells <- draws$cells
  position <- comparator_positions(draws, comparator)
  rows <- lapply(seq_along(position), function(k) {
    block <- cell_rows(cells, k)
    rbind(c(t(block[-position[k], , drop = FALSE])), block[position[k], ])
  })
  counts <- rep.int(cells$draws, cells$options - 1L)
  list(
    rows = unlist(rows), start = 2 * c(0, cumsum(counts)), options = rep(2L, length(counts)),
    draws = counts
  )
}

# Which of each group's strategies the comparator is.
comparator_positions <- function(draws, comparator) {
  check_supplied(comparator)
  if (!is.atomic(comparator) || length(comparator) != 1 || is.na(comparator)) {
    ly_abort("{.arg comparator} must be the name of one strategy.")
  }
  options <- draws$cells$options
  names <- labels_at(draws$strategy, option_rows(draws$cells))
  group <- rep.int(seq_along(options), options)
  found <- which(match_labels(names, names) == match_labels(comparator, names))
  found <- found[match(seq_along(options), group[found])]
  lacking <- utils::head(which(is.na(found)), 1)
  if (length(lacking)) {
    ly_abort(c(
      "{.arg comparator} must be one of the strategies.",
      x = "{paste0('There is no ', show_keys(comparator), for_groups(draws$groups, lacking))}.",
      i = "The strategies are {list_first(names[group == lacking], show_keys, most = 20)}."
    ))
  }
  if (any(options == 1)) {
    ly_abort(c(
      "{.arg comparator} needs another strategy to compare with it.",
      x = "{paste0('It is the only one', for_groups(draws$groups, which(options == 1)))}."
    ))
  }
  sequence(options)[found]
}

# The keys, strategy and comparator of each pair, `each` times, beside a list of columns.
pair_frame <- function(draws, pairs, columns, each = 1L) {
  first <- matrix(option_rows(pairs), nrow = 2)
  keyed_frame(
    draws$groups,
    strategy = labels_at(draws$strategy, rep(first[1, ], each = each)),
    comparator = labels_at(draws$strategy, rep(first[2, ], each = each)),
    !!!columns,
    each = (draws$cells$options - 1L) * each
  )
}

pairwise_title <- function(draws, rows, has_draws = TRUE) {
  count <- if (has_draws) describe_draws(draws$cells) else "without draws"
  paste0("Each strategy against ", show_keys(rows$comparator[1]), ", ", count)
}

# A pairwise comparison prints in words, so that no ratio can be read without its quadrant.

#' @export
print_result.lifeyears_pairwise <- function(x, n) {
  details <- result_details(x)
  has_draws <- !is.null(details$level)
  intervals <- if (has_draws) paste0(", with ", format_number(100 * details$level), "% intervals")
  say(details$title, intervals)
  say_discounting(x)
  rows <- plain_frame(x)
  for (i in seq_len(min(n, nrow(x)))) {
    row <- take_rows(rows, i)
    say(key_labels(row$strategy), for_groups(list(keys = row[details$by]), 1))
    lines <- c(
      "Extra cost" = with_interval(row, "inc_cost"),
      "Extra effect" = with_interval(row, "inc_effect"),
      "On average" = describe_ratio(row), "ICER interval" = if (has_draws) describe_fieller(row),
      "Draws" = if (has_draws) describe_shares(unlist(row[share_columns]))
    )
    Map(say_labelled, paste0("  ", format(names(lines)), "  "), lines)
  }
  say_hidden_rows(nrow(x) - min(floor(n), nrow(x)))
}

#' @export
print_result.lifeyears_pairwise_acceptability <- function(x, n) print_as_given(x, n)

with_interval <- function(row, name) {
  text <- format_together(row[paste0(name, c("", "_lower", "_upper"))])
  if (nzchar(text[2])) paste0(text[1], " (", text[2], " to ", text[3], ")") else text[1]
}

describe_ratio <- function(row) {
  ratio <- format_number(row$icer)
  switch(row$quadrant,
    "north-east" = paste("costs more, gains more: better at thresholds above", ratio),
    "south-west" = paste("costs less, gains less: better at thresholds below", ratio),
    "south-east" = "dominates the comparator",
    "north-west" = "is dominated by the comparator",
    "origin" = "the same as the comparator"
  )
}

describe_fieller <- function(row) {
  span <- function(limits) paste(format_number(limits), collapse = " to ")
  if (row$icer_bounded) {
    span(c(row$icer_lower, row$icer_upper))
  } else if (is.na(row$icer_gap_lower)) {
    "unbounded: no ratio is excluded"
  } else {
    paste("unbounded: excludes only", span(c(row$icer_gap_lower, row$icer_gap_upper)))
  }
}

describe_shares <- function(shares) {
  toString(paste0(format_number(100 * shares, digits = 3), "% ", quadrants)[shares > 0])
}
