# What allocate(), appraise(), budget_curve() and allocate_draws() share: a table's programmes in
# the form that src/budget_allocate.c reads, and the call to the solver.

# The columns that say which rows may be funded together, and what to call them. The arguments
# after `data` are quosures.
funding_rules <- function(data, exclusive, required, programme = rlang::quo(NULL)) {
  list(
    set = column_sets(data, exclusive, "exclusive"),
    required = column_flags(data, required, "required", optional = TRUE),
    names = column_values(data, programme, "programme", optional = TRUE) %||% naming_column(data)
  )
}

# The first column of text that has no repeats.
naming_column <- function(data) {
  Find(function(x) (is.character(x) || is.factor(x)) && !anyNA(x) && !anyDuplicated(x), data)
}

programme_names <- function(names, rows) {
  if (!is.null(names)) {
    return(as.character(names[rows]))
  }
  replace(sprintf("row %d", rows), is.na(rows), NA)
}

# `groups` with the programmes added, and the rows of a set made neighbours.
budget_problem <- function(cost, effect, rules, groups) {
  if (!is.null(rules$set)) {
    ids <- group_ids(groups)
    groups$order <- order(ids, rules$set, method = "radix")
    forced <- which(rules$required == 1 & rules$set > 0)
    sets <- if (length(forced)) dense_ranks(list(ids[forced], rules$set[forced]))
    if (anyDuplicated(sets)) {
      abort_rows(
        "required", "holds rows that exclude each other, so no plan can fund them all",
        forced[sets %in% sets[duplicated(sets)]],
        mend = "Require at most one row of each {.arg exclusive} set."
      )
    }
  }
  c(groups, list(cost = cost, effect = effect, set = rules$set, required = rules$required))
}

# A problem with one group for each of `count` copies of the rows, which are ruled by `rules`.
stacked_problem <- function(cost, effect, rules, keys) {
  size <- length(effect) %/% nrow(keys)
  copy <- function(x) if (!is.null(x)) rep(x, nrow(keys))
  rules <- list(set = copy(rules$set), required = copy(rules$required))
  groups <- list(
    order = seq_along(effect), start = size * 0:nrow(keys), keys = keys, count = nrow(keys)
  )
  budget_problem(rep_len(cost, length(effect)), effect, rules, groups)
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
allocation_outcomes <- c("best", "time", "memory", "unproved", "over_budget", "too_wide")

# A share for each row, and for each group its outcome, spent, effect, bound and threshold.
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
    method = match(method, allocation_methods) - 1L, bytes = limits$megabytes * 2^20,
    out_of_time = out_of_time
  )
  solved <- .Call(ly_allocate_budget, problem, budget, settings)
  solved$outcome <- allocation_outcomes[solved$outcome]
  check_span(solved$outcome == "too_wide")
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
}
