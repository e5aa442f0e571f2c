# One search of a schedule by GLPK, with its answer checked.
#
# A schedule takes one option from each set. An option is a programme with a year to `start`, or
# nothing, whose start is 0; a set is a programme, or several that exclude each other. Each option
# has its `set`, its `effect` and a column of `use`, whose rows may add up to `most`. Only `open`
# options may be taken. A plan holds the number of the option that is taken from each set.

plan_fits <- function(schedule, plan) {
  !length(broken_limits(schedule, plan))
}

broken_limits <- function(schedule, plan) {
  which(precise_row_sums(schedule$use[, plan, drop = FALSE]) > schedule$most)
}

plan_effect <- function(schedule, plan) {
  if (is.null(plan)) -Inf else precise_sum(schedule$effect[plan])
}

better_if_fits <- function(schedule, known, plan) {
  better <- plan_effect(schedule, plan) > plan_effect(schedule, known)
  if (better && plan_fits(schedule, plan)) plan else known
}

# Of each set, the first of `options` in the order of the vectors in `...`.
first_of_sets <- function(schedule, options, ...) {
  options <- options[order(schedule$set[options], ..., method = "radix")]
  options[!duplicated(schedule$set[options])]
}

best_of_sets <- function(schedule, values) {
  options <- which(schedule$open)
  values[first_of_sets(schedule, options, -values[options])]
}

seconds_until <- function(deadline) {
  deadline - proc.time()[["elapsed"]]
}

# The schedule as a package of whole rows, one for each `free` option. Doing nothing needs no row,
# and nor does a set's only option. `base` is the plan that takes no row, where there is one.
schedule_package <- function(schedule) {
  set <- schedule$set
  options <- which(schedule$open)
  base <- first_of_sets(schedule, options, schedule$start[options] > 0, -schedule$effect[options])
  alone <- tabulate(set[options], length(base)) == 1
  free <- options[schedule$start[options] > 0 & !alone[set[options]]]
  room <- schedule$most - precise_row_sums(schedule$use[, base[alone], drop = FALSE])
  rows <- seq_along(free)
  limits <- lapply(seq_along(room), function(k) package_rule(rows, schedule$use[k, free], room[k]))
  ones <- rep(1, length(free))
  list(
    effect = ones, lower = 0 * ones, upper = ones, whole = ones > 0, rules = limits, slack = 0,
    free = free, base = base, set = set[free], needed = schedule$start[base] > 0,
    gain = schedule$effect[free] - schedule$effect[base][set[free]]
  )
}

# The package scaled, with the rules of its sets after its `limits`. NULL if it cannot be kept.
schedule_program <- function(package) {
  program <- scale_package(package)
  if (is.null(program)) {
    return(NULL)
  }
  gain <- package$gain * program$span
  program$unit <- effect_unit(gain)
  program$effect <- round(gain / program$unit$size, program$unit$digits)
  program$upper <- program$span
  program$limits <- lapply(program$rules, lenient_rule, package$slack)
  members <- split(seq_along(gain), package$set)
  needed <- package$needed[sort(unique(package$set))]
  ruled <- needed | lengths(members) > 1
  at_most_one <- function(rows, needed) package_rule(rows, 1, 1, is_exact = needed)
  program$rules <- c(program$limits, unname(Map(at_most_one, members[ruled], needed[ruled])))
  program
}

# GLPK's tolerances are absolute. On weights up to 1 it errs towards plans that just overspend,
# which the check finds; on larger ones it would overlook small gains, which no check could. Weights
# that it cannot tell from 0 only upset it, so the rule is eased by leaving them out.
lenient_rule <- function(rule, slack) {
  weights <- rule$weights / glpk_size
  speck <- abs(weights) < 1e-7
  eased <- rule$most / glpk_size + slack - precise_sum(pmin(weights[speck], 0))
  package_rule(rule$rows[!speck], weights[!speck], eased)
}

# GLPK proves far sooner that a plan is best when effects are whole numbers. So if they have a
# common step, which Euclid's algorithm finds, that is the unit.
effect_unit <- function(gain) {
  sizes <- unique(abs(gain))
  largest <- max(sizes, 0)
  step <- largest
  while (step > 1e-5 * largest) {
    left <- abs(sizes - step * round(sizes / step))
    left <- left[left > 2e-11 * sizes]
    if (!length(left)) {
      return(list(size = step, digits = 0))
    }
    step <- largest / round(largest / min(left))
  }
  list(size = if (largest > 0) largest / glpk_size else 1, digits = 10)
}

package_plan <- function(package, taken) {
  replace(package$base, package$set[taken], package$free[taken])
}

# What the divisible problem says: a `bound` on the effect, the least by which a plan that takes an
# option falls short of it (`loss`), and its answer rounded down, which may not fit. Any prices give
# a true bound, so this does not rest on GLPK's accuracy. The effects of two plans differ by a
# multiple of `step`, unless that is 0. NULL if no plan fits.
relax_schedule <- function(schedule, deadline) {
  package <- schedule_package(schedule)
  program <- schedule_program(package)
  if (is.null(program)) {
    return(NULL)
  }
  value <- program$effect
  worth <- size <- 0
  taken <- integer()
  if (length(value)) {
    found <- run_glpk(replace(program, "whole", FALSE), max(seconds_until(deadline), 1))
    taken <- which(found$solution > 1 - 1e-9)
    prices <- pmax(found$auxiliary$dual, 0)
    for (k in seq_along(program$limits)) {
      limit <- program$limits[[k]]
      value[limit$rows] <- value[limit$rows] - prices[k] * limit$weights
      worth <- worth + prices[k] * limit$most
      size <- size + prices[k] * (abs(limit$most) + 1)
    }
  }
  values <- ifelse(schedule$open, 0, -Inf)
  values[package$free] <- ifelse(program$span > 0, value * program$unit$size, -Inf)
  best <- best_of_sets(schedule, values)
  if (any(best == -Inf)) {
    return(NULL)
  }
  rounding <- 1e-9 * program$unit$size * (size + precise_sum(abs(program$effect)))
  terms <- c(schedule$effect[package$base], best, worth * program$unit$size)
  list(
    bound = precise_sum(terms) + rounding + 1e-13 * precise_sum(abs(terms)),
    step = if (program$unit$digits == 0) program$unit$size else 0,
    loss = best[schedule$set] - values, plan = package_plan(package, taken)
  )
}

# The best `plan` that fits, which is `known` if none is better, and whether that is `proved`.
# GLPK takes a share within 1e-5 of whole as whole. A plan may thus overspend, or be credited with
# more than its effect and so hide a better one. Either way the search is run again without it.
search_schedule <- function(schedule, known, deadline) {
  package <- schedule_package(schedule)
  if (!length(package$free)) {
    return(list(plan = better_if_fits(schedule, known, package$base), proved = TRUE))
  }
  found <- checked_run(schedule, package, known, deadline)
  if (found$none_fits) {
    # GLPK can lose a plan that fits with nothing to spare, so it is asked again with some room.
    package$slack <- 1e-6
    found <- checked_run(schedule, package, known, deadline)
    # Its word is still worthless if the known plan is one that it was offered.
    if (all(found$none_fits, length(known) > 0, schedule$open[known])) found$proved <- FALSE
  }
  while (found$misled && seconds_until(deadline) > 0) {
    culprit <- dwarfing_row(found$amounts)
    if (length(culprit) && length(package$rules) > length(schedule$most)) {
      return(search_with_and_without(schedule, package$free[culprit], found$plan, deadline))
    }
    package$rules <- c(package$rules, list(rule_against_plan(package, found$share, found$broken)))
    found <- checked_run(schedule, package, found$plan, deadline)
  }
  found[c("plan", "proved")]
}

# One run of GLPK. If its tolerances `misled` it, that was among these `amounts`: the weights of a
# rule that is `broken`, or else the gains.
checked_run <- function(schedule, package, known, deadline) {
  found <- run_whole(schedule_program(package), known_gain(schedule, package, known), deadline)
  if (!length(found$share)) {
    return(list(plan = known, proved = found$finished, none_fits = found$finished, misled = FALSE))
  }
  plan <- package_plan(package, which(found$share == 1))
  broken <- package$rules[utils::head(broken_limits(schedule, plan), 1)]
  known <- better_if_fits(schedule, known, plan)
  enough <- plan_effect(schedule, known) + 2e-10 * precise_sum(abs(schedule$effect[known]))
  sound <- plan_effect(schedule, plan) + found$excess <= enough
  list(
    plan = known, proved = found$finished && sound, misled = found$finished && !sound,
    none_fits = FALSE, share = found$share, broken = broken,
    amounts = if (length(broken)) broken[[1]]$weights else package$gain
  )
}

rule_against_plan <- function(package, share, broken) {
  if (length(broken)) {
    return(rule_against_choice(package, share, broken))
  }
  package_rule(seq_along(share), 2 * share - 1, sum(share) - 1)
}

dwarfing_row <- function(amounts) {
  sizes <- abs(amounts)
  if (any(sizes > 0 & sizes < 1e-3 * max(sizes))) which.max(sizes)
}

# Countless plans of small options hide in the tolerance of a vast one, too many to rule out one by
# one. Once that option is decided, it no longer sets the scale.
search_with_and_without <- function(schedule, option, known, deadline) {
  rivals <- setdiff(which(schedule$set == schedule$set[option]), option)
  search <- function(closed, known) {
    schedule$open[closed] <- FALSE
    search_schedule(schedule, known, deadline)
  }
  with <- search(rivals, known)
  if (with$proved) search(option, with$plan) else with
}

known_gain <- function(schedule, package, known) {
  if (is.null(known)) 0 else plan_effect(schedule, known) - plan_effect(schedule, package$base)
}

# GLPK's `share` of each row, if it has any, the `excess` of the effect that it credits them with
# over their own, and whether it `finished`.
run_whole <- function(program, known_gain, deadline) {
  if (is.null(program)) {
    return(list(finished = TRUE))
  }
  rows <- seq_along(program$effect)
  effect <- program$effect
  # A rule that never binds reports the effect before the shares are rounded.
  meter <- package_rule(rows, effect, 2 * precise_sum(abs(effect)) + 1)
  # GLPK's gap is 1e-7 of the objective, so a fixed row counts that from the known plan's effect.
  program$effect <- c(effect, -round(known_gain / program$unit$size))
  program$lower <- c(0 * effect, 1)
  program$upper <- c(program$upper, 1)
  program$rules <- c(list(meter), program$rules)
  program$whole <- TRUE
  seconds <- max(seconds_until(deadline), 0.01)
  found <- run_glpk(program, seconds)
  if (found$status %in% glpk_status[c("feasible", "optimal")]) {
    share <- found$solution[rows]
    excess <- (found$auxiliary$primal[1] - precise_sum(effect * share)) * program$unit$size
    finished <- found$status == glpk_status[["optimal"]]
    return(list(share = share, excess = excess, finished = finished))
  }
  # Where the divisible problem is infeasible, GLPK leaves the whole one's status undefined.
  if (!found$status %in% glpk_status) found <- run_glpk(replace(program, "whole", FALSE), seconds)
  list(finished = found$status == glpk_status[["infeasible"]])
}
