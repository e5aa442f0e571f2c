simulated_draws <- function(draws, cost_spread = 0.3) {
  set.seed(1)
  table <- data.frame(
    programme = letters[1:6], draw = rep(seq_len(draws), each = 6), set = c(1, 1, NA)
  )
  transform(
    table, cost = 2:7 * rlnorm(6 * draws, 0, cost_spread), effect = rnorm(6 * draws, 3:8, 2)
  )
}

test_that("every figure agrees with enumeration of each draw", {
  draws <- simulated_draws(40)
  plans <- all_plans(draws[1:6, ])
  cost <- plans %*% matrix(draws$cost, 6)
  effect <- plans %*% matrix(draws$effect, 6)
  best_within <- function(budgets) apply(ifelse(t(t(cost) <= budgets), effect, -Inf), 2, which.max)
  informed <- best_within(rep(13, 40))
  chosen <- which.max(ifelse(rowMeans(cost) <= 13, rowMeans(effect), -Inf))
  matched <- best_within(pmax(13, cost[chosen, ]))

  result <- allocate_draws(draws[sample(240), ], 13, exclusive = set)
  expect_equal(result$probability, unname(colMeans(plans[informed, ])))
  expect_equal(result$share, unname(plans[chosen, ]))
  expect_equal(summary(result)[1:8], data.frame(
    budget = 13, draws = 40L, spent = mean(cost[chosen, ]), effect = mean(effect[chosen, ]),
    overspend_probability = mean(cost[chosen, ] > 13),
    informed_effect = mean(effect[cbind(informed, 1:40)]),
    evpi = mean(effect[cbind(matched, 1:40)] - effect[chosen, ]), optimal = TRUE
  ))
  expect_gt(summary(result)$overspend_probability, 0)
  expect_match(printed(result), "over 40 draws")
  expect_plots(result)
})

test_that("with certain costs, information is worth the difference of the two effects", {
  totals <- summary(allocate_draws(simulated_draws(30, 0), 13))
  expect_identical(totals$overspend_probability, 0)
  expect_equal(totals$evpi, totals$informed_effect - totals$effect)
})

test_that("bad draws are refused or reported", {
  draws <- simulated_draws(5)
  expect_refused(allocate_draws(draws[-8, ], 13), "Draw 2 lacks \"b\"")
  expect_refused(
    allocate_draws(draws, 13, required = draw == 2), "same for a programme in every draw"
  )
  risky <- data.frame(programme = "a", draw = 1:2, cost = c(1, 3), effect = 1)
  expect_warning(
    allocate_draws(risky, 2, required = TRUE), "in 1 draw: 2", class = "lifeyears_warning"
  )
})

test_that("two worker processes give the identical result", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  skip_if_not(dir.exists(system.file("Meta", package = "lifeyears")), "workers need it installed")
  draws <- simulated_draws(51)
  alone <- allocate_draws(draws, 13, exclusive = set)
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  expect_length(setdiff(unlist(map_on_workers(1:2, function(i) Sys.getpid())), Sys.getpid()), 2)
  expect_identical(allocate_draws(draws, 13, exclusive = set), alone)
})

test_that("information buys no extra money", {
  risky <- data.frame(
    draw = c(1, 1, 2, 2), programme = c("A", "B"), cost = c(0, 10, 20, 10), effect = c(10, 1)
  )
  result <- allocate_draws(risky, 10)
  expect_identical(unlist(summary(result)[c("evpi", "evpi_same_budget")], FALSE, FALSE), c(0.5, 0))
  expect_match(printed(result), "would add 0 to the effect within the same mean.*and 0.5 if")
  set.seed(2)
  for (i in 1:15) {
    draws <- data.frame(
      programme = 1:4, draw = rep(1:3, each = 4), kind = c(1, 1, NA, NA), cost = rnorm(12, 2, 2),
      effect = rnorm(12, 2, 2), needed = 1:4 == i
    )
    result <- suppressWarnings(allocate_draws(draws, 6, exclusive = kind, required = needed))
    totals <- summary(result)
    best <- best_by_enumeration(transform(draws, set = kind * draw, required = needed), 18)
    expect_equal(totals$evpi_same_budget, best / 3 - totals$effect)
  }
})

test_that("the means of many draws do not drift past the budget", {
  draws <- data.frame(programme = 1:2, draw = rep(1:10000, each = 2), cost = 1:2 * 1.1, effect = 1)
  result <- allocate_draws(draws, 3.3)
  expect_identical(c(result$share, summary(result)$overspend_probability), c(1, 1, 0))
  expect_identical(result$cost, c(1.1, 2.2))
})

test_that("thousands of copies of an exclusive set are solved exactly, in little memory", {
  cost <- c(sqrt(2), exp(1), pi + 1)
  effect <- c(3, 3 + (cost[2] - cost[1]) * 0.999, 3 + cost[3] - cost[1])
  n <- 1500
  draws <- data.frame(programme = 1:3, draw = rep(1:n, each = 3), cost, effect, kind = 1)
  # Every number of draws that fund the second and the third; the rest fund the first if they can.
  best_with <- function(second) {
    third <- 0:(n - second)
    first <- floor((3.3 * n - second * cost[2] - third * cost[3]) / cost[1])
    total <- pmin(first, n - second - third) * effect[1] + second * effect[2] + third * effect[3]
    max(total[first >= 0])
  }
  totals <- summary(allocate_draws(draws, 3.3, exclusive = kind, memory_limit = 1))
  expect_true(totals$optimal)
  expect_equal(totals$evpi_same_budget, max(vapply(0:n, best_with, 1)) / n - effect[2])
})

test_that("copies of a few sets get the plan that a table of every cost gives", {
  for_each_seed(30, {
    cost <- sample(1:20, 6, TRUE)
    table <- data.frame(
      cost, effect = 100 * cost + sample(0:20, 6, TRUE), required = FALSE,
      set = rep(seq_len(160), each = 3)
    )
    budget <- sample(1500, 1)
    plan <- allocate(table, budget, exclusive = set)
    expect_equal(summary(plan)$effect, best_by_table(table, budget))
  })
})
