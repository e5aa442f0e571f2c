#' Spend a budget when costs and effects are uncertain
#'
#' From draws of each programme's cost and effect, finds the plan with the best expected effect and
#' its risk, each programme's chance of being in the best plan, and what it would be worth to know
#' the truth before choosing.
#'
#' The plan funds whole programmes whose expected cost fits the budget, so in some draws it may
#' overspend. The value of perfect information compares like with like: in such a draw the informed
#' choice may spend as much as the plan does. So it is never negative. Where the plan never
#' overspends, it is `informed_effect` minus `effect`.
#'
#' A draw in which no plan fits the budget counts with its cheapest plan, and gives a warning. Where
#' several plans tie in a draw, one of them counts.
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
#'   budget), `evpi` (in units of effect) and `optimal` (whether every search was proved).
#'
#'   `plot()` shows each programme's chance of being funded.
#' @examples
#' # Simulated draws around the paper's five cases
#' set.seed(1)
#' draws <- merge(colignatus_cases, data.frame(draw = 1:200))
#' draws$cost <- draws$cost * rgamma(1000, 25, 25)
#' draws$effect <- with(draws, life_gain(age, untreated, treated)) * rgamma(1000, 9, 9)
#' allocate_draws(draws, budget = 15, programme = case)
#' @concept decision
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
  rules <- steady_rules(funding_rules(data, enquo(exclusive), enquo(required)), rows)

  means <- list(cost = rowMeans(cost), effect = rowMeans(effect))
  expected <- stacked_problem(means$cost, means$effect, rules, new_frame(list(), 1L))
  plan <- best_plans(expected, budget, limits)
  outturn <- list(cost = colSums(cost * plan$share), effect = colSums(effect * plan$share))
  informed <- solve_draws(cost, effect, rules, rep(budget, ncol(rows)), limits)
  savings <- -colSums(pmin(cost, 0) * plan$share)
  over <- which(outturn$cost - budget > 1e-13 * (abs(budget) + savings))
  matched <- solve_draws(
    cost[, over, drop = FALSE], effect[, over, drop = FALSE], rules, outturn$cost[over], limits
  )
  warn_draws(informed, matched, draw[rows[1, ]], over)

  totals <- new_frame(list(
    budget = budget, draws = ncol(rows), spent = plan$spent, effect = plan$effect,
    overspend_probability = length(over) / ncol(rows), informed_effect = mean(informed$effect),
    evpi = mean(pmax(replace(informed$effect, over, matched$effect) - outturn$effect, 0)),
    optimal = !any(c(plan$outcome, informed$outcome, matched$outcome) %in% c("time", "memory"))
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

# The outcome, effect and bound of each column of `cost` and `effect`, and how often each row is
# funded. Work goes out in rounds of one batch a worker, so that progress shows between them.
solve_draws <- function(cost, effect, rules, budgets, limits) {
  workers <- worker_count()
  draws <- seq_along(budgets)
  size <- ceiling(min(length(draws) / workers, 1e5 / nrow(cost)))
  batches <- unname(split(draws, (draws - 1) %/% size))
  rounds <- split(batches, (seq_along(batches) - 1) %/% workers)
  batch_of <- function(j) list(cost = c(cost[, j]), effect = c(effect[, j]), budgets = budgets[j])
  solved <- vector("list", length(rounds))
  for (k in cli::cli_progress_along(rounds, "Solving draws")) {
    work <- lapply(rounds[[k]], batch_of)
    solved[[k]] <- map_on_workers(work, solve_batch, rules = rules, limits = limits)
  }
  part <- function(name) lapply(unlist(solved, recursive = FALSE), `[[`, name)
  list(
    outcome = unlist(part("outcome")), effect = as.double(unlist(part("effect"))),
    bound = unlist(part("bound")), funded = Reduce(`+`, part("funded"))
  )
}

solve_batch <- function(batch, rules, limits) {
  keys <- new_frame(list(), length(batch$budgets))
  solved <- solve_budget(
    stacked_problem(batch$cost, batch$effect, rules, keys), batch$budgets, limits
  )
  c(
    solved[c("outcome", "effect", "bound")],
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
  say(result_details(x)$title, ", over ", format_number(totals$draws), " draws")
  say(
    "Expects to spend ", format_number(totals$spent, 6), " of ", format_number(totals$budget, 6),
    " for an effect of ", format_number(totals$effect, 6), ", and overspends in ",
    format_number(100 * totals$overspend_probability, 3),
    "% of draws. Perfect information would add ",
    format_number(totals$evpi), " to the effect.",
    if (!totals$optimal) " Not every search was proved."
  )
  cat("\n")
  print_rows(x, n)
}

#' @export
plot_result.lifeyears_uncertain_allocation <- function(x, ...) {
  names <- as.character(x$programme)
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
