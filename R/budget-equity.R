#' Spend a budget on the greatest equally distributed health
#'
#' Chooses whole programmes for the greatest gain in equally distributed equivalent health
#' ([ede()]), and says how much total health that fairness costs. Fixed equity weights cannot do
#' this, since each programme that is funded changes who is worst off.
#'
#' Costs and gains may have any sign, and the budget is met as in [allocate()]. Under Atkinson's
#' index no plan may leave a group without health: 1e-12 of what it had counts as none. The budget
#' is the only opportunity cost, so a `burden` in `groups` plays no part.
#'
#' The search is exact, and proves its plan to a relative gap of 1e-9 of `ede_gain`; where gains and
#' harms all but cancel, to the rounding of the largest of them. It is slowest where the plan can
#' make many groups equal, and either the aversion is in the thousands or gains follow costs almost
#' exactly. If it meets `time_limit` it returns the best plan found, with its bound,
#' `optimal = FALSE` and a warning.
#'
#' @section Ties:
#' Of plans whose `ede_gain` differs only by rounding you get the cheapest, and then the one that
#' funds the first programme in which they differ. Where many thousands of plans tie, or time runs
#' out, you get the first that was proved best. At great aversion the better off may weigh less than
#' rounding, so any money that is left then goes to the most health that takes from no group.
#' Choosing among ties can take about three times as long as the proof, within `time_limit`.
#'
#' @inheritParams equity_impact
#' @param budget (`numeric(1)`) The most to spend; it may be negative or `Inf`.
#' @param aversion (`numeric(1)`) The aversion to inequality: finite and at least 0.
#' @param exclusive (column or `NULL`) Programmes with the same value exclude each other. `NA` or an
#'   empty string stands alone. All rows of a programme must agree.
#' @param required (logical column or `NULL`) Programmes that must be funded. All rows of a
#'   programme must agree.
#' @param time_limit (`numeric(1)`) Seconds for the search, which gets a few hundredths whatever the
#'   limit.
#' @return A [result][lifeyears_result] with a row for each `programme`, sorted: its total `cost`
#'   and `gain`, and `share`, which is 1 if it is funded and otherwise 0.
#'
#'   `summary()` has one row:
#'   * `spent`, `gain`: the plan's total cost and total gain.
#'   * `ede_gain`: the people times the change in equally distributed equivalent health.
#'   * `bound`: no plan has a greater `ede_gain`.
#'   * `optimal`: whether this plan is proved to be the best.
#'   * `gain_forgone`: what the plan with the most health, as [allocate()] finds it, gains beyond
#'     this one.
#'
#'   `plot()` shows each group's gain a head under this plan and under the one with the most health.
#'   `units = c("GBP", "QALY")` names the units.
#' @seealso [equity_impact()] for each programme on its own; `vignette("equity")`.
#' @examples
#' # Invented. After the first programme the north is no longer worse off.
#' groups <- data.frame(group = c("north", "south"), people = 1000, health = c(50, 52))
#' programmes <- data.frame(
#'   programme = c("Water", "Vaccines", "Clinics"), group = c("north", "north", "south"),
#'   gain = c(10000, 9900, 9000), cost = 1e6
#' )
#' plan <- allocate_equity(programmes, groups, budget = 2e6, aversion = 10)
#' plan
#' summary(plan)
#' @concept budget
#' @export
allocate_equity <- function(data, groups, budget, aversion, index = c("atkinson", "kolm"),
                            gain = "gain", cost = "cost", programme = "programme", group = "group",
                            exclusive = NULL, required = NULL, time_limit = 60) {
  data <- check_table(data)
  index <- check_choice(index, inequality_indices)
  budget <- check_budget(budget)
  aversion <- check_number(aversion, min = 0)
  limits <- search_limits(time_limit, memory_limit = 1024)
  tables <- read_equity_tables(data, groups, index, list(
    gain = enquo(gain), cost = enquo(cost), programme = enquo(programme), group = enquo(group)
  ))
  check_equity_reach(tables, aversion)
  rules <- funding_rules(data, enquo(exclusive), enquo(required))
  problem <- equity_problem(tables, rules, data, enquo(exclusive))
  healthiest <- healthiest_plan(problem, budget, limits)
  fairest <- fairest_plan(problem, tables, healthiest, budget, aversion, limits)

  total <- function(values) precise_sum(values[fairest$share == 1])
  gained <- total(problem$effect)
  forgone <- healthiest$effect - gained
  rounding <- 1e-14 * total(precise_col_sums(abs(tables$gain)))
  by_group <- function(plan) precise_row_sums(tables$gain[, plan$share == 1, drop = FALSE])
  people <- tables$population$people
  rows <- keyed_frame(
    tables$programmes, cost = problem$cost, gain = problem$effect, share = fairest$share
  )
  new_result(
    rows, "equity_allocation", "Whole programmes for the greatest equally distributed health",
    summary = new_frame(list(
      spent = total(problem$cost), gain = gained, ede_gain = fairest$worth, bound = fairest$bound,
      optimal = fairest$proved, gain_forgone = if (forgone > rounding) forgone else 0
    )),
    budget = budget, aversion = aversion, index = index,
    groups = new_frame(list(
      group = tables$population$name, health = tables$population$health,
      fairest = by_group(fairest) / people, healthiest = by_group(healthiest) / people
    ))
  )
}

# No plan's worth may overflow.
check_equity_reach <- function(tables, aversion) {
  most <- precise_row_sums(abs(tables$gain))
  check_finite_equity(.Call(ly_equity_impacts, tables$population, most, aversion)$net_ede)
}

# As budget_problem() gives, with a row for each programme, from the `rules` of the rows of `data`.
equity_problem <- function(tables, rules, data, exclusive) {
  programmes <- tables$programmes
  ids <- group_ids(programmes)
  by_programme <- function(values, arg, shown = values) {
    firsts <- values[first_rows(programmes)]
    mixed <- which(ids %in% ids[values != firsts[ids]])
    if (length(mixed)) {
      abort_rows(
        arg, "must be the same in every row of a programme", mixed, shown,
        "Repeat it in each of the programme's rows."
      )
    }
    firsts
  }
  rules <- list(
    set = by_programme(rules$set, "exclusive", column_values(data, exclusive, "exclusive")),
    required = by_programme(rules$required, "required", rules$required == 1)
  )
  forced <- rules$set[rules$required == 1]
  clash <- which(rules$required == 1 & rules$set %in% forced[duplicated(forced) & forced > 0])
  if (length(clash)) {
    abort_rows(
      "required", "holds programmes that exclude each other, so no plan can fund them all",
      which(ids %in% clash), programmes$keys$programme[ids],
      "Require at most one programme of each {.arg exclusive} set."
    )
  }
  whole <- group_rows(programmes$keys, NULL)
  # Ties go by name, since the rounding of totals depends on their units.
  if (length(rules$set)) whole$order <- order(rules$set)
  c(whole, list(cost = tables$cost, effect = precise_col_sums(tables$gain)), rules)
}

# It may take half of the time.
healthiest_plan <- function(problem, budget, limits) {
  limits$deadline <- Sys.time() + (as.double(limits$deadline) - as.double(Sys.time())) / 2
  plan <- suppressWarnings(best_plans(problem, budget, limits), classes = "lifeyears_warning")
  if (plan$outcome != "best") {
    ly_warn(c(
      "The search for the plan with the most health met its {plan$outcome} limit.",
      i = "{.field gain_forgone} may be {format_number(plan$bound - plan$effect, 3)} too low.",
      i = if (plan$outcome == "time") "Raise {.arg time_limit} to search further."
    ))
  }
  plan
}

# `listing` is that of src/core/budget/equity.h: it changes the time taken, not the plan.
fairest_plan <- function(problem, tables, healthiest, budget, aversion, limits, listing = 4096L) {
  frame <- environment()
  progress <- NULL
  out_of_time <- function() {
    progress <<- progress %||% cli::cli_progress_bar(
      format = "{cli::pb_spin} Proving the fairest plan: {cli::pb_elapsed}", .envir = frame
    )
    cli::cli_progress_update(id = progress, .envir = frame)
    Sys.time() >= limits$deadline
  }
  rank <- problem$order
  rows <- lapply(c(problem[c("cost", "effect", "set", "required")], healthiest["share"]), `[`, rank)
  plan <- .Call(
    ly_allocate_fairly, c(rows, list(gain = tables$gain[, rank], rank = rank)), tables$population,
    list(
      budget = budget, aversion = aversion, listing = listing, bytes = limits$megabytes * 2^20,
      out_of_time = out_of_time
    )
  )
  check_fairest(plan, problem)
  plan$share[rank] <- plan$share
  plan
}

check_fairest <- function(plan, problem) {
  if (!plan$found) {
    ly_abort(c(
      if (plan$proved) {
        "Every plan that fits the {.arg budget} leaves some group no health."
      } else {
        "The search met its time limit before it found a plan that leaves every group some health."
      },
      i = "Atkinson's index needs positive health. Check {.arg gain} and {.arg groups}.",
      i = paste0(
        if (!plan$proved) "Raise {.arg time_limit} or the budget" else "Raise the budget",
        if (any(problem$required == 1)) ", make fewer programmes {.arg required}",
        ", or use {.code index = \"kolm\"}."
      )
    ))
  }
  if (!plan$proved) {
    ly_warn(c(
      "The search met its time limit, so the plan is not proved best.",
      i = "A better one could add at most {format_number(plan$bound - plan$worth, 3)} to its
           {.field ede_gain}.",
      i = "Raise {.arg time_limit} to search further."
    ))
  }
}
