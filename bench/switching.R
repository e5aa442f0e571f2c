# Switching values against a loop of Rglpk solves, which gives only the loss; and long tables.
source("bench/harness.R")

programmes <- function(n) data.frame(cost = rlnorm(n, 12, 1.5), effect = rlnorm(n, 6, 1.5))
table <- programmes(200)
budget <- sum(table$cost) / 5
plan <- allocate(table, budget)

# A row's decision is reversed by leaving it out, and paying for it first if it was not funded.
reversed_effect <- function(row) {
  forced <- 1 - plan$share[row]
  forced * table$effect[row] + Rglpk::Rglpk_solve_LP(
    table$effect[-row], rbind(table$cost[-row] / budget), "<=",
    1 - forced * table$cost[row] / budget,
    types = "B", max = TRUE
  )$optimum
}
ours <- function() switching_values(table, budget)$loss
peer <- function() summary(plan)$effect - vapply(seq_len(nrow(table)), reversed_effect, 0)
compare("Switching values of 200 programmes, a loop of Rglpk", ours, peer, target = 10, runs = 3)
gap <- max(abs(ours() - peer())) / summary(plan)$effect
cat(sprintf("  largest difference in loss, over the plan's effect: %.2g\n", gap))

for (n in c(1000, 3000)) {
  long <- programmes(n)
  run <- function() stopifnot(summary(switching_values(long, sum(long$cost) / 5))$unproved == 0)
  cat(sprintf("Switching values of %d programmes: %.3g s\n", n, seconds(run)))
}
