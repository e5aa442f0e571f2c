source("bench/harness.R")

n <- 1e7
age <- runif(n, 0, 80)
untreated <- runif(n, 0, 10)
treated <- untreated + runif(n, 0, 40)
measures <- list(
  unit_sqrt = list(base = function() sqrt((treated - untreated) / (age + treated)), target = 2.5),
  discounted = list(base = function() (1.03^-untreated - 1.03^-treated) / log(1.03), target = 4)
)
for (measure in names(measures)) {
  ours <- function() life_gain(age, untreated, treated, measure)
  stopifnot(max(abs(ours() - measures[[measure]]$base())) < 1e-12)
  compare(
    paste(measure, "on 10 million rows, base R"), ours, measures[[measure]]$base,
    measures[[measure]]$target
  )
  cat(sprintf("  memory: %.3f times the result\n", peak_bytes(ours) / (8 * n)))
}
rm(age, untreated, treated)

programmes <- function(n) data.frame(cost = rlnorm(n, 12, 1.5), effect = rlnorm(n, 6, 1.5))
proved <- function(table, ...) {
  totals <- summary(allocate(table, sum(table$cost) / 20, ...))
  stopifnot(totals$optimal)
  totals$effect
}
table <- programmes(1e5)
rank_only <- function() order(table$effect / table$cost)
compare("optimal on 100,000 rows, order()", function() proved(table), rank_only, 1 / 5)
table$set <- rep(1:2e4, 5)
compare(
  "optimal on 20,000 sets of 5, order()", function() proved(table, exclusive = "set"), rank_only,
  1 / 100
)

cases <- data.frame(age = runif(1e6, 1, 80), untreated = runif(1e6, 0, 10), cost = rlnorm(1e6, 10))
cases$treated <- cases$untreated + runif(1e6, 0, 40)
compare(
  "appraise() on a million rows, order()", function() appraise(cases, sum(cases$cost) / 20),
  function() order(cases$cost), 1 / 22.5
)
rm(cases)

glpk <- function(cost, effect, budget) {
  Rglpk::Rglpk_solve_LP(effect, rbind(cost / budget), "<=", 1, types = "B", max = TRUE)$optimum
}
peer <- function() glpk(table$cost, table$effect, sum(table$cost) / 20)
table <- programmes(200)
compare("optimal on 200 rows, Rglpk", function() proved(table), peer)
table <- programmes(1e4)
compare("optimal on 10,000 rows, Rglpk", function() proved(table), peer, 200, runs = 3)
cat(sprintf("  our effect over its effect: %.10f\n", proved(table) / peer()))

means <- programmes(150)
budget <- sum(means$cost) / 5
draws <- data.frame(
  programme = 1:150, draw = rep(1:1000, each = 150),
  cost = means$cost * rgamma(150000, 25, 25), effect = means$effect * rgamma(150000, 9, 9)
)
by_draw <- split(draws, draws$draw)
ours <- function() summary(allocate_draws(draws, budget))$informed_effect
peer <- function() mean(vapply(by_draw, function(one) glpk(one$cost, one$effect, budget), 0))
compare("1,000 draws of 150 programmes, a loop of Rglpk", ours, peer, 20, runs = 3)
cat(sprintf("  our effect over its effect: %.10f\n", ours() / peer()))
