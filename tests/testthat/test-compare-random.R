# Whole numbers keep a twin exact; the package gets them in units that make them anything but.
random_strategies <- function(draws, strategies) {
  shuffle_rows(tied_draws(draws, strategies, one_of(-1:1, -3:6, -100:1000)))
}

test_that("net benefit matches its formula", {
  for_each_seed(60, {
    n <- random_size()
    cost <- one_or_all(random_amounts(n))
    effect <- random_amounts(n)
    threshold <- one_or_all(abs(random_amounts(n)))
    money <- threshold * effect
    expect_close(net_benefit(cost, effect, threshold), money - cost, abs(money) + abs(cost))
    threshold[threshold == 0] <- 1 / 3
    health <- cost / threshold
    expect_close(
      net_benefit(cost, effect, threshold, "health"), effect - health, abs(effect) + abs(health)
    )
  })
})

test_that("a strategy is on the frontier if some threshold makes it best, in any units", {
  twin <- function(row, data) {
    cost <- data$cost - data$cost[row]
    effect <- data$effect - data$effect[row]
    if (any(cost <= 0 & effect >= 0 & cost != effect)) {
      return("dominated")
    }
    ratio <- cost / effect
    best <- max(0, ratio[effect < 0]) <= min(Inf, ratio[effect > 0])
    if (best) "frontier" else "extendedly dominated"
  }
  for_each_seed(100, {
    data <- random_strategies(one_of(1, 3), random_size(513))
    money <- random_scale()
    health <- random_scale()
    table <- without_our_warnings(icer_table(data, cost * money, effect * health, strategy, "draw"))
    for (rows in split(seq_len(nrow(data)), data$draw)) {
      expect_identical(table$status[rows], vapply(seq_along(rows), twin, "", data[rows, ]))
    }
  })
})

test_that("curves over draws match their definitions, in any units and row order", {
  for_each_seed(60, {
    data <- random_strategies(1 + random_size(41), 1 + random_size(41))
    thresholds <- sort(sample(0:40, random_size(17))) / 4
    money <- random_scale(60)
    health <- random_scale(60)
    twin <- twin_acceptability(data, thresholds)
    scaled <- transform(data, cost = cost * money, effect = effect * health)
    curve <- acceptability_curve(scaled, thresholds * money / health)
    expect_close(curve$probability, twin$probability, 1)
    expect_close(curve$expected_loss / money, twin$expected_loss, 1e4)
    expect_close(curve$optimal, twin$optimal)
    least_loss <- apply(matrix(twin$expected_loss, ncol = length(thresholds)), 2, min)
    expect_close(evpi_curve(scaled, thresholds * money / health)$evpi / money, least_loss, 1e4)
    if (one_of(TRUE, FALSE, FALSE, FALSE)) {
      expect_error(evpi_curve(rbind(data[-1, ], data[2, ]), 1), class = "lifeyears_error")
    }
  })
})

test_that("increments are the mean differences from the comparator", {
  for_each_seed(40, {
    data <- random_strategies(1 + random_size(257), 1 + random_size(8))
    data$cost <- random_amounts(nrow(data))
    data$effect <- random_amounts(nrow(data))
    pairs <- without_our_warnings(pairwise_comparison(data, 1))
    for (column in c("cost", "effect")) {
      means <- as.vector(tapply(data[[column]], data$strategy, mean))
      expect_close(pairs[[paste0("inc_", column)]], means[-1] - means[1], max(abs(data[[column]])))
    }
  })
})

test_that("a trial's draws are lm()'s on the same resamples, in any units and order", {
  for_each_seed(12, {
    data <- simulated_trial(sample(7:40, one_of(2, 2, 5), TRUE))
    data$effect <- random_numbers(nrow(data))
    data$smoker <- sample(rep_len(c(TRUE, FALSE, FALSE), nrow(data)))
    adjust <- function() sample(c("age", "utility", "region", "smoker"), one_of(0, 1, 3))
    options <- list(adjust_cost = adjust(), adjust_effect = adjust())
    options$cluster <- one_of(NULL, "site")
    run <- function(f, data) without_our_warnings(rlang::inject(f(data, !!!options, draws = 4)))
    expected <- run(expect_lm_draws, data)
    unit <- random_scale()
    data <- transform(shuffle_rows(data), cost = cost * unit, age = age * random_scale())
    found <- run(seeded_trial, data)
    expect_close(found$cost, expected$cost * unit, max(data$cost), 1e-9)
    expect_close(found$effect, expected$effect, max(abs(data$effect)), 1e-9)
  })
})
