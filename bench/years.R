# allocate_years() against bare Rglpk on the same model, whose sparse matrix is built beforehand.
# The time of one search is erratic, so each row is the total for several seeded problems.
source("bench/harness.R")

# 100 programmes of 3 years, which may start in years 1 to 5. The budgets of the 7 years come to
# `share` of the cost of them all.
years_problem <- function(seed, share, carry_over, rate = 0.03) {
  set.seed(seed)
  cost <- matrix(stats::rlnorm(300), 100) * stats::rlnorm(100, 0, 0.5)
  effect <- matrix(stats::rlnorm(300), 100) * stats::rlnorm(100)
  budgets <- rep(share * sum(cost) / 7, 7)
  use <- do.call(cbind, lapply(1:5, function(start) {
    rbind(matrix(0, start - 1, 100), t(cost), matrix(0, 5 - start, 100))
  }))
  if (carry_over) use <- apply(use, 2, cumsum)
  list(
    data = data.frame(
      programme = 1:100, year = rep(1:3, each = 100), cost = c(cost), effect = c(effect)
    ),
    budgets = budgets[1:5], carry_over = carry_over, rate = rate,
    objective = c(effect %*% (1 + rate)^-outer(0:2, 0:4, "+")),
    matrix = slam::as.simple_triplet_matrix(rbind(use, t(rep(1, 5)) %x% diag(100))),
    most = c(if (carry_over) cumsum(budgets) else budgets, rep(1, 100))
  )
}

ours <- function(problem, ...) {
  plan <- allocate_years(
    problem$data, problem$budgets,
    carry_over = problem$carry_over, discount = problem$rate, ...
  )
  sum(plan$effect)
}

bare <- function(problem, time_limit = 60) {
  Rglpk::Rglpk_solve_LP(
    problem$objective, problem$matrix, rep("<=", 107), problem$most,
    types = "B", max = TRUE, control = list(tm_limit = 1000 * time_limit)
  )$optimum
}

race <- function(work, share, carry_over, seeds = 1:6) {
  problems <- lapply(seeds, years_problem, share, carry_over)
  effects <- list()
  compare(
    paste("allocate_years(),", work), function() effects$ours <<- vapply(problems, ours, 1),
    function() effects$bare <<- vapply(problems, bare, 1),
    target = 1 / 1.5, runs = 3
  )
  stopifnot(abs(effects$ours / effects$bare - 1) < 1e-7)
}

race("tight budgets", 0.02, FALSE)
race("tight budgets, carried over", 0.02, TRUE)
race("ample budgets", 1.5, FALSE)
race("ample budgets, carried over", 1.5, TRUE)
race("budgets that hardly bind", 3, FALSE)

# Between tight and ample neither finishes, and what counts is the plan at the limit.
hard <- lapply(1:4, years_problem, 0.3, FALSE)
gain <- suppressWarnings(vapply(hard, ours, 1, time_limit = 2)) / vapply(hard, bare, 1, 2) - 1
cat("  middling budgets, our effect over the peer's at 2 s:", sprintf("%+.2f%%", 100 * gain), "\n")
