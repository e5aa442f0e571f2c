#' Incremental cost-effectiveness ratios
#'
#' Finds the efficient frontier among strategies that exclude each other, and the incremental
#' cost-effectiveness ratio (ICER) of each step along it.
#'
#' A strategy is *dominated* if another costs no more, gains no less and is better on one count. It
#' is *extendedly dominated* if a mix of two others dominates it. The rest form the *frontier*: the
#' lower convex hull from the cheapest strategy. Each step along it costs more and gains more than
#' the one before, so every ICER is positive and has one meaning: the threshold from which the step
#' is worth taking. To compare with one fixed strategy, see [pairwise_comparison()].
#'
#' Give totals, with a row for the comparator. If you have increments, add the comparator with a
#' cost and effect of 0: a single strategy, or a cost column named like `inc_cost` without such a
#' row, gets a warning.
#'
#' @section Ties:
#' Each cost and effect is taken as known to a relative tolerance of 1e-13, so that rounding and
#' units decide nothing. Strategies that are the same within it share a status and a comparator, and
#' the next step is compared with the one whose name sorts first. Strategies on a straight stretch
#' of the frontier stay on it.
#'
#' @inheritSection acceptability_curve Units on plots
#' @param data (`data.frame`) A row for each strategy, in each group. Of a result of
#'   [bootstrap_trial()], the estimates are taken.
#' @param cost,effect (column) Each strategy's total cost and health effect, where more effect is
#'   better: for DALYs write `effect = -dalys`. Any numbers up to 1e300 in size.
#' @param strategy (column) The strategies' names, which must differ within a group. `NULL` takes
#'   the column called `strategy` if there is one, and otherwise the row numbers.
#' @param by (`character`) Columns that define subgroups, each of which is a separate decision.
#' @return The rows of `data`, in order, with
#' * `status`: `"frontier"`, `"dominated"` or `"extendedly dominated"`;
#' * `comparator`: the strategy one step back on the frontier;
#' * `inc_cost`, `inc_effect`, `icer`: this strategy less the comparator, and their ratio.
#'
#' The last four are `NA` off the frontier and at its start. It prints by rising cost, and `plot()`
#' shows the cost-effectiveness plane. `summary()` has a row for each frontier strategy: `by`,
#' `strategy`, `cost`, `effect`, and the thresholds `from` and `to` between which it is the best.
#' @examples
#' options <- data.frame(
#'   strategy = c("Usual care", "Advice", "Drug", "Drug and advice", "Surgery"),
#'   cost = c(2000, 4500, 7000, 12000, 15000),
#'   qalys = c(8, 8.05, 8.4, 8.55, 8.5)
#' )
#' icers <- icer_table(options, effect = qalys)
#' icers
#' summary(icers)
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(icers, units = c("GBP", "QALY"))
#' @concept compare
#' @export
icer_table <- function(data, cost = "cost", effect = "effect", strategy = NULL, by = NULL) {
  if (!missing(data) && inherits(data, "lifeyears_trial") && is_whole_result(data)) {
    data <- result_details(data)$means
  }
  data <- input_rows_with(check_table(data, by))
  cost_name <- column_label(enquo(cost))
  cost <- column_numbers(data, enquo(cost), "cost", min = -1e300, max = 1e300)
  effect <- column_numbers(data, enquo(effect), "effect", min = -1e300, max = 1e300)
  groups <- group_rows(data, by)
  check_keys_kept(names(groups$keys), c("status", "comparator", "inc_cost", "inc_effect", "icer"))
  strategy <- strategy_names(data, enquo(strategy), groups)
  if (groups$count == nrow(data)) {
    warn_of_no_choice(groups, seq_len(groups$count))
  } else {
    warn_of_increments(cost_name, cost, effect)
  }
  new_icers(data, cost, effect, strategy, groups)
}

# The ICER table of the `means` in a result's details. A key may have any name here, since the
# summary and the plot take the keys from the table's own details.
mean_icers <- function(details) {
  means <- details$means
  new_icers(means, means$cost, means$effect, means$strategy, group_rows(means, details$by))
}

new_icers <- function(data, cost, effect, strategy, groups) {
  found <- find_frontier(cost, effect, strategy, groups)
  rows <- with_columns(
    data,
    status = frontier_statuses[found$status],
    comparator = if (is.null(strategy)) found$comparator else labels_at(strategy, found$comparator),
    inc_cost = found$inc_cost, inc_effect = found$inc_effect, icer = found$icer
  )
  new_result(
    rows, "icers", "Incremental cost-effectiveness",
    keys = data[names(groups$keys)], strategy = strategy %||% seq_len(nrow(data)), cost = cost,
    effect = effect
  )
}

frontier_statuses <- c("frontier", "dominated", "extendedly dominated")

# NULL if the strategies have no names.
strategy_names <- function(data, column, groups) {
  names <- column_values(data, column, "strategy", optional = TRUE)
  if (is.null(names)) {
    if (!length(find_column(data, "strategy", "strategy", must_exist = FALSE))) {
      return(NULL)
    }
    names <- column_values(data, rlang::quo("strategy"), "strategy")
  }
  check_labelled_rows(names, "strategy")
  repeated <- repeated_in_group(names, groups)
  if (length(repeated)) {
    abort_rows(
      "strategy", "must not repeat a name", repeated, names,
      "Name subgroups in {.arg by}, or average draws first with {.code summary(draws_table(data))}."
    )
  }
  names
}

repeated_in_group <- function(names, groups) {
  # Text is numbered by first appearance, which is much quicker than sorting it.
  codes <- if (is.character(names)) data.table::chmatch(names, names) else names
  if (!is.object(codes) && !is.unsorted(codes, strictly = TRUE)) {
    return(integer())
  }
  which(data.table::rowidv(list(group_ids(groups), codes)) > 1L)
}

find_frontier <- function(cost, effect, strategy, groups) {
  run <- function(rank) .Call(ly_frontier_table, cost, effect, rank, groups, thread_count())
  found <- run(NULL)
  # Sorting names is slow, and only twins need it.
  if (found$twins && !is.null(strategy)) found <- run(dense_ranks(list(strategy)))
  if (found$extreme) {
    abort_rows(
      "cost", "and {.arg effect} give a ratio too large or too small to hold",
      which(is.infinite(found$icer) | found$icer < .Machine$double.xmin),
      mend = "Give them in other units."
    )
  }
  found
}

# The strategies of an ICER table by group, cost and effect, under standard names: a list of the
# `keys` of their groups and of `rows`, which also has a `group` number.
ranked_strategies <- function(x) {
  details <- result_details(x)
  group <- group_ids(group_by_keys(details$keys))
  rows <- new_frame(c(
    list(group = group), details[c("strategy", "cost", "effect")],
    .subset(x, c("status", "comparator", "inc_cost", "inc_effect", "icer"))
  ))
  rising <- order(group, rows$cost, -rows$effect, rows$strategy, method = "radix")
  list(keys = take_rows(details$keys, rising), rows = take_rows(rows, rising))
}

#' @export
summarise_result.lifeyears_icers <- function(x, ...) {
  ranked <- ranked_strategies(x)
  kept <- which(ranked$rows$status == "frontier")
  rows <- take_rows(ranked$rows, kept)
  from <- replace(rows$icer, is.na(rows$icer), 0)
  step <- data.table::rleid(rows$group, rows$comparator)
  following <- match(step + 1L, step)
  to <- ifelse(!is.na(following) & rows$group[following] == rows$group, from[following], Inf)
  keyed_frame(
    list(keys = take_rows(ranked$keys, kept)),
    strategy = rows$strategy, cost = rows$cost, effect = rows$effect, from = from, to = to
  )
}

#' @export
print_result.lifeyears_icers <- function(x, n) {
  ranked <- ranked_strategies(x)
  shown <- seq_len(min(n, nrow(x)))
  rows <- take_rows(ranked$rows, shown)
  keys <- list(keys = take_rows(ranked$keys, shown))
  say(result_details(x)$title)
  say_discounting(x)
  for (members in split(shown, rows$group)) {
    if (length(keys$keys)) say("For ", group_labels(keys, members[1]), ":")
    print_report(icer_report(take_rows(rows, members)), left = c("Strategy", "Status"))
  }
  say_hidden_rows(nrow(x) - length(shown))
}

icer_report <- function(rows) {
  comparator <- key_labels(rows$comparator)
  status <- ifelse(is.na(rows$comparator), rows$status, paste("vs", comparator))
  costs <- format_together(rows[c("cost", "inc_cost")])
  effects <- format_together(rows[c("effect", "inc_effect")])
  list(
    Strategy = key_labels(rows$strategy), Cost = costs[, 1], Effect = effects[, 1],
    "Inc. cost" = costs[, 2], "Inc. effect" = effects[, 2], ICER = format_together(rows["icer"]),
    Status = sub("^extendedly", "ext.", sub("^frontier$", "cheapest", status))
  )
}
