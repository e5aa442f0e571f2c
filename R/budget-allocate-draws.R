#' Spend a budget when costs and effects are uncertain
#'
#' From draws of each programme's cost and effect, finds the plan with the best expected effect and
#' its risk, each programme's chance of being in the best plan, and what it would be worth to know
#' the truth before choosing.
#'
#' The plan funds whole programmes whose expected cost fits the budget, so in some draws it may
#' overspend. There are two values of perfect information, and neither is ever negative:
#' * `evpi_same_budget` holds the informed choice to the plan's own rule: its mean cost over the
#'   draws fits the budget. Information buys no extra money, so this is the one to quote. The choice
#'   may move money between draws, so even with certain costs it can exceed `evpi`.
#' * `evpi` lets the informed choice spend the budget in each draw, or as much as the plan does
#'   there if that is more. On average it may then spend more than the budget. Where the plan never
#'   overspends, it is `informed_effect` minus `effect`.
#'
#' A draw in which no plan fits the budget counts with its cheapest plan, and gives a warning. Where
#' several plans tie in a draw, the cheapest counts, as in [allocate()].
#'
#' Draws are solved under your `future::plan()`, with the same result
#' on any number of workers. The workers need lifeyears installed.
#'
#' @inheritParams allocate
#' @param data (`data.frame`) A row for each programme in each draw.
#' @param budget (`numeric(1)`) The most to spend.
#' @param programme,draw (column) What each row is a draw of, and which draw it is.
#' @param exclusive,required (column or `NULL`) As in [allocate()], and the same in every draw.
#' @param time_limit (`numeric(1)`) Seconds for the search, in all draws together. Each draw gets a
#'   few milliseconds whatever the limit.
#' @return A [result][lifeyears_result] with a row for each programme, sorted: `programme`, its mean
#'   `cost` and `effect`, the `probability` that it is in a draw's best plan, and its `share` in the
#'   plan with the best expected effect.
#'
#'   `summary()` gives `budget`, `draws`, that plan's expected `spent` and `effect`, its
#'   `overspend_probability`, `informed_effect` (the mean of each draw's best effect within the
#'   budget), `evpi`, `optimal` (whether every search was proved) and `evpi_same_budget`. Both
#'   values of information are in units of effect.
#'
#'   `plot()` shows each programme's chance of being funded.
#' @examples
#' # Simulated draws around the paper's five cases
#' set.seed(1)
#' draws <- merge(colignatus_cases, data.frame(draw = 1:200))
#' draws$cost <- draws$cost * rgamma(1000, 25, 25)
#' draws$effect <- with(draws, life_gain(age, untreated, treated)) * rgamma(1000, 9, 9)
#' allocate_draws(draws, budget = 15, programme = case)
#' @concept budget
#' @export
allocate_draws <- function(data, budget, cost = "cost", effect = "effect", programme = "programme",
                           draw = "draw", exclusive = NULL, required = NULL, time_limit = 600,
                           memory_limit = 1024) {
  data <- check_table(data)
  budget <- check_budget(budget)
  limits <- search_limits(time_limit, memory_limit)
  programme <- column_values(data, enquo(programme), "programme")
  draw <- column_values(data, enquo(draw), "draw")
  rows <- cell_rows(draw_cells(draw, programme, group_rows(data, NULL), c("draw", "programme")), 1)
  by_draw <- function(column, arg) matrix(column_numbers(data, column, arg)[rows], nrow(rows))
  cost <- by_draw(enquo(cost), "cost")
  effect <- by_draw(enquo(effect), "effect")
  rules <- funding_rules(data, enquo(exclusive), enquo(required))
  rules <- steady_rules(rules, rows)

  means <- list(cost = precise_row_means(cost), effect = precise_row_means(effect))
  problem <- budget_problem(means$cost, means$effect, rules, one_group(nrow(rows)))
  plan <- best_plans(problem, budget, limits)
  outturn <- .Call(ly_plan_outturns, cost, effect, plan$share, budget)
  pooled <- solve_pooled_draws(cost, effect, rules, budget, limits)
  informed <- solve_draws(problem, cost, effect, rep(budget, ncol(rows)), limits)
  over <- which(!outturn$fits)
  matched <- solve_draws(
    problem, cost[, over, drop = FALSE], effect[, over, drop = FALSE], outturn$spent[over], limits,
    "any_optimal"
  )
  warn_draws(informed, matched, draw[rows[1, ]], over)

  gained <- function(informed, planned) ifelse(is_as_good(planned, informed), 0, informed - planned)
  outcomes <- c(plan$outcome, pooled$outcome, informed$outcome, matched$outcome)
  totals <- new_frame(list(
    budget = budget, draws = ncol(rows), spent = plan$spent, effect = plan$effect,
    overspend_probability = length(over) / ncol(rows),
    informed_effect = precise_mean(informed$effect),
    evpi = precise_mean(gained(replace(informed$effect, over, matched$effect), outturn$effect)),
    optimal = !any(outcomes %in% c("time", "memory")),
    evpi_same_budget = gained(pooled$effect, plan$effect)
  ))
  programmes <- new_frame(list(
    programme = programme[rows[, 1]], cost = means$cost, effect = means$effect,
    probability = informed$funded / ncol(rows), share = plan$share
  ))
  new_result(
    programmes, "uncertain_allocation", "The plan with the best expected effect", summary = totals
  )
}

# The rules for one draw, which must be those of all.
steady_rules <- function(rules, rows) {
  steady <- function(values, arg) {
    differs <- rows[which(values[rows] != values[rows[, 1]])]
    if (length(differs)) {
      abort_rows(arg, "must be the same for a programme in every draw", sort(differs))
    }
    values[rows[, 1]]
  }
  list(set = steady(rules$set, "exclusive"), required = steady(rules$required, "required"))
}

one_group <- function(rows) {
  group_by_keys(new_frame(list(), rows))
}

# The best mean effect of a plan for each draw, if their mean cost must fit the budget. That is one
# problem with every draw's programmes, each at its share of the mean.
solve_pooled_draws <- function(cost, effect, rules, budget, limits) {
  draws <- ncol(cost)
  set <- if (!is.null(rules$set)) {
    (match(rules$set, rules$set) + (c(col(cost)) - 1L) * nrow(cost)) * (rules$set > 0)
  }
  rules <- list(set = set, required = rep(rules$required, draws))
  problem <- budget_problem(c(cost) / draws, c(effect) / draws, rules, one_group(length(cost)))
  solved <- solve_budget(problem, budget, limits, "any_optimal")
  warn_unproved(solved, list(keys = list(result = "evpi_same_budget")))
  solved
}

# The outcomes, effect and bound of each column of `cost` and `effect`, and how often each row is
# funded. Work goes out in rounds of one batch a worker, so that progress shows between them.
solve_draws <- function(problem, cost, effect, budgets, limits, method = "optimal") {
  workers <- worker_count()
  draws <- seq_along(budgets)
  size <- ceiling(min(length(draws) / workers, 1e5 / nrow(cost)))
  batches <- unname(split(draws, (draws - 1) %/% size))
  rounds <- split(batches, (seq_along(batches) - 1) %/% workers)
  batch_of <- function(j) list(cost = c(cost[, j]), effect = c(effect[, j]), budgets = budgets[j])
  solved <- vector("list", length(rounds))
  for (k in cli::cli_progress_along(rounds, "Solving draws")) {
    work <- lapply(rounds[[k]], batch_of)
    solved[[k]] <- map_on_workers(work, solve_batch, problem, limits, method)
  }
  part <- function(name) lapply(unlist(solved, recursive = FALSE), `[[`, name)
  list(
    outcome = unlist(part("outcome")), cheapest = unlist(part("cheapest")),
    effect = as.double(unlist(part("effect"))), bound = unlist(part("bound")),
    funded = Reduce(`+`, part("funded"))
  )
}

solve_batch <- function(batch, problem, limits, method) {
  keys <- new_frame(list(), length(batch$budgets))
  versions <- problem_versions(problem, keys, batch$effect, batch$cost)
  solved <- solve_budget(versions, batch$budgets, limits, method)
  c(
    solved[c("outcome", "cheapest", "effect", "bound")],
    list(funded = rowSums(matrix(solved$share, ncol = nrow(keys))))
  )
}

warn_draws <- function(informed, matched, labels, over) {
  unfit <- labels[informed$outcome == "over_budget"]
  if (length(unfit)) {
    ly_warn(c(
      "No plan fits the budget in {length(unfit)} draw{?s}: {list_first(unfit)}.",
      i = "The cheapest plan counts there."
    ))
  }
  warn_unproved(informed, list(keys = list(draw = labels)))
  warn_unproved(matched, list(keys = list(draw = labels[over])))
}

#' @export
print_result.lifeyears_uncertain_allocation <- function(x, n) {
  totals <- result_details(x)$summary
  noun <- if (totals$draws == 1) " draw" else " draws"
  say(result_details(x)$title, ", over ", format_number(totals$draws), noun)
  say(
    "Expects to spend ", format_number(totals$spent, 6), " of ", format_number(totals$budget, 6),
    " for an effect of ", format_number(totals$effect, 6), ", and overspends in ",
    format_number(100 * totals$overspend_probability, 3),
    "% of draws. ", describe_information(totals),
    if (!totals$optimal) " Not every search was proved."
  )
  say_discounting(x)
  cat("\n")
  print_rows(x, n)
}

# A stored result may lack `evpi_same_budget`.
describe_information <- function(totals) {
  same <- totals[["evpi_same_budget"]]
  paste0(
    "Perfect information would add ",
    if (length(same)) paste(format_number(same), "to the effect within the same mean budget,"),
    if (length(same)) " with money free to move between draws, and ",
    format_number(totals[["evpi"]]), if (!length(same)) " to the effect",
    " if each draw may spend the budget, or what the plan spends there if that is more."
  )
}

#' @export
plot_result.lifeyears_uncertain_allocation <- function(x, ...) {
  names <- key_labels(x$programme)
  bars <- new_frame(list(
    programme = factor(names, unique(names[order(x$probability)])), probability = x$probability,
    status = funding_status(x$share)
  ))
  new_plot(bars, ggplot2::aes(100 * .data$probability, .data$programme, fill = .data$status)) +
    ggplot2::geom_col(width = 0.75) +
    ggplot2::scale_fill_manual("Best expected plan", values = funding_colours(), limits = force) +
    ggplot2::scale_x_continuous(
      "Chance of being in the best plan (% of draws)", limits = c(0, 100)
    ) +
    ggplot2::scale_y_discrete(NULL, guide = ggplot2::guide_axis(check.overlap = TRUE))
}
