# A simulated trial with `sizes` people in its arms, in clusters of uneven size.
simulated_trial <- function(sizes = c(20, 25)) {
  n <- sum(sizes)
  arm <- rep(seq_along(sizes), sizes)
  data <- data.frame(
    arm = letters[arm], age = stats::runif(n, 40, 80), utility = stats::runif(n),
    region = sample(rep_len(c("north", "south", "west"), n)),
    site = 100 * arm + c(1, 2, 3, 3, 4, 5, 5)[(sequence(sizes) - 1) %% 7 + 1]
  )
  data$cost <- 20 * data$age + 300 * arm + 900 * stats::rexp(n)
  data$effect <- data$utility + 0.1 * arm + 0.2 * (data$region == "west") + stats::rnorm(n, 0, 0.1)
  data[sample.int(n), ]
}

# Each arm's mean prediction from lm(), had everyone been in it. NA where that is not estimable.
lm_means <- function(data, outcome, adjust = NULL) {
  data$arm <- factor(data$arm)
  adjust <- Filter(function(name) length(unique(data[[name]])) > 1, adjust)
  fit <- stats::lm(stats::reformulate(c("0", "arm", adjust), outcome), data)
  design <- stats::model.matrix(fit)
  arms <- seq_len(nlevels(data$arm))
  vapply(arms, function(k) {
    at <- replace(colMeans(design), arms, arms == k)
    if (qr(rbind(design, at))$rank > fit$rank) NA else sum(at * stats::coef(fit), na.rm = TRUE)
  }, 1)
}

# The same resamples in plain R, for people with distinct costs: in each arm the units stand in
# order of their lowest cost, and each uniform number picks one.
lm_bootstrap <- function(data, draws, adjust_cost = NULL, adjust_effect = NULL, cluster = NULL) {
  data <- data[order(data$arm, data$cost), ]
  unit <- if (is.null(cluster)) seq_len(nrow(data)) else data[[cluster]]
  units <- lapply(split(seq_along(unit), data$arm), function(rows) {
    split(rows, match(unit[rows], unit[rows]))
  })
  pick <- function(x) x[1 + floor(stats::runif(length(x)) * length(x))]
  found <- NULL
  redrawn <- 0
  while (NROW(found) < draws * length(units)) {
    resample <- data[unlist(lapply(units, pick)), ]
    means <- cbind(
      lm_means(resample, "cost", adjust_cost), lm_means(resample, "effect", adjust_effect)
    )
    if (anyNA(means)) redrawn <- redrawn + 1 else found <- rbind(found, means)
  }
  list(cost = found[, 1], effect = found[, 2], redrawn = redrawn)
}

seeded_trial <- function(data, ..., draws = 20) {
  withr::with_seed(1, bootstrap_trial(data, ..., draws = draws))
}

expect_lm_draws <- function(data, ..., draws = 10) {
  ours <- seeded_trial(data, ..., draws = draws)
  twin <- withr::with_seed(1, lm_bootstrap(data, draws, ...))
  expect_close(ours$cost, twin$cost, max(abs(data$cost)), 1e-9) # nolint: object_usage_linter.
  expect_close(ours$effect, twin$effect, max(abs(data$effect)), 1e-9) # nolint: object_usage_linter.
  testthat::expect_identical(result_details(ours)$redrawn, twin$redrawn)
  invisible(ours)
}
