cases <- transform(colignatus_cases, effect = sqrt((treated - untreated) / (age + treated)))
shares <- function(cost, effect, budget, ...) allocate(data.frame(cost, effect), budget, ...)$share

test_that("the three methods give the plans of Colignatus's appendix D", {
  expect_identical(allocate(cases, 15)$share, c(1, 1, 1, 0, 0))
  expect_near(summary(allocate(cases, 15))[c("spent", "effect")], c(14.6, 2.21794), 1e-5)
  ranked <- allocate(cases, 15, method = "ranked")
  expect_identical(ranked$share, c(1, 1, 0, 0, 1))
  expect_near(summary(ranked)[c("spent", "effect", "threshold")], c(13.4, 2.0925, 7.62276), 5e-5)
  expect_false(summary(ranked)$optimal)
  expect_equal(allocate(cases, 15, method = "divisible")$share, c(1, 1, 1.6 / 3.7, 0, 1))
})

test_that("the optimum is that of enumeration, with negative, zero and tied values", {
  set.seed(1)
  for (i in seq_len(trial_count(250))) {
    table <- random_programmes()
    budget <- round(runif(1, -0.1, 0.8) * sum(abs(table$cost)), sample(c(0, 1, 9), 1))
    best <- best_by_enumeration(table, budget)
    if (best == -Inf) {
      expect_refused(allocate(table, budget, exclusive = set, required = required), "No plan fits")
      next
    }
    plan <- allocate(table, budget, exclusive = set, required = required)
    expect_true(plan_is_valid(plan, budget) && summary(plan)$optimal)
    expect_near(c(sum(plan$share * plan$effect), summary(plan)$effect), c(best, best), 1e-10)
  }
})

test_that("the optimum is that of the textbook table on correlated problems", {
  set.seed(2)
  for (i in 1:36) {
    n <- sample(40:120, 1)
    cost <- sample(800, n, TRUE) * sample(2, 1) + sample(c(0, 800), 1)
    effect <- switch(
      i %% 6 + 1, cost, cost + 80, pmax(cost - 80, 1), cost + runif(n), 3 * ceiling(cost / 3),
      sqrt(cost)
    )
    table <- data.frame(cost, effect, set = if (i %% 5 < 2) sample(n %/% 3, n, TRUE) else 1:n)
    budget <- sample(5000:15000, 1)
    plan <- allocate(table, budget, exclusive = set)
    expect_true(plan_is_valid(plan, budget))
    expect_equal(sum(plan$share * effect), best_by_table(table, budget), tolerance = 1e-9)
  }
})

test_that("the divisible plan meets the dual bound, and the ranked plan is its whole part", {
  set.seed(3)
  for (i in 1:60) {
    table <- transform(random_programmes(), required = FALSE)
    budget <- runif(1) * sum(abs(table$cost))
    solve <- function(method) allocate(table, budget, exclusive = set, method = method)
    divisible <- solve("divisible")
    price <- 1 / summary(divisible)$threshold
    sets <- ifelse(is.na(table$set), -seq_len(nrow(table)), table$set)
    dual <- price * budget + sum(pmax(tapply(table$effect - price * table$cost, sets, max), 0))
    expect_true(plan_is_valid(divisible, budget))
    expect_near(
      c(sum(divisible$share * table$effect), summary(solve("ranked"))$bound), c(dual, dual), 1e-9
    )
    expect_true(all((solve("ranked")$share == divisible$share)[divisible$share %in% 0:1]))
  }
})

test_that("a long table is ranked as order() ranks it, and its optimum beats the greedy fill", {
  set.seed(9)
  table <- data.frame(cost = rlnorm(20000, 0, 1.5), effect = rlnorm(20000, 0, 1.5))
  ranks <- order(table$cost / table$effect)
  for (budget in c(0, 1e-4, 0.05, 0.9, 0.9999) * sum(table$cost)) {
    funded <- ranks[cumsum(table$cost[ranks]) <= budget]
    ranked <- allocate(table, budget, method = "ranked")
    expect_identical(which(ranked$share == 1), sort(funded))
    left <- budget
    greedy <- 0
    for (i in ranks) {
      fits <- table$cost[i] <= left
      left <- left - fits * table$cost[i]
      greedy <- greedy + fits * table$effect[i]
    }
    best <- allocate(table, budget)
    expect_true(plan_is_valid(best, budget) && summary(best)$optimal)
    expect_gte(summary(best)$effect, greedy * (1 - 1e-9))
  }
})

test_that("a long table of sets has the optimum of the textbook table", {
  set.seed(10)
  table <- data.frame(cost = sample(60, 12000, TRUE), set = sample(4000, 12000, TRUE))
  table$effect <- sqrt(table$cost) * runif(12000, 0.8, 1.2)
  plan <- allocate(table, 3001, exclusive = set)
  expect_true(plan_is_valid(plan, 3001))
  expect_equal(sum(plan$share * table$effect), best_by_table(table, 3001), tolerance = 1e-9)
})

test_that("tied ratios and heavy tails are proved", {
  set.seed(4)
  costs <- list(
    runif(45), rlnorm(500, 12, 3), 1000 * sample(5000, 2000, TRUE), pi * sample(99, 300, TRUE)
  )
  for (cost in costs) {
    budget <- sum(cost) * 0.371
    for (effect in list(cost / 7, cost + mean(cost) / 5, cost * rlnorm(length(cost)))) {
      plan <- allocate(data.frame(cost, effect), budget)
      expect_true(summary(plan)$optimal && plan_is_valid(plan, budget))
    }
  }
})

test_that("repeated rows are proved, and the earliest copies are funded", {
  set.seed(8)
  for (i in 1:10) {
    kinds <- data.frame(cost = rlnorm(2, 2) * c(1, sample(c(-1, 1), 1)))
    kinds$effect <- kinds$cost * runif(2, 0.99, 1.01)
    table <- kinds[rep(1:2, c(3000, 2000)), ]
    budget <- runif(1, 0.1, 0.5) * 3000 * kinds$cost[1]
    second <- 0:2000
    first <- pmin(floor((budget - second * kinds$cost[2]) / kinds$cost[1]), 3000)
    best <- max((first * kinds$effect[1] + second * kinds$effect[2])[first >= 0])
    plan <- allocate(table, budget)
    expect_true(summary(plan)$optimal && plan_is_valid(plan, budget))
    expect_equal(sum(plan$share * table$effect), best, tolerance = 1e-9)
    expect_false(is.unsorted(-plan$share[1:3000]))
  }
})

test_that("a planted exact fit is found among real costs with one ratio", {
  set.seed(5)
  cost <- rlnorm(40)
  budget <- sum(cost[sample(40, 18)])
  expect_equal(
    summary(allocate(data.frame(cost, effect = cost), budget))$effect, budget, tolerance = 1e-9
  )
})

test_that("neither row order nor units change the plan", {
  set.seed(6)
  table <- data.frame(cost = rlnorm(80), effect = rlnorm(80), set = sample(c(NA, 1:20), 80, TRUE))
  expected <- allocate(table, 20, exclusive = set)$share
  rows <- sample(80)
  expect_identical(allocate(table[rows, ], 20, exclusive = set)$share, expected[rows])
  for (unit in c(1e-300, 1e300)) {
    expect_identical(allocate(table, 20 * unit, cost * unit, effect / unit, set)$share, expected)
  }
  expect_identical(shares(c(2, 1), c(2, 1), 2, method = "ranked"), c(0, 1))
})

test_that("rounding fits, and nothing more", {
  expect_identical(shares(c(0.1, 0.2), 1, 0.3), c(1, 1))
  expect_identical(shares(c(-0.3, 0.1, 0.2) / 7, c(-1.5, 1, 1), 0), c(1, 1, 1))
  expect_identical(shares(c(0.1, 0.2, 5), 1, 0.3, method = "divisible"), c(1, 1, 0))
  expect_identical(shares(c(0.1, 0.2), 2:1, 0.3 - 1e-12), c(1, 0))
  expect_identical(shares(c(-1e18, 4, 3), c(-1e30, 2, 1), 6), c(0, 1, 0))
})

test_that("extreme budgets and amounts work", {
  expect_identical(shares(c(1, 0, 0, 2), c(1, 1, 0, 0), Inf), c(1, 1, 0, 0))
  expect_identical(shares(c(1, 0), 1, 0), c(0, 1))
  expect_identical(shares(c(1e308, 1e308, 1), c(3, 2, 1), 1.5e308), c(1, 0, 1))
  expect_identical(shares(c(0, 4, 3, 3), c(1e14, 5, 3, 3), 6), c(1, 0, 1, 1))
  expect_identical(summary(allocate(cases, 100))$threshold, Inf)
  expect_refused(shares(c(1e-300, 1e300), c(1e-300, 1e300), 1), "orders of magnitude")
})

test_that("a limit gives a valid plan, its bound and a warning", {
  set.seed(7)
  hard <- data.frame(cost = runif(3000, 1, 10))
  hard$effect <- hard$cost^2
  hard$set <- sample(750, 3000, TRUE)
  divisible <- summary(allocate(hard, 2200, exclusive = set, method = "divisible"))$effect
  limits <- list(time = list(time_limit = 0), memory = list(memory_limit = 0.01))
  for (limit in names(limits)) {
    expect_warning(
      plan <- rlang::inject(allocate(hard, 2200, exclusive = "set", !!!limits[[limit]])),
      paste(limit, "limit"),
      class = "lifeyears_warning"
    )
    totals <- summary(plan)
    expect_true(plan_is_valid(plan, 2200) && !totals$optimal)
    expect_true(totals$effect < totals$bound && totals$bound <= divisible * (1 + 1e-12))
    expect_match(printed(plan), "The best is at most")
  }
})

test_that("groups have their own budgets and their own sets", {
  table <- data.frame(
    region = c("b", "a"), cost = c(2, 2, 3, 3), effect = 1:4, set = "x", limit = c(2, 9)
  )
  expect_identical(allocate(table, 3, exclusive = set, by = "region")$share, c(0, 0, 1, 1))
  plan <- allocate(table, c(b = 2, a = 9), by = "region")
  expect_identical(plan$share, c(1, 1, 0, 1))
  expect_identical(
    summary(plan)[1:3], data.frame(region = c("a", "b"), budget = c(9, 2), spent = c(5, 2))
  )
  expect_identical(summary(allocate(table, "limit", by = "region")), summary(plan))
  expect_refused(allocate(table, c(a = 1), by = "region"), "each group.*\"b\"")
  expect_refused(allocate(table, "cost", by = "region"), "same in every row")
  expect_refused(allocate(table, c(2, 9), by = "region"), "one number")
  expect_plots(plan)
})

test_that("an impossible problem says why", {
  table <- data.frame(cost = c(4, 3, 1), effect = 1, set = c("x", "x", ""))
  expect_refused(allocate(table, 5, required = cost > 2), "budget. of 5.*required. rows costs 7")
  expect_refused(
    allocate(table, 9, exclusive = set, required = cost > 2), "exclude each other.*rows 1, 2"
  )
  expect_refused(allocate(table, -1), "cheapest plan costs 0")
  expect_refused(allocate(table, 5, required = c(TRUE, NA, FALSE)), "TRUE or FALSE.*row 2")
  expect_refused(allocate(table, 5, exclusive = cost > 2), "Use NA")
  expect_refused(allocate(table, NA), "`budget` must not be missing")
  expect_identical(shares(1, 1:2, 2, exclusive = c("", "")), c(1, 1))
})

test_that("the input is kept, and later changes to it do not reach the result", {
  table <- data.table::data.table(share = "old", cost = c(1, 2), effect = c(2, 1))
  plan <- allocate(table, 1)
  expect_identical(table$share, c("old", "old"))
  data.table::set(table, 1L, "cost", 99)
  expect_identical(
    as.data.frame(plan), data.frame(share = c(1, 0), cost = c(1, 2), effect = c(2, 1))
  )
})

test_that("a factor's level of NA is no exclusive set", {
  options <- data.frame(cost = 1, effect = 1:4, set = addNA(factor(c(NA, NA, "a", "a"))))
  expect_equal(allocate(options, 4, exclusive = set)$share, c(1, 1, 0, 1))
})
