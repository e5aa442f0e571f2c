# Bootstrapping a simulated trial of 500 patients, against boot() with an lm() for each outcome.
source("bench/harness.R")

size <- 500
draws <- 5000
patients <- data.frame(
  arm = gl(2, size / 2), utility = runif(size, 0.3, 0.9), spent = rgamma(size, 2, scale = 400)
)
treated <- patients$arm == 2
patients$cost <- 0.5 * patients$spent + rgamma(size, 2, scale = 900) + 1000 * treated
patients$effect <- patients$utility + 0.04 * treated + rnorm(size, 0, 0.15)

ours <- function() {
  bootstrap_trial(patients, adjust_cost = "spent", adjust_effect = "utility", draws = draws)
}
increments <- function(data, rows) {
  resample <- data[rows, ]
  c(coef(lm(cost ~ arm + spent, resample))[2], coef(lm(effect ~ arm + utility, resample))[2])
}
last <- new.env()
peer <- function() last$boot <- boot::boot(patients, increments, draws, strata = patients$arm)

compare("Bootstrap 500 patients 5,000 times, against boot()", ours, peer, target = 100, runs = 3)

trial <- ours()
outcomes <- c("cost", "effect")
gap <- sapply(summary(trial)[outcomes], diff) / last$boot$t0 - 1
spread <- apply(trial[trial$strategy == 2, outcomes] - trial[trial$strategy == 1, outcomes], 2, sd)
ratio <- spread / apply(last$boot$t, 2, sd)
cat(sprintf(
  "Increments differ by at most %.2g, relative. Our standard errors are %.3f and %.3f of boot's.\n",
  max(abs(gap)), ratio[1], ratio[2]
))
stopifnot(abs(gap) < 1e-10, abs(ratio - 1) < 0.06)
