#' Spend a budget on the greatest effect
#'
#' Chooses the rows to fund. Costs and effects may have any sign: a harmful saving is taken when the
#' money does more good elsewhere.
#'
#' @section Methods:
#' * `"optimal"` funds whole rows for the greatest total effect, proved to a relative gap of 1e-9.
#'   The solver is exact for the 0/1 and the multiple-choice knapsack problem. If it meets
#'   `time_limit` or `memory_limit` it returns the best plan found, with its bound,
#'   `optimal = FALSE` and a warning. See Ties.
#' * `"ranked"` is the league table. It starts from the cheapest plan (the required rows and all
#'   savings), takes steps in order of their incremental cost per effect, the cheaper first at a
#'   tie, and stops at the first that does not fit. A committee would go on to smaller ones that do,
#'   so a comparison with this rule flatters `"optimal"`.
#' * `"divisible"` also takes the part of that step that fits, which is the best plan when rows can
#'   be funded in part.
#'
#' A total that passes the budget only by rounding fits: by at most 1e-13 of the budget and the
#' savings. For equity or severity weights, multiply them into `effect`.
#'
#' @section Ties:
#' Of the plans with the greatest effect you get the cheapest, so no money is spent for nothing.
#' Effects, costs and ratios that differ only by rounding count as equal. Plans that tie in cost too
#' are told apart by the contents of their rows, names first, so the plan does not depend on units
#' or on the order of the rows.
#'
#' Every plan is checked against the budget, `exclusive` and `required` before it is returned. Where
#' gains and harms all but cancel, the proof holds to the rounding of the largest of them.
#'
#' @param data (`data.frame`) A row for each programme. A column called `exclusive` or `required` is
#'   used only if that argument names it, and otherwise gives a warning.
#' @param budget (`numeric` or `character(1)`) The most to spend; it may be negative or `Inf`. With
#'   `by`, each group gets this much. For budgets that differ, give numbers named by the values of
#'   one `by` column, or the name of a column that holds each group's budget.
#' @param cost,effect (column of numbers) Each row's total cost and total effect.
#' @param exclusive (column or `NULL`) Rows with the same value exclude each other. `NA` or an empty
#'   string stands alone.
#' @param required (logical column or `NULL`) Rows that must be funded.
#' @param method (`character(1)`) See Methods.
#' @param by (`character` or `NULL`) Columns whose groups each have their own budget.
#' @param time_limit (`numeric(1)`) Seconds for the search, in all groups together. Each group gets
#'   a few milliseconds whatever the limit.
#' @param memory_limit (`numeric(1)`) Megabytes for the partial plans that the search keeps.
#' @param programme (column or `NULL`) Names for prints and plots. By default, the first column of
#'   text that has no repeats, else row numbers.
#' @return A [result][lifeyears_result]: the input rows, in order, with `share`, from 0 to 1.
#'
#'   `summary()` has a row for each group: `by`, `budget`, `spent`, `effect`, `bound` (no plan has a
#'   greater effect), `optimal` (whether this plan is proved to be the best) and `threshold` (the
#'   cost per effect of the first step of the league table that does not fit; `Inf` if all fit).
#'
#'   `plot()` shows each row's cost and effect, and whether it is funded: as named bars in order of
#'   cost per effect, or past 40 rows as points.
#' @seealso [switching_values()], [appraise()], [budget_curve()], [allocate_draws()], and
#'   [benefit_package()] for several limits at once.
#' @examples
#' plan <- allocate(colignatus_cases, 15, effect = life_gain(age, untreated, treated))
#' plan
#' summary(plan)
#'
#' # The league table leaves money unspent, and gains less
#' summary(allocate(colignatus_cases, 15,
#'   effect = life_gain(age, untreated, treated), method = "ranked"
#' ))
#' @concept budget
#' @export
allocate <- function(data, budget, cost = "cost", effect = "effect", exclusive = NULL,
                     required = NULL, method = c("optimal", "ranked", "divisible"), by = NULL,
                     time_limit = 60, memory_limit = 1024, programme = NULL) {
  discounting <- if (!missing(data)) impact_discounting(data)
  data <- check_table(data, by)
  method <- check_choice(method, allocation_methods)
  limits <- search_limits(time_limit, memory_limit)
  groups <- group_rows(data, by)
  check_keys_kept(names(groups$keys), "share")
  budget <- group_budgets(budget, data, groups)
  cost <- column_numbers(data, enquo(cost), "cost")
  effect <- column_numbers(data, enquo(effect), "effect")
  rules <- funding_rules(data, enquo(exclusive), enquo(required), enquo(programme))
  problem <- budget_problem(cost, effect, rules, groups, c(list(rules$names), data))
  solved <- best_plans(problem, budget, limits, method)

  new_result(
    input_rows_with(data, share = solved$share), "allocation", allocation_titles[[method]],
    summary = keyed_frame(groups, !!!allocation_totals(solved, budget)), by = names(groups$keys),
    plane = list(cost = cost, effect = effect, names = rules$names),
    discounting = discounting %||% taken_as_given()
  )
}

allocation_totals <- function(solved, budget) {
  list(
    budget = budget, spent = solved$spent, effect = solved$effect, bound = solved$bound,
    optimal = solved$outcome == "best", threshold = solved$threshold
  )
}

group_budgets <- function(budget, data, groups) {
  check_supplied(budget)
  if (rlang::is_string(budget)) {
    column <- column_values(data, rlang::quo(!!budget), "budget")
    return(rep_len(one_for_each_group(check_budgets(column), groups, "budget"), groups$count))
  }
  if (length(groups$keys) != 1 || is.null(names(budget))) {
    return(rep(check_budget(budget), groups$count))
  }
  group <- match_labels(names(budget), groups$keys[[1]])
  unmatched <- c(
    key_labels(groups$keys[[1]])[!seq_len(groups$count) %in% group],
    names(budget)[is.na(group) | duplicated(group)]
  )
  if (length(unmatched)) {
    ly_abort(c(
      "A named {.arg budget} must name each group of {.arg by} once.",
      x = "See {list_first(unique(unmatched))}."
    ))
  }
  check_budgets(budget)[order(group)]
}

check_budgets <- function(budget, arg = "budget") {
  check_numbers(budget, arg, above = -Inf, allow_na = FALSE, allow_infinite = TRUE)
}
