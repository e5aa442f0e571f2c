#' Which programmes to start, and when, under a budget for each year
#'
#' Chooses the programmes to fund and the year in which each starts, so that the total discounted
#' effect is as large as it can be and no year spends more than it has. A programme is funded whole,
#' for all of its years, or not at all. Needs the Rglpk package.
#'
#' @section The model:
#' A programme that starts in year `s` pays and gains its own year `j` in year `s + j - 1`. An
#' effect in year `y` weighs `discount_factor(y - 1, discount)`. Costs are not discounted, since
#' each is paid from its year's budget. Both may have any sign: a saving adds to that year's money.
#'
#' The last budget holds for all later years, so a late start hides no cost. With `carry_over`,
#' spending to date may not pass the budgets to date: money can be saved, without interest, but not
#' borrowed.
#'
#' Do not discount an effect twice. Give each year's effect as it is worth in that year. For people
#' who are treated in a year and gain for life, that is [health_impact()]'s total, which is
#' discounted to the year of treatment; `discount` takes it from there to year 1. The two steps
#' equal one only at a constant rate. `vignette("several-years")` shows what to do otherwise.
#'
#' @section Accuracy and ties:
#' GLPK does the search, and its answer is checked against your own numbers. A total may pass its
#' budget only by rounding: by 1e-13 of the budget and the savings. An `optimal` plan is the best to
#' about 1e-9 of its effect, or of the largest gain where gains and harms all but cancel. Amounts
#' above 1e100 are refused.
#'
#' Of the plans with the best effect you get the cheapest, and of those the one whose starting years
#' have the least sum. That is proved for up to 100 possible starts, all programmes together. With
#' more, no one programme can be moved, added, dropped or swapped for another to make the plan as
#' good and cheaper or earlier. Neither the order of the rows nor the units matter.
#'
#' The proof can take very long from a few dozen programmes on, above all without `carry_over`. At
#' `time_limit` you get the best plan found, which may differ from run to run, and a warning that
#' says how much more any plan could gain. GLPK cannot be interrupted.
#'
#' @param data (`data.frame`) A row for each programme and year of its own life.
#' @param budgets (`numeric`) The most to spend in years 1, 2 and so on. `Inf` sets no limit. A
#'   budget below 0 demands savings; the last may be so only if no programme can run past it.
#' @param cost,effect (column of numbers) The programme's cost and effect in that year.
#' @param programme (column) The programme's name.
#' @param year (column of numbers) The year of the programme's own life: 1, 2 and so on, without
#'   gaps or repeats.
#' @param earliest,latest (column of numbers) The first and the last year in which the programme may
#'   start, from 1 to 200. These, `exclusive` and `required` are the same in all of its rows.
#' @param exclusive (column or `NULL`) Programmes with the same value exclude each other. `NA` or an
#'   empty string stands alone.
#' @param required (logical column or `NULL`) Programmes that must start in some year. If they
#'   cannot, the error names those at fault and the years that run short.
#' @param carry_over (`logical(1)`) Whether unspent money passes to the next year.
#' @param discount (`lifeyears_discount` or `numeric(1)`) A [discount] object or an annual effective
#'   rate, for the effects.
#' @param time_limit (`numeric(1)`) Seconds for the search.
#' @return A [result][lifeyears_result] with a row for each `programme`, sorted: its `start`, and
#'   the total `cost` and discounted `effect` that it adds to the plan. If it is not funded, these
#'   are `NA`, 0 and 0.
#'
#'   `summary()` is the budget impact table. It has a row for each `year` until both `budgets` and
#'   the funded programmes have ended, with the `budget`, the amount `spent` and that `carried` on
#'   to the next year (0 without `carry_over`). The plan's total `effect` and whether it is proved
#'   `optimal` are the same in every row.
#'
#'   `plot()` shows the schedule above each year's spending against its budget. Its option `units`,
#'   such as `c("GBP", "QALY")`, names the unit of cost.
#' @seealso `vignette("several-years")`; [allocate()] for one budget, and [benefit_package()] for
#'   several resources.
#' @examplesIf rlang::is_installed("Rglpk")
#' # Invented figures. A clinic is built in its first year, and treats people from its second.
#' programmes <- data.frame(
#'   programme = rep(c("North clinic", "South clinic", "Screening"), each = 3), year = 1:3,
#'   cost = c(8, 2, 2, 8, 2, 2, 3, 3, 3), effect = c(0, 10, 10, 0, 9, 9, 2, 2, 2)
#' )
#' plan <- allocate_years(programmes, budgets = c(10, 10, 8), discount = 0.03)
#' plan
#' summary(plan)
#'
#' # Smaller budgets can still build, by saving up
#' allocate_years(programmes, c(6, 6, 6), carry_over = TRUE, discount = 0.03)
#' @examplesIf rlang::is_installed(c("Rglpk", "ggplot2"))
#' plot(plan)
#' @concept budget
#' @export
allocate_years <- function(data, budgets, cost = "cost", effect = "effect", programme = "programme",
                           year = "year", earliest = 1, latest = length(budgets), exclusive = NULL,
                           required = NULL, carry_over = FALSE, discount = 0, time_limit = 60) {
  data <- check_table(data)
  budgets <- check_yearly_budgets(budgets)
  check_flag(carry_over)
  spec <- as_discount(discount)
  time_limit <- check_number(time_limit, above = 0, allow_infinite = TRUE)
  programmes <- yearly_programmes(data, list(
    cost = enquo(cost), effect = enquo(effect), programme = enquo(programme), year = enquo(year),
    earliest = enquo(earliest), exclusive = enquo(exclusive), required = enquo(required),
    # A column called `budgets` must not stand in for the argument.
    latest = if (missing(latest)) rlang::quo(!!length(budgets)) else enquo(latest)
  ))
  warn_unused_year_rules(data, programmes, length(budgets))
  if (!isNamespaceLoaded("Rglpk")) rlang::check_installed("Rglpk", "to plan over several years.")
  all_budgets <- budgets_to_horizon(budgets, programmes)
  starts <- programme_starts(programmes, length(all_budgets), spec)
  schedule <- years_schedule(programmes, starts, all_budgets, carry_over)
  found <- best_schedule(schedule, time_limit)
  if (is.null(found$plan)) {
    if (found$proved) abort_infeasible_years(schedule, programmes, carry_over, time_limit)
    abort_unsolved_years()
  }
  funded <- lapply(starts, `[`, sort(found$plan[schedule$start[found$plan] > 0]))
  years <- max(length(budgets), funded$start + programmes$life[funded$programme] - 1)
  impact <- budget_impact(programmes, funded, all_budgets[seq_len(years)], carry_over)
  total <- precise_sum(funded$effect)
  warn_unproved_years(found, found$bound * max(abs(starts$effect)) - total, total)
  each <- function(x, unfunded) replace(rep(unfunded, length(programmes$life)), funded$programme, x)
  new_result(
    new_frame(list(
      programme = programmes$name, start = each(funded$start, NA_integer_),
      cost = each(funded$cost, 0), effect = each(funded$effect, 0)
    )),
    "years", "Plan over several years",
    summary = with_columns(impact, effect = rep(total, years), optimal = rep(found$proved, years)),
    life = programmes$life, carry_over = carry_over, discounting = describe_discounting(spec)
  )
}

warn_unused_year_rules <- function(data, programmes, years, frame = parent.frame()) {
  joins_programmes <- function(x) {
    named <- !is_blank(x)
    any(programmes$of_row[named] != programmes$of_row[match(x, x)][named])
  }
  requires <- function(x) any(!is_blank(x) & !x %in% c(0, "FALSE"))
  warn_of_unused_column(data, "earliest", frame = frame)
  warn_of_unused_column(data, "latest", function(x) !all(is_blank(x) | x %in% years), frame)
  warn_of_unused_column(data, "exclusive", joins_programmes, frame)
  warn_of_unused_column(data, "required", requires, frame)
}

# Each year's spending, added up afresh from the user's costs and held to the budgets once more.
budget_impact <- function(programmes, funded, budgets, carry_over) {
  costs <- in_plan_years(programmes$cost, funded, length(budgets))
  spent <- precise_row_sums(costs)
  limited <- if (carry_over) cumsum(budgets == Inf) == 0 else budgets < Inf
  to_date <- function(x) if (carry_over) precise_cumsum(x[limited]) else x[limited]
  left <- to_date(budgets - spent)
  rounding <- 2 * budget_rounding * to_date(abs(budgets) + precise_row_sums(abs(costs)))
  if (any(left < -rounding)) abort_unsolved_years()
  carried <- rep(if (carry_over) Inf else 0, length(budgets))
  if (carry_over) carried[limited] <- ifelse(left > 1e-2 * rounding, left, 0)
  new_frame(list(year = seq_along(budgets), budget = budgets, spent = spent, carried = carried))
}

abort_unsolved_years <- function() {
  ly_abort(c(
    "GLPK neither found a plan that keeps every budget and rule, nor proved that there is none.",
    i = "Raise {.arg time_limit}, or look for amounts in {.arg cost} that differ vastly in size."
  ))
}

warn_unproved_years <- function(found, shortfall, total) {
  if (!found$proved) {
    ly_warn(c(
      "The plan keeps every budget, but was not proved best within the time limit.",
      i = "A better one could add at most {format_number(shortfall, 3)} to its effect of
           {format_number(total)}.",
      i = "Raise {.arg time_limit}, or allow fewer starts."
    ))
  } else if (!found$settled) {
    ly_warn(c(
      "The search met its time limit after proving the best effect.",
      i = "A cheaper or earlier plan may have the same: raise {.arg time_limit} to search further."
    ))
  }
}
