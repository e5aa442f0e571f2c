#' The best benefit package under several limits
#'
#' Chooses how far to cover each intervention so that the total effect is as large as it can be
#' within a drug budget, the time of each kind of staff, or any other limits. With one limit and no
#' other rules, [allocate()] is faster. Needs the Rglpk package.
#'
#' @details
#' A row's effect and its use of each resource are totals for covering all of its people. Covering
#' a share of them gives that share of each. To count costs that no limit covers, make `effect` the
#' net health benefit, as in `dalys - cost / threshold`.
#'
#' @section Task shifting:
#' Give an intervention a row for each way of delivering it, say by a pharmacist or by a nurse, and
#' the same value of `intervention`. Its coverage is the sum of its rows' shares. That sum is at
#' least their `min_share` and at most their largest `max_share`, and each row keeps to its own
#' `max_share` too. The rows must agree in `min_share`, `people` and `divisible`. In `substitutes`
#' and `complements`, any one of them stands for the whole intervention. An intervention that is
#' not divisible is delivered in one way only.
#'
#' @section Accuracy:
#' The problem is scaled, so no result depends on units, and solved by GLPK. Its answer is checked
#' against every limit and rule, to 1e-9 of the amounts involved. The total effect is best to about
#' 1e-7, or 1e-5 if some rows are whole. Of packages with the same effect you get the one that uses
#' least of the resources in `limits`, each counted as a share of what all rows would use, as far
#' as GLPK's tolerances can tell. The order of the rows does not matter. If no package is feasible,
#' the error names the limits or rules at fault.
#' Amounts above 1e100 are refused. GLPK cannot be interrupted, but stops at `time_limit`.
#'
#' @param data (`data.frame`) A row for each intervention, or for each way of delivering one.
#' @param effect (column) The effect of full coverage, such as DALYs averted. It may be negative.
#' @param limits (named `numeric`) The most that may be used of each resource, as
#'   `c(column = limit)`. `Inf` switches a limit off, and its use is still reported.
#' @param min_share,max_share (column) The floor and the cap of coverage, from 0 to 1.
#' @param people (column) The number of people at full coverage. Only `substitutes` and
#'   `complements` use it.
#' @param substitutes (`list`) Vectors of row numbers, each a set of interventions for the same
#'   people. The people covered in a set are at most its largest `people * max_share`. Sets may
#'   overlap.
#' @param complements (`NULL` or `data.frame`) The columns `base` and `dependent` (row numbers) and
#'   `ratio`. The people covered by a dependent are at most `ratio` times those covered by its base.
#' @param divisible (column) `TRUE` or `FALSE`, or 1 or 0. A row that is not divisible is funded
#'   whole, at its `max_share`, or not at all; any floor above 0 then funds it.
#' @param intervention (`NULL` or column) Rows with the same value are ways of delivering one
#'   intervention. `NA` or an empty string stands alone.
#' @param time_limit (`numeric(1)`) Seconds for each run of the solver. If they run out, you get the
#'   best package so far, with a warning.
#' @return A [lifeyears_result]: the input rows, in order, with `share`, the coverage from 0 to 1.
#'
#'   `summary()` has a row for each `resource`, with its `limit`, the amount `used` and its
#'   `marginal_value`: the effect gained for each extra unit, if the limit rose by a millionth.
#'   That is 0 for a resource with some to spare, and `NA` if any row is not divisible, since the
#'   effect then rises in steps. The columns `effect` (the package's total) and `optimal` are the
#'   same in every row.
#'   `plot()` shows the share of each limit that is used, and `plot(x, type = "funded")` the
#'   share of each row that is funded.
#' @seealso `vignette("benefit-package")`
#' @examplesIf rlang::is_installed("Rglpk")
#' # Invented figures. Nurses can give the tablets too, but take longer.
#' services <- data.frame(
#'   service = c("Vaccine", "Tablets", "Tablets", "Surgery"),
#'   dalys = c(900, 600, 600, 500),
#'   drugs = c(30, 40, 40, 60),
#'   nurses = c(50, 0, 30, 40),
#'   pharmacists = c(0, 20, 0, 5)
#' )
#' package <- benefit_package(
#'   services, dalys, c(drugs = 100, nurses = 80, pharmacists = 10),
#'   max_share = 0.9, intervention = service
#' )
#' package
#' summary(package)
#' @examplesIf rlang::is_installed(c("Rglpk", "ggplot2"))
#' plot(package)
#' plot(package, type = "funded")
#' @concept budget
#' @export
benefit_package <- function(data, effect, limits, min_share = 0, max_share = 1, people = 1,
                            substitutes = list(), complements = NULL, divisible = TRUE,
                            intervention = NULL, time_limit = 60) {
  data <- check_table(data)
  effect <- package_amounts(column_numbers(data, enquo(effect), "effect"), "effect")
  resources <- package_resources(data, limits)
  coverage <- package_coverage(
    data, enquo(min_share), enquo(max_share), enquo(people), enquo(divisible), enquo(intervention)
  )
  warn_unused_coverage(data, length(substitutes) > 0 || length(complements) > 0)
  problem <- c(
    list(effect = effect, time_limit = check_number(time_limit, above = 0, allow_infinite = TRUE)),
    coverage_bounds(coverage),
    list(rules = c(
      limit_rules(resources), delivery_rules(coverage), substitute_rules(substitutes, coverage),
      complement_rules(complements, coverage)
    ))
  )
  rlang::check_installed("Rglpk", "to solve a benefit package.")
  contents <- c(list(-effect), resources$use, coverage[c("min_share", "max_share", "people")], data)
  rows <- order_by_contents(list(), contents, seq_along(effect))
  problem <- reorder_package(problem, rows)
  resources$use <- lapply(resources$use, `[`, rows)
  answer <- solve_package(problem, resources)
  new_result(
    input_rows_with(data, share = answer$share[order(rows)]), "benefit_package", "Benefit package",
    summary = package_summary(problem, resources, answer), max_share = coverage$max_share
  )
}

solve_package <- function(problem, resources) {
  answer <- best_package(problem)
  if (is.null(answer)) abort_infeasible_package(problem)
  if (answer$optimal) answer <- cheapest_package(problem, answer, resource_cost(resources))
  if (!keeps_bounds(problem, answer$share)) abort_unsolved_package()
  if (!answer$optimal || !answer$cheapest) {
    ly_warn(c(
      "The package keeps every limit, but was not proved
       {if (answer$optimal) 'the cheapest of the best' else 'best'} within {.arg time_limit}.",
      i = "Allow more time, or make more rows {.arg divisible}."
    ))
  }
  answer
}

# Each resource counts as a share of what all rows would use, so that its unit does not matter.
resource_cost <- function(resources) {
  shares <- lapply(resources$use, function(use) {
    size <- precise_sum(abs(use))
    if (isTRUE(size > 0)) use / size else numeric(length(use))
  })
  Reduce(`+`, shares)
}

warn_unused_coverage <- function(data, counts_people, frame = parent.frame()) {
  warn_of_unused_column(data, "min_share", frame = frame)
  warn_of_unused_column(data, "max_share", frame = frame)
  warn_of_unused_column(data, "divisible", function(x) !all(x %in% c(1, "TRUE")), frame)
  warn_of_unused_column(data, "intervention", function(x) anyDuplicated(x[!is_blank(x)]), frame)
  warn_of_unused_column(data, "people", function(x) counts_people && any(x != x[1]), frame)
}

package_summary <- function(problem, resources, answer) {
  count <- length(resources$limit)
  marginal_value <- rep(NA_real_, count)
  if (answer$optimal && !any(problem$whole)) {
    limited <- is.finite(resources$limit)
    marginal_value[!limited] <- 0
    marginal_value[limited] <- marginal_values(problem, answer$share)
  }
  new_frame(list(
    resource = resources$name, limit = resources$limit,
    used = vapply(resources$use, function(use) precise_sum(use * answer$share), 1),
    marginal_value = marginal_value,
    effect = rep(precise_sum(problem$effect * answer$share), count),
    optimal = rep(answer$optimal, count)
  ))
}
