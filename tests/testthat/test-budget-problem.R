# Whole amounts, so that the twin's sums are exact, with many ties and every sign.
tied_programmes <- function(n = sample(2:10, 1)) {
  cost <- sample(-3:7, n, TRUE)
  effect <- switch(sample(3, 1), sample(-2:4, n, TRUE), cost, rep(1, n))
  data.frame(
    name = sample(letters, n), cost, effect, set = sample(c(NA, NA, NA, 1:2), n, TRUE),
    needed = seq_len(n) == sample(4 * n, 1)
  )
}

# A row that cannot fit and has no measure in common with the others takes them off any grid.
off_the_grid <- function(table) {
  rbind(table, data.frame(
    name = c("X", "Y", "Z"), cost = 1000 * sqrt(c(2, 3, 5)), effect = sqrt(c(7, 11, 13)) / 1000,
    set = NA, needed = FALSE
  ))
}

test_that("the plan is the cheapest of the best, in any unit and any order", {
  set.seed(1)
  for (i in seq_len(trial_count(60))) {
    table <- tied_programmes()
    budget <- sample(0:15, 1) + sum(table$cost[table$needed]^2)
    plans <- all_plans(transform(table, required = needed))
    plans <- plans[plans %*% table$cost <= budget, , drop = FALSE]
    effects <- plans %*% table$effect
    expected <- c(min((plans %*% table$cost)[effects == max(effects)]), max(effects))
    if (i %% 2) table <- off_the_grid(table)
    for (method in c("optimal", "ranked", "divisible")) {
      solve <- function(rows, money = 1, health = 1) {
        allocate(
          table[rows, ], budget * money, cost * money, effect * health, set, needed, method
        )$share[order(rows)]
      }
      share <- solve(seq_len(nrow(table)))
      if (method == "optimal") {
        expect_equal(c(sum(share * table$cost), sum(share * table$effect)), expected)
      }
      units <- sample(c(0.1, 1 / 3, 2e6 / 3, 1e5 / 1.035, pi * 1e-40, 7e50), 2, TRUE)
      expect_equal(solve(sample(nrow(table)), units[1], units[2]), share, tolerance = 1e-12)
    }
  }
})

test_that("a long table gets the least cost at which the textbook table has its best effect", {
  set.seed(2)
  for (i in 1:8) {
    table <- data.frame(cost = sample(50:400, 150, TRUE), set = if (i > 4) 1:75 else 1:150)
    table$effect <- if (i %% 2) round(table$cost / 100) else round(sqrt(table$cost) / 4)
    budget <- sample(2000:4000, 1)
    plan <- allocate(table, budget / 3, cost / 3, effect / 7, set)
    spent <- sum(plan$share * table$cost)
    expect_equal(sum(plan$share * table$effect), best_by_table(table, budget))
    expect_lt(best_by_table(table, spent - 1), best_by_table(table, budget))
  }
})

test_that("effects that differ only by rounding tie", {
  odd <- data.frame(cost = c(2, 2, 3, 9, 9, 9), effect = c(0.1, 0.2, 0.3, sqrt(2:4 + 0.1) / 100))
  expect_identical(allocate(odd, 4)$share, c(0, 0, 1, 0, 0, 0))
  odd$effect[1:2] <- c(0.1 + 0.2, 0)
  odd$cost[1] <- 4
  expect_identical(allocate(odd, 4, exclusive = 1)$share, c(0, 0, 1, 0, 0, 0))
})

test_that("costs that add up to the budget fit", {
  thirds <- data.frame(cost = rep(2e6 / 3, 3), effect = 100)
  expect_identical(allocate(thirds, 2e6)$share, c(1, 1, 1))
  set.seed(3)
  for (i in 1:150) {
    n <- sample(2:6, 1)
    amounts <- sample(c(-40:-1, 1:90), n, TRUE) * 10^sample(-3:9, 1)
    table <- data.frame(cost = amounts / sample(c(1.035, 3, 7, 1.03^5), 1), effect = 1)
    expect_identical(allocate(table, sum(table$cost))$share, rep(1, n))
  }
  cancelling <- data.frame(cost = c(-1000.1, 1000.3), effect = 1)
  expect_identical(allocate(cancelling, sum(cancelling$cost))$share, c(1, 1))
})

test_that("a vast saving that is not made hides no cost", {
  table <- data.frame(cost = c(-1e18, 4, 3), effect = c(-1000, 2, 1))
  expect_identical(allocate(table, 6)$share, c(0, 1, 0))
  set.seed(4)
  for (i in 1:60) {
    table <- data.frame(cost = c(-10^runif(2, 0, 16), rlnorm(5)), effect = c(-runif(2, 1, 9), 1:5))
    budget <- sum(table$cost[2 + sample(5, sample(0:2, 1))])
    expect_equal(summary(allocate(table, budget))$effect, best_by_enumeration(table, budget))
  }
})

test_that("of rows that tie, the name decides, and then the other columns", {
  table <- data.frame(note = 1:4, name = c("b", "a", "d", "c"), cost = 1, effect = 1)
  expect_identical(allocate(table, 1)$share, c(0, 1, 0, 0))
  expect_identical(allocate(table[4:1, -2], 1)$share, c(0, 0, 0, 1))
})

test_that("a long table off the grid has one plan in any unit and order", {
  skip_on_cran()
  set.seed(5)
  for (noise in c(0, 0.01, 1)) {
    table <- data.frame(cost = rlnorm(6000))
    table$effect <- table$cost * rlnorm(6000, 0, noise)
    rows <- sample(6000)
    again <- allocate(table[rows, ], 900 / 7, cost / 7, effect * 1e3)
    expect_identical(again$share, allocate(table, 900)$share[rows])
  }
})

test_that("named budgets match keys by value, and no key is overwritten", {
  coded <- data.frame(region = c(1e5, 2e5), cost = 1, effect = 1)
  expect_identical(allocate(coded, c("200000" = 2, "1e5" = 0), by = "region")$share, c(0, 1))
  expect_refused(allocate(coded, c("100000" = 2, "1e5" = 0), by = "region"), "200000.*1e5")
  expect_refused(allocate(transform(coded, share = region), 1, by = "share"), "column \"share\"")
})

test_that("a column of rules that is not used gives a warning, whose advice works", {
  table <- data.frame(cost = 1, effect = 1:2, Exclusive = "a")
  expect_warning(allocate(table, 2), "exclusive = \"Exclusive\".*exclusive = NULL")
  expect_identical(allocate(table, 2, exclusive = "Exclusive")$share, c(0, 1))
  expect_identical(allocate(table, 2, exclusive = NULL)$share, c(1, 1))
  table <- data.frame(cost = 1, effect = 1:2, required = c(TRUE, FALSE))
  expect_warning(budget_curve(table), "required = \"required\"", class = "lifeyears_warning")
  expect_no_warning(budget_curve(transform(table, required = FALSE)))
})

test_that("sets whose names differ only in case or spaces give a warning", {
  table <- data.frame(cost = 1:3, effect = 1, kind = c("a", "A ", "b"))
  expect_warning(allocate(table, 3, exclusive = kind), "\"a\", \"A \".*different sets")
})
