# The best package, checked. A problem holds each row's `effect`, `lower` and `upper` share and
# whether it is `whole`, a list of `rules` from package_rule(), and a `time_limit`.

# list(share, rounding, optimal), or NULL if no package keeps the rules.
best_package <- function(problem) {
  deadline <- proc.time()[["elapsed"]] + problem$time_limit
  repeat {
    answer <- glpk_package(problem)
    if (is.null(answer) || keeps_rules(problem$rules, answer$share, answer$rounding)) {
      return(answer)
    }
    whole <- problem$whole
    if (!any(whole)) {
      return(refine_package(problem, answer))
    }
    if (proc.time()[["elapsed"]] > deadline) abort_unsolved_package()
    # GLPK takes a number within 1e-5 of 1 as whole, so it can choose rows that just do not fit.
    chosen <- problem
    chosen$lower[whole] <- chosen$upper[whole] <- answer$share[whole]
    chosen$whole[] <- FALSE
    refitted <- best_package(chosen)
    if (!is.null(refitted)) {
      return(replace(refitted, "optimal", answer$optimal && refitted$optimal))
    }
    broken <- conflicting_rules(chosen, problem$rules, list())
    problem$rules <- c(problem$rules, list(rule_against_choice(problem, answer$share, broken)))
  }
}

# Of the packages with the effect of `answer`, the one with the least `cost`. Cost is given a small
# price: if the best package then has the same effect, none with that effect is cheaper. (A rule
# that held the effect fixed would have no room to spare, and GLPK can stall on such a rule.)
cheapest_package <- function(problem, answer, cost) {
  total <- function(x, share) precise_sum(x * share)
  effect <- problem$effect
  spent <- total(abs(cost), answer$share)
  sizes <- c(total(abs(effect), answer$share), abs(effect), 1)
  answer$cheapest <- TRUE
  rules <- c(problem$rules, if (any(problem$whole)) list(effect_ceiling(problem, answer$share)))
  for (price in sizes[sizes > 0][1] / (if (spent > 0) spent else 1) * c(1e-3, 1e-5)) {
    found <- tryCatch(
      best_under(problem, rules, effect - price * cost),
      lifeyears_error = function(error) NULL
    )
    change <- (found$share %||% answer$share) - answer$share
    answer$cheapest <- isTRUE(found$optimal)
    if (total(effect, change) >= -1e-12 * total(abs(effect), pmax(answer$share, abs(change)))) {
      if (total(cost, change) < -1e-9 * spent) answer$share <- found$share
      break
    }
  }
  answer
}

# No package has more effect than the best, `share`. Told so, GLPK need not prove that again, which
# the price makes slow where effects tie: it hides that their totals rise in steps.
effect_ceiling <- function(problem, share) {
  rows <- which(may_rise(problem))
  gains <- problem$effect[rows] * share[rows]
  package_rule(rows, problem$effect[rows], precise_sum(gains) + 1e-12 * precise_sum(abs(gains)))
}

# GLPK settles ties by the order of rows and rules, so both are put in the order of the `rows`.
reorder_package <- function(problem, rows) {
  for (name in c("effect", "lower", "upper", "whole")) problem[[name]] <- problem[[name]][rows]
  place <- order(rows)
  rules <- lapply(problem$rules, function(rule) {
    rising <- order(place[rule$rows])
    replace(rule, c("rows", "weights"), list(place[rule$rows][rising], rule$weights[rising]))
  })
  key <- function(rule) if (rule$is_limit) "" else toString(c(rule$rows, sign(rule$weights)))
  replace(problem, "rules", list(rules[order(vapply(rules, key, ""), method = "radix")]))
}

keeps_bounds <- function(problem, share) {
  all(
    share >= problem$lower, share <= problem$upper,
    !problem$whole | share == problem$lower | share == problem$upper
  )
}

# Solving again close to an answer that just breaks a rule gains five digits.
refine_package <- function(problem, answer) {
  problem$lower <- pmax(problem$lower, answer$share - 1e7 * answer$rounding)
  problem$upper <- pmin(problem$upper, answer$share + 1e7 * answer$rounding)
  share <- glpk_package(problem)$share
  if (is.null(share) || !keeps_rules(problem$rules, share, answer$rounding)) {
    abort_unsolved_package()
  }
  replace(answer, "share", list(share))
}

best_under <- function(problem, rules, effect) {
  best_package(replace(problem, c("rules", "effect"), list(rules, effect)))
}

is_feasible_package <- function(problem, rules) {
  !is.null(best_under(problem, rules, 0 * problem$effect))
}

# Some of `suspects` that cannot be kept along with `kept`, and of which none can be spared.
# Halving first keeps the number of runs small where one rule in thousands is at fault.
conflicting_rules <- function(problem, suspects, kept, is_feasible = is_feasible_package) {
  if (!is_feasible(problem, kept)) {
    return(list())
  }
  if (length(suspects) <= 1) {
    return(suspects)
  }
  early <- seq_len(length(suspects) %/% 2)
  late <- conflicting_rules(problem, suspects[-early], c(kept, suspects[early]), is_feasible)
  c(conflicting_rules(problem, suspects[early], c(kept, late), is_feasible), late)
}

# Of the whole rows whose choice strains the `broken` rules, at least one must change. If a single
# rule is broken, putting a heavier row in its place does not count as a change.
rule_against_choice <- function(problem, share, broken) {
  side <- numeric(length(share))
  for (rule in broken) {
    rows <- rule$rows
    load <- rule$weights * (problem$whole * (problem$upper - problem$lower))[rows]
    strains <- ifelse(share[rows] > 0, load > 0, load < 0)
    side[rows[strains]] <- sign(load[strains])
  }
  most <- sum(side > 0) - 1
  if (length(broken) == 1) side[rows[load > 0 & load >= max(0, abs(load[strains]))]] <- 1
  rows <- which(side != 0)
  package_rule(rows, side[rows] / problem$upper[rows], most)
}

# The gain from each extra unit of each limit, found by raising it a millionth. GLPK's dual values
# will not do: where a limit runs out just as a row is filled, they may value one unit less.
marginal_values <- function(problem, share) {
  rounding <- 1e-13 * precise_sum(abs(problem$effect * share))
  value <- function(k) {
    rule <- problem$rules[[k]]
    if (rule_excess(rule, share) < -rule_tolerance || all(rule$weights == 0)) {
      return(0)
    }
    size <- rule_size(rule, share)
    extra <- 1e-6 * if (size > 0) size else min(abs(rule$weights[rule$weights != 0]))
    problem$rules[[k]]$most <- rule$most + extra
    gain <- precise_sum(problem$effect * ((best_package(problem)$share %||% share) - share))
    if (gain > rounding) gain / extra else 0
  }
  vapply(which(vapply(problem$rules, `[[`, NA, "is_limit")), value, 1)
}
