# What allocate(), appraise(), budget_curve() and allocate_draws() share: a table's programmes in
# the form that src/budget_allocate.c reads, and the call to the solver.

# The columns that say which rows may be funded together, and what to call them. The arguments
# after `data` are quosures of the caller's own arguments.
funding_rules <- function(data, exclusive, required, programme = rlang::quo(NULL)) {
  frame <- parent.frame()
  warn_of_unused_column(data, "exclusive", function(x) anyDuplicated(x[!is_blank(x)]), frame)
  requires <- function(x) any(!is_blank(x) & !x %in% c(0, "FALSE"))
  warn_of_unused_column(data, "required", requires, frame)
  list(
    set = column_sets(data, exclusive, "exclusive"),
    required = column_flags(data, required, "required", optional = TRUE),
    names = column_values(data, programme, "programme", optional = TRUE) %||% naming_column(data)
  )
}

programme_names <- function(names, rows) {
  if (!is.null(names)) {
    return(key_labels(names[rows]))
  }
  replace(sprintf("row %d", rows), is.na(rows), NA)
}

# `groups` with the programmes added. The solver settles ties by the order of its rows, so they are
# sorted by set, cost and effect, and then by the list of columns `others`.
budget_problem <- function(cost, effect, rules, groups, others = list()) {
  check_required_sets(rules, groups)
  columns <- list(cost = cost, effect = effect, set = rules$set, required = rules$required)
  problem <- c(groups, columns)
  sorted <- .Call(ly_order_programmes, problem)
  problem$order <- sorted$order
  twins <- which(sorted$twin > 0)
  if (length(twins)) {
    rows <- sorted$order[twins]
    runs <- list(data.table::rleid(sorted$twin[twins]))
    problem$order[twins] <- rows[order_by_contents(runs, c(list(rules$required), others), rows)]
  }
  problem
}

# The order of some `rows` by the vectors `first`, and then by whichever of `columns` can be sorted.
order_by_contents <- function(first, columns, rows) {
  sortable <- function(x) {
    typeof(x) %in% c("logical", "integer", "double", "character") && is.null(dim(x))
  }
  keys <- take_rows(Filter(sortable, unname(as.list(columns))), rows)
  order(dense_ranks(c(first, keys)), method = "radix")
}

# An ungrouped problem to be solved once for each row of `keys`. `effect` holds a version of its
# column for each of those in turn, and so may `cost`.
problem_versions <- function(problem, keys, effect, cost = problem$cost) {
  changes <- list(keys = keys, count = nrow(keys), cost = cost, effect = effect)
  replace(problem, names(changes), changes)
}

check_required_sets <- function(rules, groups) {
  forced <- which(rules$required == 1 & rules$set > 0)
  sets <- if (length(forced)) dense_ranks(list(group_ids(groups)[forced], rules$set[forced]))
  if (anyDuplicated(sets)) {
    abort_rows(
      "required", "holds rows that exclude each other, so no plan can fund them all",
      forced[sets %in% sets[duplicated(sets)]],
      mend = "Require at most one row of each {.arg exclusive} set."
    )
  }
}

check_budget <- function(budget) {
  check_number(budget, above = -Inf, allow_infinite = TRUE)
}

search_limits <- function(time_limit, memory_limit) {
  seconds <- check_number(time_limit, min = 0, allow_infinite = TRUE)
  list(
    deadline = Sys.time() + seconds,
    megabytes = check_number(memory_limit, above = 0, allow_infinite = TRUE)
  )
}

# In the order of ly_method and ly_outcome in src/core/budget/budget.h.
allocation_methods <- c("optimal", "ranked", "divisible")
solver_methods <- c(allocation_methods, "any_optimal")
allocation_outcomes <- c("best", "time", "memory", "unproved", "over_budget", "too_wide", "broken")

# A share for each row, and for each group its outcome, spent, effect, bound and threshold, and
# the outcome of the search for the `cheapest` plan with that effect.
solve_budget <- function(problem, budget, limits, method = "optimal") {
  frame <- environment()
  progress <- NULL
  out_of_time <- function() {
    progress <<- progress %||% cli::cli_progress_bar(
      format = "{cli::pb_spin} Proving the best plan: {cli::pb_elapsed}", .envir = frame
    )
    cli::cli_progress_update(id = progress, .envir = frame)
    Sys.time() >= limits$deadline
  }
  settings <- list(
    method = match(method, solver_methods) - 1L, bytes = limits$megabytes * 2^20,
    out_of_time = out_of_time
  )
  solved <- .Call(ly_allocate_budget, problem, budget, settings)
  solved$outcome <- allocation_outcomes[solved$outcome]
  solved$cheapest <- allocation_outcomes[solved$cheapest]
  check_span(solved$outcome == "too_wide")
  if (any(solved$outcome == "broken")) {
    ly_abort(c(
      "The plan that was found fails its check against the budget and the rules.",
      i = "Rounding can cause this where amounts in {.arg cost} differ vastly in size."
    ))
  }
  solved
}

check_span <- function(too_wide) {
  if (any(too_wide)) {
    ly_abort(c(
      "{.arg cost} and {.arg effect} span too many orders of magnitude to be compared.",
      i = "Together they may span 540. Set amounts that are next to nothing to 0."
    ))
  }
}

# solve_budget(), with an error for a budget that cannot be met and a warning at a limit.
best_plans <- function(problem, budget, limits, method = "optimal") {
  solved <- solve_budget(problem, budget, limits, method)
  over <- which(solved$outcome == "over_budget")
  if (length(over)) {
    k <- over[1]
    budget <- rep_len(budget, problem$count)
    has_required <- any(problem$required[group_members(problem, k)] == 1)
    cheapest <- if (has_required) "with the {.arg required} rows " else ""
    ly_abort(c(
      "No plan fits the {.arg budget} of {format_number(budget[k], 12)}{for_groups(problem, k)}.",
      x = paste0("The cheapest plan ", cheapest, "costs {format_number(solved$spent[k], 12)}."),
      i = if (has_required) "Raise the budget, or require less." else "Raise the budget."
    ))
  }
  warn_unproved(solved, problem)
  solved
}

warn_unproved <- function(solved, groups) {
  for (limit in intersect(c("time", "memory"), solved$outcome)) {
    k <- which(solved$outcome == limit)
    shortfall <- format_number(max(solved$bound[k] - solved$effect[k]), 3)
    ly_warn(c(
      "The search met its {limit} limit{for_groups(groups, k)}, so the plan is not proved best.",
      i = paste("A better one could add at most", shortfall, "to its effect."),
      i = "Raise {.arg {limit}_limit} to search further."
    ))
  }
  for (limit in intersect(c("time", "memory"), solved$cheapest)) {
    k <- which(solved$cheapest == limit)
    ly_warn(c(
      "The search met its {limit} limit{for_groups(groups, k)} after proving the best effect.",
      i = "A cheaper plan may have the same effect: raise {.arg {limit}_limit} to search further."
    ))
  }
}
