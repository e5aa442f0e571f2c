# One data set of a trial, as src/compare_trial.c takes it:
#   arm_start, unit_start  where each arm's people and units start, from 0, then their number
#   unit                   each person's unit, from 0: the cluster, or else the person
#   cost, effect           a regression: `values`, the outcome's `scale`, each column's `source`
#   estimate               the fit to the data as they are
# `people` is from trial_people(), and `set` is the number of one of its sets.
trial_design <- function(set, people) {
  rows <- sort_people(people, people$sets[[set]])
  arm <- people$arm[rows]
  cluster <- people$cluster[rows] %||% rows
  starts <- function(arm) c(0L, cumsum(tabulate(arm, length(people$arms))))
  where <- if (length(people$sets) > 1) paste(" in set", names(people$sets)[set]) else ""
  design <- list(
    arm_start = starts(arm), unit_start = starts(arm[!duplicated(cluster)]),
    unit = match(cluster, unique(cluster)) - 1L,
    cost = trial_regression("cost", people, rows, where),
    effect = trial_regression("effect", people, rows, where)
  )
  design$estimate <- fit_trial(design)
  check_identified(design, where)
  design
}

# People are put in order by their values, so that a seed draws the same ones from rows in any
# order. Values that differ only by rounding tie at first: other units may make them equal.
sort_people <- function(people, rows) {
  columns <- c(people[c("cost", "effect")], people$baselines[sort_names(people$baselines)])
  values <- lapply(unname(columns), `[`, rows)
  keys <- c(list(people$arm[rows]), lapply(values, rough_ranks), Filter(is.double, values))
  if (!is.null(people$cluster)) keys <- c(keys, list(people$cluster[rows]))
  rows[do.call(order, c(keys, method = "radix"))]
}

sort_names <- function(x) {
  order(as_utf8(as.character(names(x))), method = "radix")
}

rough_ranks <- function(values) {
  if (!is.double(values)) {
    return(dense_ranks(list(values)))
  }
  sorted <- sort(values, method = "radix")
  cumsum(c(TRUE, diff(sorted) > 1e-12 * max(abs(sorted))))[match(values, sorted)]
}

trial_regression <- function(outcome, people, rows, where) {
  baselines <- lapply(people$baselines[people$adjust[[outcome]]], `[`, rows)
  widths <- vapply(baselines, function(x) if (is.double(x)) 1 else length(unique(x)) - 1, 1)
  arg <- paste0("adjust_", outcome)
  for (name in names(baselines)) check_varies(baselines[[name]], name, arg, where)
  if (sum(widths) + length(people$arms) >= length(rows)) {
    ly_abort(c(
      "{.arg {arg}} needs {sum(widths)} slope{?s}, too many for {length(rows)} people{where}.",
      i = "Adjust for fewer columns, or merge the levels of a factor."
    ))
  }
  values <- people[[outcome]][rows]
  scale <- binary_scale(values)
  list(
    values = c(unlist(lapply(baselines, baseline_columns), use.names = FALSE), values / scale),
    scale = scale, source = rep(names(baselines), widths)
  )
}

check_varies <- function(values, name, arg, where) {
  varies <- if (is.double(values)) {
    diff(range(values)) > 4 * .Machine$double.eps * max(abs(values))
  } else {
    any(values != values[1])
  }
  if (!varies) abort_collinear(name, arg, paste0("It is the same for everyone", where))
}

# Dividing by a power of two changes no digit.
binary_scale <- function(values) {
  if (any(values != 0)) 2^ceiling(log2(max(abs(values)))) else 1
}

# A category has a column of 0 and 1 for each level but the first.
baseline_columns <- function(values) {
  if (is.double(values)) {
    return(values / binary_scale(values))
  }
  level <- match(values, unique(values))
  as.double(outer(level, seq_len(max(level))[-1], "=="))
}

# Matrices with a column for each fit: `cost` and `effect` have a row for each arm, and `redundant`
# and `confounded` one for each outcome. Without `resamples`, it fits the data as they are.
fit_trial <- function(design, resamples = NULL) {
  fits <- lapply(.Call(ly_trial_fits, design, resamples, thread_count()), matrix,
    ncol = resamples %||% 1
  )
  fits$cost <- fits$cost * design$cost$scale
  fits$effect <- fits$effect * design$effect$scale
  fits
}

# The names of the baseline columns that a matrix of faults points to.
faulty_baselines <- function(design, faults) {
  list(cost = design$cost$source[faults[1, ]], effect = design$effect$source[faults[2, ]])
}

check_identified <- function(design, where) {
  reasons <- c(
    confounded = "It follows from the arm, or from the arm and the columns before it",
    redundant = "It, or one of its levels, follows from the columns before it"
  )
  for (fault in names(reasons)) {
    names <- unlist(faulty_baselines(design, design$estimate[[fault]]))
    if (length(names)) {
      abort_collinear(names[[1]], paste0("adjust_", names(names)[1]), paste0(reasons[fault], where))
    }
  }
}

abort_collinear <- function(name, arg, reason) {
  ly_abort(c(
    "The column {show_values(name)} of {.arg {arg}} is collinear, so it cannot be adjusted for.",
    x = "{reason}.", i = "Leave it out of {.arg {arg}}."
  ), arg = arg)
}
