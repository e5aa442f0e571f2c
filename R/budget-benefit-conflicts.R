# Saying why no benefit package is feasible.

abort_infeasible_package <- function(problem) {
  is_limit <- vapply(problem$rules, `[[`, NA, "is_limit")
  limits <- problem$rules[is_limit]
  others <- problem$rules[!is_limit]
  if (!is_feasible_package(problem, others)) {
    ly_abort(c(
      "The floors in {.arg min_share} cannot be met, whatever the limits.",
      x = "They conflict with
           {list_first(rule_labels(conflicting_rules(problem, others, list())), identity)}.",
      i = "Lower those floors, or loosen those rules."
    ))
  }
  faulty <- Filter(function(limit) !is_feasible_package(problem, c(list(limit), others)), limits)
  faults <- vapply(faulty, describe_shortage, "", problem = problem, rules = others)
  if (!length(faulty)) {
    faulty <- conflicting_rules(problem, limits, others)
    names <- list_first(rule_labels(faulty), most = 20)
    faults <- paste("The limits on", names, "can each be kept, but not all at once.")
  }
  bullets <- stats::setNames(paste0("{faults[", seq_along(faults), "]}"), rep("x", length(faults)))
  ly_abort(c(
    "The floors in {.arg min_share} need more than {.arg limits} allows.", bullets,
    i = "Lower the floors or raise the limits."
  ), limits = rule_labels(faulty))
}

rule_labels <- function(rules) {
  vapply(rules, `[[`, "", "label")
}

describe_shortage <- function(limit, problem, rules) {
  least <- precise_sum(limit$weights * best_under(problem, rules, -limit$weights)$share)
  paste0(
    show_values(limit$label), " needs at least ", format_number(least, 10), ", but its limit is ",
    format_number(limit$most, 10), "."
  )
}
