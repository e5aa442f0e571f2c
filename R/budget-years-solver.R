# The best plan of a schedule (see R/budget-years-glpk.R), and the choice among equally good ones.

# Up to this many starts, further searches settle ties. Each can take as long as the first.
most_starts_for_exact_ties <- 100

# list(plan, proved, bound, settled). `plan` is NULL if none was found, and `settled` is FALSE if
# time ran out among the ties.
best_schedule <- function(schedule, time_limit) {
  deadline <- proc.time()[["elapsed"]] + time_limit
  options <- which(schedule$open)
  ideal <- first_of_sets(schedule, options, schedule$rank[options])
  if (plan_fits(schedule, ideal)) {
    return(list(plan = ideal, proved = TRUE, settled = TRUE))
  }
  # A tenth of the time is kept for improving a plan that could not be proved.
  reserve <- min(time_limit / 10, 60)
  found <- greatest_effect(schedule, NULL, deadline - reserve)
  if (is.null(found$plan)) {
    return(found)
  }
  found$plan <- polish_plan(schedule, found$plan)
  found$settled <- TRUE
  if (!found$proved) {
    deadline <- min(deadline, proc.time()[["elapsed"]] + reserve)
    found$plan <- polish_plan(schedule, improve_in_parts(schedule, found, deadline))
  } else if (sum(schedule$start > 0) <= most_starts_for_exact_ties) {
    found[c("plan", "settled")] <- settle_ties(schedule, found, deadline)
  }
  found
}

# The `plan` with the greatest effect, whether that is `proved`, the divisible problem's `bound`,
# and the options that are still `open` to a plan as good.
greatest_effect <- function(schedule, known, deadline) {
  relaxed <- relax_schedule(schedule, deadline)
  if (is.null(relaxed)) {
    return(list(plan = known, proved = TRUE, open = schedule$open))
  }
  found <- list(plan = known %||% first_plan(schedule, relaxed, deadline))
  repeat {
    known <- found$plan
    before <- plan_effect(schedule, known)
    schedule$open <- schedule$open & relaxed$loss <= relaxed$bound - before & relaxed$loss < Inf
    schedule$open[known] <- TRUE
    # Where effects rise in steps, the bound alone may show that there is no room for another.
    found$proved <- relaxed$bound - before < 0.999 * relaxed$step
    if (found$proved) break
    found <- search_schedule(schedule, known, deadline)
    if (!found$proved || is.null(found$plan)) break
    vast <- vast_options(schedule, found$plan)
    if (is_accurate(schedule, found$plan, before, relaxed$step, vast)) break
    schedule$open[vast] <- FALSE
  }
  c(found, list(bound = relaxed$bound, open = schedule$open))
}

# GLPK's accuracy is relative to its gain on the effect known `before`, and to the largest open
# effect. It need only be finer than the `step` of effects, where they have one.
is_accurate <- function(schedule, plan, before, step, vast) {
  gain <- plan_effect(schedule, plan) - before
  gain < 1e6 * step || (is_slight(gain, schedule, plan) && !length(vast))
}

# A good plan, from the few options that the divisible problem likes best. It rules most others out,
# and GLPK is much quicker without them. More are tried if the plan may be far from the best.
first_plan <- function(schedule, relaxed, deadline, extras = c(30, 150)) {
  sets <- length(relaxed$plan)
  idle <- which(schedule$open & schedule$start == 0)
  sound <- function(plan) length(plan) == sets && plan_fits(schedule, plan)
  plan <- Find(sound, list(relaxed$plan, idle))
  deadline <- deadline - min(0.75 * seconds_until(deadline), 1e6)
  losses <- sort(relaxed$loss[schedule$open])
  for (extra in extras[sets + extras < length(losses)]) {
    core <- schedule$open & relaxed$loss <= losses[sets + extra]
    if (sum(core) - sets > 2 * extra) break
    part <- replace(schedule, "open", list(replace(core, plan, TRUE)))
    plan <- search_schedule(part, plan, deadline)$plan
    if (is_slight(relaxed$bound - plan_effect(schedule, plan), schedule, plan)) break
  }
  plan
}

# GLPK's gap is 1e-7 of its gain on the known plan. On one this slight, that is 1e-9 of the effect.
is_slight <- function(gain, schedule, plan) {
  gain <= 0.008 * precise_sum(abs(schedule$effect[plan]))
}

# The options that dwarf the effect of the best `plan`, and are in no plan as good: a gain that no
# harms could bring down to it, which therefore cannot fit, or a harm that no gains could make up.
vast_options <- function(schedule, plan) {
  effect <- schedule$effect
  vast <- which(schedule$open & abs(effect) > 4 * precise_sum(abs(effect[plan])))
  if (!length(vast)) {
    return(vast)
  }
  with_others <- function(each) effect[vast] + precise_sum(each) - each[schedule$set[vast]]
  margin <- 1e-6 * max(abs(effect[vast]))
  best <- plan_effect(schedule, plan)
  too_good <- with_others(-best_of_sets(schedule, -effect)) > best + margin
  vast[too_good | with_others(best_of_sets(schedule, effect)) < best - margin]
}

# Holds the effect and makes the cost least; then holds both and makes the sum of the starts least.
settle_ties <- function(schedule, found, deadline) {
  for (aim in list(-schedule$cost, -schedule$start)) {
    held <- schedule$effect[found$plan]
    schedule$use <- rbind(schedule$use, -schedule$effect)
    schedule$most <- c(schedule$most, 2e-11 * precise_sum(abs(held)) - precise_sum(held))
    schedule$effect <- aim
    schedule$open <- replace(found$open, found$plan, TRUE)
    found <- greatest_effect(schedule, found$plan, deadline)
    if (!found$proved) break
  }
  found[c("plan", "proved")]
}

# Makes single changes for as long as one fits and gains more, or the same for less or sooner: a set
# takes another option, or gives way to a set that did nothing.
polish_plan <- function(schedule, plan) {
  repeat {
    moves <- improving_moves(schedule, plan)
    before <- plan
    room <- schedule$most - precise_row_sums(schedule$use[, plan, drop = FALSE])
    changes <- schedule$use[, moves$taken, drop = FALSE] - schedule$use[, moves$left, drop = FALSE]
    # Only a sieve, with room for rounding.
    least <- changes - 1e-12 * (abs(changes) + abs(schedule$most))
    for (k in which(!colSums(least > room))) {
      sets <- schedule$set[c(moves$left[k], moves$taken[k])]
      if (any(plan[sets] != before[sets], least[, k] > room)) next
      moved <- replace(plan, sets, c(schedule$idle[sets[1]], moves$taken[k]))
      if (plan_fits(schedule, moved)) {
        plan <- moved
        room <- room - changes[, k]
      }
    }
    if (identical(plan, before)) {
      return(plan)
    }
  }
}

# The option that is `left` and the one `taken` in its place, the best first.
improving_moves <- function(schedule, plan, most_swaps = 1e6) {
  rank <- schedule$rank
  current <- plan[schedule$set]
  own <- which(schedule$open & rank < rank[current])
  leaving <- plan[schedule$start[plan] > 0 & schedule$open[schedule$idle]]
  entering <- which(schedule$open & schedule$start > 0 & schedule$start[current] == 0)
  entering <- entering[order(rank[entering], method = "radix")]
  # In that order, those with the same effect and a better rank stand together.
  ahead <- findInterval(-schedule$effect[leaving], -schedule$effect[entering], left.open = TRUE)
  rivals <- findInterval(rank[leaving], rank[entering], left.open = TRUE) - ahead
  rivals <- pmin(rivals, most_swaps %/% length(leaving))
  left <- c(current[own], rep(leaving, rivals))
  taken <- c(own, entering[sequence(rivals, ahead + 1L)])
  best_first <- order(rank[taken], -rank[left], method = "radix")
  list(left = left[best_first], taken = taken[best_first])
}

# Frees a few sets at a time and holds the rest, until the deadline. Multiples of an irrational
# number scatter the sets without touching the user's random numbers.
improve_in_parts <- function(schedule, found, deadline, sets_at_once = 12) {
  plan <- found$plan
  undecided <- which(tabulate(schedule$set[found$open], length(plan)) > 1)
  round <- 0
  while (length(undecided) > sets_at_once && seconds_until(deadline) > 0) {
    round <- round + 1
    scattered <- order((seq_along(undecided)^2 * sqrt(2) * round) %% 1)
    freed <- schedule$set %in% undecided[scattered[seq_len(sets_at_once)]]
    schedule$open <- replace(found$open & freed, plan, TRUE)
    plan <- search_schedule(schedule, plan, min(deadline, proc.time()[["elapsed"]] + 0.2))$plan
  }
  plan
}
