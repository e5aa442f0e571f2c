# allocate_equity() for 200 simulated programmes and 5 groups, against allocate() on their totals.
# Together the programmes gain under 1% of any group's health.
source("bench/harness.R")

groups <- data.frame(group = 1:5, people = 1e7, health = c(63, 68, 70, 73, 75))
cost <- stats::rlnorm(200, 14)
size <- cost * stats::rlnorm(200, 0, 0.7)
reaches <- list(
  "shared gains" = matrix(stats::rexp(1000), 5),
  "one group each" = diag(5)[, sample(5, 200, TRUE)]
)
cases <- list(
  "aversion 10.95" = list(groups, 10.95),
  "aversion 1,000" = list(groups, 1000),
  "aversion 1,000, equal groups" = list(transform(groups, health = 70), 1000)
)
for (reach in names(reaches)) {
  gain <- t(t(reaches[[reach]]) / colSums(reaches[[reach]]) * size)
  gain <- gain * 0.0099 * 63e7 / max(rowSums(gain))
  rows <- data.frame(
    programme = c(col(gain)), group = 1:5, gain = c(gain), cost = rep(cost / 5, each = 5)
  )
  totals <- data.frame(cost = cost, effect = colSums(gain))
  budget <- 0.4 * sum(cost)
  for (case in names(cases)) {
    ours <- function() allocate_equity(rows, cases[[case]][[1]], budget, cases[[case]][[2]])
    stopifnot(summary(ours())$optimal)
    compare(
      paste0("allocate_equity(), ", reach, ", ", case), ours, function() allocate(totals, budget),
      target = 1 / 100
    )
  }
}
