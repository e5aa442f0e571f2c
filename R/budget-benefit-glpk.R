# Scaling a benefit package for GLPK, and its answer back.

# GLPK's tolerances are absolute, near 1e-7, so amounts are scaled to this size and not to 1.
glpk_size <- 1000

glpk_status <- c(feasible = 2L, infeasible = 4L, optimal = 5L)

# As best_package(), but unchecked.
glpk_package <- function(problem) {
  scaled <- scale_package(problem)
  if (is.null(scaled)) {
    return(NULL)
  }
  # Where the divisible problem is infeasible, GLPK leaves the whole one's status undefined.
  found <- run_glpk(replace(scaled, "whole", FALSE), problem$time_limit)
  if (any(scaled$whole) && found$status %in% glpk_status[c("feasible", "optimal")]) {
    found <- make_whole(scaled, found, problem$time_limit)
  }
  infeasible <- found$status == glpk_status[["infeasible"]]
  refuted <- infeasible && keeps_rules(problem$rules, problem$lower, 0 * problem$lower)
  if (refuted || !found$status %in% glpk_status) abort_unsolved_package()
  if (!infeasible) {
    list(
      share = unscale_shares(found, scaled, problem), rounding = 1e-12 * scaled$span,
      optimal = found$status == glpk_status[["optimal"]]
    )
  }
}

# If time runs out before GLPK has a whole package, the divisible one is rounded down.
make_whole <- function(scaled, divisible, time_limit) {
  found <- if (divisible$status == glpk_status[["optimal"]]) run_glpk(scaled, time_limit)
  if (isTRUE(found$status %in% glpk_status)) {
    return(found)
  }
  parts <- divisible$solution
  parts[scaled$whole] <- floor(parts[scaled$whole] + 1e-9)
  list(solution = parts, status = glpk_status[["feasible"]])
}

abort_unsolved_package <- function() {
  ly_abort(c(
    "GLPK neither found a package that keeps every limit and rule, nor proved that there is none.",
    i = "Raise {.arg time_limit}, or look for amounts in a column that differ vastly in size."
  ))
}

# The program in variables that run from 0 to `upper` as a share rises from its floor by `span`.
# NULL if one rule cannot be kept even by itself.
scale_package <- function(problem) {
  span <- reachable_spans(problem)
  if (is.null(span)) {
    return(NULL)
  }
  # Beside whole variables, longer ones lead GLPK to discard branches that hold the optimum.
  upper <- if (any(problem$whole)) 1 else glpk_size
  # The last bits change with the unit, and would settle ties. Whole shares do not depend on them.
  steady <- if (all(problem$whole)) function(x) signif(x, 12) else identity
  rules <- lapply(problem$rules, function(rule) {
    rule$most <- rule$most - precise_sum(rule$weights * problem$lower[rule$rows])
    reach <- rule$weights * span[rule$rows]
    if (all(reach == 0) || precise_sum(reach[reach > 0]) <= rule$most) {
      return(NULL)
    }
    size <- max(abs(reach))
    weights <- reach / size * glpk_size / upper
    package_rule(rule$rows, steady(weights), steady(rule$most / size * glpk_size))
  })
  effect <- problem$effect * span / upper
  if (any(effect != 0)) effect <- steady(effect / max(abs(effect)) * glpk_size)
  rules <- rules[lengths(rules) > 0]
  list(effect = effect, upper = upper, whole = problem$whole, rules = rules, span = span)
}

# A row that gains nothing and eases no rule stays at its floor, and must not set the scale.
may_rise <- function(problem) {
  easing <- unlist(lapply(problem$rules, function(rule) rule$rows[rule$weights < 0]))
  problem$effect > 0 | seq_along(problem$effect) %in% easing
}

# How far each share can rise above its floor, within a factor of 2. Without this, one row that is
# far beyond a limit would set the scale, and the others would vanish in GLPK's tolerances.
reachable_spans <- function(problem) {
  span <- (problem$upper - problem$lower) * may_rise(problem)
  for (rule in c(problem$rules, problem$rules)) {
    rows <- rule$rows
    lightest <- problem$lower
    lightest[rows] <- lightest[rows] + span[rows] * (rule$weights < 0)
    if (rule_excess(rule, lightest) > rule_tolerance) {
      return(NULL)
    }
    room <- max(0, rule$most - precise_sum(rule$weights * lightest[rows]))
    beyond <- rule$weights * span[rows] > 2 * room
    span[rows[beyond]] <- ifelse(problem$whole[rows], 0, 2 * room / rule$weights)[beyond]
  }
  span
}

# Shares within rounding of a bound are put on it.
unscale_shares <- function(found, scaled, problem) {
  part <- found$solution / scaled$upper
  share <- problem$lower + scaled$span * ifelse(part < 1e-13, 0, part)
  full <- part > 1 - 1e-13 & scaled$span == problem$upper - problem$lower
  ifelse(full, problem$upper, pmin(share, problem$upper))
}

# `upper` is one bound or one for each variable, and so is `lower`, which is 0 if left out.
run_glpk <- function(program, time_limit) {
  # GLPK needs at least one rule.
  rules <- c(program$rules, list(package_rule(1L, 0, 0)))
  rows <- lapply(rules, `[[`, "rows")
  columns <- seq_along(program$effect)
  weights <- structure(
    list(
      i = rep(seq_along(rules), lengths(rows)), j = unlist(rows),
      v = unlist(lapply(rules, `[[`, "weights")), nrow = length(rules), ncol = length(columns),
      dimnames = NULL
    ),
    class = "simple_triplet_matrix"
  )
  bound <- function(x) if (length(x)) list(ind = columns, val = rep_len(x, length(columns)))
  Rglpk::Rglpk_solve_LP(
    program$effect, weights, c("<=", "==")[1 + vapply(rules, `[[`, NA, "is_exact")],
    vapply(rules, `[[`, 1, "most"),
    bounds = list(lower = bound(program$lower), upper = bound(program$upper)),
    types = ifelse(program$whole, "I", "C"), max = TRUE,
    control = list(canonicalize_status = FALSE, tm_limit = min(ceiling(1000 * time_limit), 2e9))
  )
}
