#' The effect and the cost at which each funding decision turns
#'
#' Answers "why not mine, and at what price would it be?" for every row of the plan that
#' [allocate()] makes. One row changes at a time, and the whole budget is spent afresh around it.
#'
#' @section The values:
#' * `loss` is the effect that is lost by reversing the row's decision: the best plan with it
#'   against the best plan without it.
#' * `switch_effect` is the least effect at which some best plan funds the row.
#' * `switch_cost` is the highest cost at which some best plan funds it: its value-based price
#'   under this budget. That is the budget, less the least that the other rows must spend for the
#'   plan to be as good as the best one without the row. It may be negative: the row must then save
#'   money.
#'
#' Programmes are funded whole, so `switch_cost` is not the effect times one threshold. A row may be
#' left out only because it does not fit beside the others, and a small discount then brings it in.
#'
#' A `loss` of 0 is a tie: one best plan funds the row and another does not. [allocate()] takes the
#' cheaper, so it leaves out a row that adds nothing even at less than its `switch_cost`.
#'
#' @section Infinite values:
#' | The row | `loss` | `switch_effect` | `switch_cost` |
#' |---|---|---|---|
#' | is required, or is a saving that every plan needs | `Inf` | `-Inf` | the most that fits |
#' | is excluded by a required row | `Inf` | `Inf` | `-Inf` |
#' | fits in no plan | `Inf` | `Inf` | as usual |
#' | falls short even with money for all the others | as usual | as usual | `-Inf` |
#'
#' With an infinite budget, `switch_cost` is `Inf` or `-Inf`.
#'
#' @section Precision and limits:
#' Each row takes two exact searches, and each value is a sum of the table's own amounts. A search
#' is proved to a millionth of the row's effect or cost, or of the median row's if that is less, and
#' at least as closely as in [allocate()]. So a small row keeps its precision beside a large total.
#' Two plans tie if their effects differ by under 1e-13 of the rows in which they differ, and a plan
#' fits as it does in [allocate()]. Where rows of like effect are billions of times the others, such
#' a tie could set a row's price: its `switch_cost` is then `NA`, with a warning. No amount may pass
#' 1e300 in size.
#'
#' `share` is proved only to 1e-9 of the total effect, so it may be wrong about a row that matters
#' less than that. The row's values still hold, and the print says that reversing it gains.
#'
#' A value whose search meets `time_limit` or `memory_limit` is `NA`, and a warning names its row.
#' Rows with the largest effects are searched first. Time grows with the square of the number of
#' rows: a few thousand take seconds, and longer if many have the same cost per effect.
#'
#' @inheritParams allocate
#' @param budget (`numeric(1)` or `character(1)`) The most to spend, or the name of a column that
#'   holds it. It may be zero, negative or `Inf`.
#' @param time_limit (`numeric(1)`) Seconds for all the searches together. The first few rows are
#'   tried whatever the limit.
#' @return A [result][lifeyears_result]: the input rows, in order, with `share` as [allocate()]
#'   gives it, `loss`, `switch_effect` and `switch_cost`.
#'
#'   `summary()` has one row: that of [allocate()], and `unproved`, the number of rows with an `NA`.
#'
#'   `print()` words the closest decisions first: those that the least change in cost or effect, as
#'   a share of itself, would turn. `plot()` shows both changes for each row, in the same
#'   order; past 40 rows it names only the closest.
#' @seealso [allocate()] for the plan, and [budget_curve()] for a change in the budget.
#' @examples
#' # Invented programmes
#' programmes <- data.frame(
#'   programme = c("Screening", "Statins", "New drug", "Stop smoking"),
#'   cost = c(600, 400, 500, 150) * 1000,
#'   qalys = c(70, 40, 45, 30)
#' )
#' values <- switching_values(programmes, budget = 1.2e6, effect = qalys)
#' values
#' as.data.frame(values)
#'
#' # At its switching cost, the new drug is funded
#' programmes$cost[3] <- values$switch_cost[3]
#' allocate(programmes, budget = 1.2e6, effect = qalys)
#' @concept budget
#' @export
switching_values <- function(data, budget, cost = "cost", effect = "effect", exclusive = NULL,
                             required = NULL, time_limit = 60, memory_limit = 1024,
                             programme = NULL) {
  discounting <- if (!missing(data)) impact_discounting(data)
  data <- check_table(data)
  limits <- search_limits(time_limit, memory_limit)
  groups <- group_rows(data, NULL)
  budget <- group_budgets(budget, data, groups)
  # A total that overflowed would pass for a decision that cannot be reversed.
  cost <- column_numbers(data, enquo(cost), "cost", min = -1e300, max = 1e300)
  effect <- column_numbers(data, enquo(effect), "effect", min = -1e300, max = 1e300)
  rules <- funding_rules(data, enquo(exclusive), enquo(required), enquo(programme))
  problem <- budget_problem(cost, effect, rules, groups, c(list(rules$names), data))
  plan <- best_plans(problem, budget, limits)
  found <- find_switches(problem, plan$share, budget, limits)
  warn_unproved_rows(found$outcome)

  rows <- input_rows_with(
    data,
    share = plan$share, loss = found$loss, switch_effect = found$effect, switch_cost = found$cost
  )
  totals <- c(allocation_totals(plan, budget), unproved = sum(found$outcome != "best"))
  new_result(
    rows, "switching", "Switching values",
    summary = new_frame(totals), discounting = discounting,
    plane = list(cost = cost, effect = effect, names = rules$names), required = rules$required
  )
}

# Each row's loss, switching effect and cost, and the outcome of its searches.
find_switches <- function(problem, share, budget, limits) {
  frame <- environment()
  progress <- NULL
  out_of_time <- function(done) {
    progress <<- progress %||%
      cli::cli_progress_bar("Switching values", total = length(share), .envir = frame)
    cli::cli_progress_update(id = progress, set = done, .envir = frame)
    Sys.time() >= limits$deadline
  }
  columns <- c(problem[c("cost", "effect", "set", "required")], list(share = share))
  found <- .Call(
    ly_find_switching_values, lapply(columns, `[`, problem$order), budget,
    list(bytes = limits$megabytes * 2^20, out_of_time = out_of_time)
  )
  found$outcome <- allocation_outcomes[found$outcome]
  lapply(found, `[`, order(problem$order))
}

warn_unproved_rows <- function(outcome) {
  for (limit in intersect(c("time", "memory"), outcome)) {
    rows <- which(outcome == limit)
    ly_warn(c(
      "The search met its {limit} limit, so {length(rows)} row{?s} {?has/have} values that are not
       proved, and are NA.",
      x = "{describe_rows(rows)}.",
      i = "Raise {.arg {limit}_limit} to search further."
    ), rows = rows)
  }
  rows <- which(outcome == "unproved")
  if (length(rows)) {
    ly_warn(c(
      "{.arg switch_cost} is NA for {length(rows)} row{?s}, since it is lost in the rounding of far
       larger effects.",
      x = "{describe_rows(rows)}.",
      i = "Mark the largest of the funded rows as {.arg required}, to price the others beside them."
    ), rows = rows)
  }
}
