# Plain-R twins of the equity functions, and problems to try them on.

# The textbook formulas, counted from the worst off so that powers do not overflow.
plain_ede <- function(health, aversion, people, index) {
  share <- people / sum(people)
  worst <- min(health)
  if (aversion == 0) {
    sum(share * health)
  } else if (index == "kolm") {
    worst - log(sum(share * exp(-aversion * (health - worst)))) / aversion
  } else if (aversion == 1) {
    exp(sum(share * log(health)))
  } else {
    worst * sum(share * (health / worst)^(1 - aversion))^(1 / (1 - aversion))
  }
}

# The people times the change in EDE for each column of `gain`; NA where a group has no health.
plain_ede_gain <- function(gain, groups, aversion, index) {
  each <- gain / groups$people
  kolm <- index == "kolm"
  lost <- if (!kolm) colSums(each <= -groups$health * (1 - 1e-12)) > 0 else FALSE
  each[, lost] <- 0
  level <- if (kolm) groups$health else log(groups$health)
  move <- if (kolm) each else log1p(each / groups$health)
  power <- if (kolm) -aversion else 1 - aversion
  part <- groups$people * exp(power * (level - min(level)))
  part <- part / sum(part)
  change <- colSums(part * expm1(power * move))
  logged <- ifelse(change > -0.5, log1p(pmax(change, -1)), log(colSums(part * exp(power * move))))
  mean <- if (power == 0) colSums(part * move) else logged / power
  before <- plain_ede(groups$health, aversion, groups$people, index)
  worth <- if (kolm) mean else before * expm1(mean)
  replace(sum(groups$people) * worth, lost, NA)
}

# A row for each cell of a matrix of gains by group and programme. Costs stand in the first group.
equity_rows <- function(gain, cost = 0, ...) {
  rows <- data.frame(programme = c(col(gain)), group = c(row(gain)), gain = c(gain))
  each <- data.frame(cost = rep_len(cost, ncol(gain)), ...)[rows$programme, , drop = FALSE]
  each$cost[rows$group > 1] <- 0
  cbind(rows, each, row.names = NULL)
}

# Gains run from 1e-12 of health to more than all of it.
random_equity_problem <- function(n, count = sample(5, 1)) {
  groups <- data.frame(
    group = seq_len(count), people = one_of(1, sample(3, count, TRUE), stats::rlnorm(count, 8)),
    health = one_of(6, sample(4:7, count, TRUE), stats::runif(count, 3, 8))
  )
  gain <- matrix(pmin(pmax(random_numbers(count * n), -9), 9), count)
  if (stats::runif(1) < 0.4) gain <- gain * (row(gain) == sample(count, n, TRUE)[col(gain)])
  cost <- one_of(random_numbers(n), abs(random_numbers(n)), rep(1, n))
  copies <- ifelse(stats::runif(n) < 0.2, sample(n, n, TRUE), seq_len(n))
  set <- one_of(rep(NA, n), sample(c(NA, NA, 1:3), n, TRUE))
  required <- stats::runif(n) < one_of(0, 0.2) & !duplicated(set, incomparables = NA)
  list(
    groups = groups, cost = cost[copies], set = set, required = required,
    gain = gain[, copies, drop = FALSE] * groups$people * one_of(1, 1, 0.1, 0.01, 1e-6, 1e-12),
    budget = one_of(sum(cost[stats::runif(n) < 0.5]), sum(abs(cost)) * stats::runif(1) / 2, Inf),
    aversion = one_of(0, 0.3, 1, 2, 10.95), index = one_of("atkinson", "atkinson", "kolm")
  )
}

# Every plan that keeps the budget and the rules, with its totals.
enumerate_equity <- function(p) {
  n <- length(p$cost)
  plans <- outer(seq_len(n) - 1, seq_len(2^n) - 1, function(bit, k) k %/% 2^bit %% 2)
  spent <- colSums(plans * p$cost)
  keeps <- spent - p$budget <= 1e-13 * (abs(p$budget) - colSums(plans * pmin(p$cost, 0))) &
    colSums(plans[p$required, , drop = FALSE]) == sum(p$required)
  for (set in unique(stats::na.omit(p$set))) {
    keeps <- keeps & colSums(plans[p$set %in% set, , drop = FALSE]) <= 1
  }
  gain <- p$gain %*% plans[, keeps, drop = FALSE]
  list(
    plans = plans[, keeps, drop = FALSE], spent = spent[keeps], gain = colSums(gain),
    worth = if (any(keeps)) plain_ede_gain(gain, p$groups, p$aversion, p$index)
  )
}

# A copy of a function of the package, for which some names mean something else.
with_names <- function(f, ...) {
  rlang::set_env(f, rlang::env(environment(f), ...))
}

# With a short `listing`, even a small problem is solved by splitting.
solve_equity <- function(p, rows = NULL, listing = NULL, search = fairest_plan, ...) {
  rows <- rows %||% equity_rows(p$gain, p$cost, set = p$set, must = p$required)
  if (!is.null(listing)) formals(search)$listing <- listing
  with_names(allocate_equity, fairest_plan = search)(
    rows, p$groups, p$budget, p$aversion, p$index, exclusive = "set", required = "must", ...
  )
}
