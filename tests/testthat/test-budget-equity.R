pair <- data.frame(group = 1:2, people = 1, health = c(50, 52))

# Gains close to costs, which the plan must share out evenly among equal groups.
balancing_problem <- function(n, count, aversion) {
  cost <- 2 + sin(seq_len(n)^2)
  gain <- matrix(1 + sin(seq_len(n * count)^3), count)
  list(
    groups = data.frame(group = seq_len(count), people = 1, health = 70),
    gain = t(t(gain) / colSums(gain) * cost * (1 + cos(seq_len(n)^2 / 7) / 50)), cost = cost,
    set = NA, required = FALSE, budget = sum(cost) / 2, aversion = aversion, index = "atkinson"
  )
}

test_that("weights move with the plan", {
  rows <- equity_rows(cbind(c(10, 0), c(9.9, 0), c(0, 9.8)), 1)
  plan <- allocate_equity(rows, pair, 2, 10)
  expect_identical(
    as.data.frame(plan),
    data.frame(programme = 1:3, cost = 1, gain = c(10, 9.9, 9.8), share = c(1, 0, 1))
  )
  worth <- 2 * (mean(c(60, 61.8)^-9)^(-1 / 9) - mean(c(50, 52)^-9)^(-1 / 9))
  expect_equal(summary(plan), tolerance = 1e-12, data.frame(
    spent = 2, gain = 19.8, ede_gain = worth, bound = worth, optimal = TRUE, gain_forgone = 0.1
  ))
  expect_output(print(plan), "2 of 3 funded.*aversion 10.*Proved best.*gains 0.1 more", width = 300)
})

test_that("without aversion it agrees with allocate()", {
  p <- balancing_problem(40, 3, 0)
  plain <- allocate(data.frame(cost = p$cost, effect = colSums(p$gain)), p$budget)
  expect_identical(solve_equity(p)$share, plain$share)
  expect_identical(summary(solve_equity(p))$gain_forgone, 0)
})

test_that("no plan takes a group's health to zero", {
  rows <- equity_rows(cbind(c(-50, 900), c(1, 0), c(0, 2)), 1)
  for (aversion in c(0, 0.1)) {
    expect_identical(allocate_equity(rows, pair, 1, aversion)$share, c(0, 0, 1))
    expect_identical(allocate_equity(rows, pair, 2, aversion)$share, c(1, 1, 0))
  }
  expect_identical(allocate_equity(rows, pair, 1, 1e-4, "kolm")$share, c(1, 0, 0))
  expect_error(
    allocate_equity(rows, pair, 1, 2, required = programme == 1),
    "leaves some group no health.*fewer programmes `required`", class = "lifeyears_error"
  )
})

test_that("ties go to the cheapest plan, then to the first programme", {
  equals <- transform(pair, health = 50)
  shares <- function(gain, cost, budget) {
    allocate_equity(equity_rows(gain, cost), equals, budget, 3)$share
  }
  expect_identical(shares(diag(2), 3:2, 4), c(0, 1))
  expect_identical(shares(cbind(0:1, 1:0, 0:1), 1, 1), c(1, 0, 0))
  expect_identical(shares(rbind(c(0.3, 0.1, 0.2, 0), 0), c(0.3, 0.1, 0.2, 0), 0.3), c(1, 0, 0, 0))
})

test_that("at great aversion, money that is left still buys health", {
  rows <- equity_rows(cbind(c(0.5, 0), c(0, 1), c(0, 3), c(0, 2)), 1, set = c(NA, NA, 1, 1))
  for (aversion in c(1e4, 1e300)) {
    expect_identical(allocate_equity(rows, pair, 2, aversion, exclusive = set)$share, c(1, 0, 1, 0))
  }
})

test_that("a worth far below the rounding of its bound is still maximised", {
  # Among equals of whom one never gains, such aversion only counts the people who are lifted.
  for_each_seed(20, {
    people <- stats::runif(9, 1, 2)
    cost <- stats::runif(8)
    p <- list(
      groups = data.frame(group = 1:9, people = people, health = 70), cost = cost, set = NA,
      gain = rbind(diag(stats::rlnorm(8, 0, 5)), 0), required = logical(8), budget = sum(cost) / 2,
      aversion = 1e40, index = "kolm"
    )
    lifted <- allocate(data.frame(cost = cost, effect = people[1:8]), p$budget)
    expect_identical(solve_equity(p, listing = one_of(1L, NULL))$share, lifted$share)
  })
})

test_that("a hard balance agrees with enumeration, however it is searched", {
  skip_on_cran()
  for (aversion in c(30, 1000)) {
    p <- balancing_problem(15, 4, aversion)
    p$required <- logical(15)
    all <- enumerate_equity(p)
    best <- all$plans[, which.max(all$worth)]
    expect_identical(solve_equity(p)$share, best)
    expect_identical(solve_equity(p, listing = 1L)$share, best)
  }
})

test_that("the time limit gives a plan, a bound on the best, and a warning", {
  skip_on_cran()
  p <- balancing_problem(27, 5, 1e4)
  best <- summary(solve_equity(p, time_limit = Inf))
  expect_warning(plan <- solve_equity(p, time_limit = 0), "not proved best")
  totals <- summary(plan)
  expect_false(totals$optimal)
  expect_lte(totals$spent, p$budget)
  expect_lte(totals$ede_gain, best$ede_gain)
  expect_gte(totals$bound, best$ede_gain)
  # Among equals, no plan is worth more than its health.
  divisible <- allocate(plan, p$budget, effect = gain, method = "divisible")
  expect_lte(totals$bound, summary(divisible)$effect)
  expect_output(print(plan), "at\\smost")
})

test_that("at vast aversion the bound stays near the best divisible plan", {
  skip_on_cran()
  # Each unit of money buys one of health in one group, so at best all end level.
  cost <- 2 + sin(seq_len(600)^2)
  p <- list(
    groups = data.frame(group = 1:5, people = 100, health = 70 + 1:5 / 10), cost = cost, set = NA,
    gain = t(t(diag(5)[, rep(1:5, 120)]) * cost), required = FALSE, budget = 400
  )
  level <- 400 + 100 * sum(0:4 / 10)
  for (index in c("atkinson", "kolm")) {
    for (aversion in c(1e9, 1e15, 1e300)) {
      p[c("index", "aversion")] <- list(index, aversion)
      totals <- summary(suppressWarnings(solve_equity(p, time_limit = 0)))
      expect_lt(totals$bound, 1.01 * level)
      expect_gt(totals$bound, level * (1 - 1e-6))
    }
  }
})

test_that("an interrupt leaves the search", {
  search <- with_names(fairest_plan, Sys.time = rlang::interrupt)
  left <- tryCatch(solve_equity(balancing_problem(100, 8, 1e4), search = search), interrupt = class)
  expect_true("interrupt" %in% left)
})

test_that("bad rules and budgets get errors that name the rows", {
  rows <- equity_rows(diag(2), 1)
  refuses <- function(text, budget = 1, aversion = 1, ...) {
    expect_error(
      allocate_equity(rows, pair, budget, aversion, ...), text, class = "lifeyears_error"
    )
  }
  refuses("`exclusive` must be.*rows 3 \\(\"a\"\\), 4 \\(NA", exclusive = c(NA, NA, "a", NA))
  refuses("`required` must be the same.*rows 1 \\(TRUE\\), 2", required = 1:4 == 1)
  refuses("exclude each other.*rows 1 .*, 4 ", exclusive = 1, required = TRUE)
  refuses("No plan fits.*`required` rows costs 2", required = TRUE)
  refuses("No plan fits", budget = -1)
  refuses("`aversion` must be one number", aversion = 1:2)
  expect_warning(allocate_equity(cbind(rows, required = TRUE), pair, 1, 1), "is not used")
})

test_that("the plot shows each group's gain under both plans", {
  skip_if_not_installed("ggplot2")
  groups <- data.frame(group = 1:2, people = c(10, 20), health = c(70, 50))
  plot <- ggplot2::autoplot(allocate_equity(equity_rows(diag(c(5, 4)), 1), groups, 1, 5))
  expect_identical(plot$data$gain, c(0.2, 0, 0, 0.5))
})
