test_that("life expectancies alone give a table that has them", {
  by_hand <- life_table(data.frame(age = 60:62, ex = c(2.525, 1.75, 2)))
  expect_equal(by_hand$qx, c(0.1, 0.5, 1))
  set.seed(1)
  for (age in list(0:100, c(0, 1, seq(5, 95, 5)), seq(20, 80, 10))) {
    for (close in c("constant_hazard", "truncate")) {
      mx <- replace(10^stats::runif(length(age), -6, 0), 2, 0)
      ex <- life_table(data.frame(age, mx = pmax(mx, age == max(age))), close = close)$ex
      table <- life_table(data.frame(age, ex)[sample(length(age)), ], close = close)
      expect_equal(life_expectancy(table, age), ex, tolerance = 1e-10)
    }
  }
})

test_that("abridged and rounded life expectancies recover the law that they came from", {
  age <- c(0, 1, seq(5, 105, 5))
  table <- life_table(data.frame(age, ex = makeham_years(age)))
  expect_near(table$lx / 1e5, makeham_alive(age), 0.001)
  expect_near(life_expectancy(table, c(42.5, 83)), makeham_years(c(42.5, 83)), 0.01)
  rounded <- round(makeham_years(0:105), 2)
  expect_equal(life_table(data.frame(age = 0:105, left = rounded), ex = left)$ex, rounded)
})

test_that("impossible life expectancies are refused", {
  build <- function(ex, ...) life_table(data.frame(age = 0:2, ex), ...)
  expect_refused(build(c(9, 7, 6.5)), "`ex` must not fall by more.*row 1")
  expect_refused(build(c(1, 0.4, 0.3)), "`ex` must be at least 0.5.*row 2")
  expect_refused(build(c(2, NA, 1)), "`ex` must not be missing")
  expect_refused(build(c(2, 1, 0)), "`ex` must be above 0")
  expect_refused(build(c(5, 4.5, 4), close = "truncate"), "past the end.*constant_hazard")
  expect_equal(build(c(5, 4.5, 4), close = "constant_hazard")$ex, c(5, 4.5, 4))
})

test_that("deaths and population give rates, by default or by name", {
  counts <- data.frame(age = c("0-4", "5-9", "10+"), Deaths = c(4, 2, 30), population = 200)
  expect_equal(life_table(counts)$mx, c(0.02, 0.01, 0.15))
  expect_equal(life_table(counts, population = 2 * population)$mx, c(0.02, 0.01, 0.15) / 2)
  expect_equal(life_table(cbind(counts, mx = 0.1))$ex, rep(10, 3))
  expect_refused(life_table(counts, population = c(1, 0, 1)), "`population` must be above 0.*row 2")
  expect_refused(life_table(counts, deaths = -1), "`deaths` must be at least 0")
  expect_refused(life_table(counts, population = 0.2), "`deaths / population` must be at most 2")
  expect_refused(life_table(counts[1:2], deaths = Deaths), "no column \"population\"")
  expect_refused(life_table(counts, deaths = Deaths, qx = 0.1), "Give one of")
})

test_that("ages may be labels", {
  build <- function(age, ...) life_table(data.frame(age, mx = c(0.01, 0.001, 0.002, 0.05)), ...)
  expected <- build(c(0, 1, 5, 10))
  expect_equal(build(c("<1", "1-4", "5-9", "10+")), expected)
  expect_equal(build(factor(c("0", "1", "5", "10"))), expected)
  expect_equal(build(c("0-14", "15-44", "45-64", "65 and over"))$width, c(15, 30, 20, Inf))
  expect_equal(build(c("0", "1-4", "5-9", "10-24"), close = "truncate")$width, c(1, 4, 5, 15))
  expect_refused(build(c("0", "1-4", "5+", "total")), "`age` must be age bands.*row 4")
  expect_refused(build(c("0", "1-4", "5+", "10+")), "open group before the last age.*row 3")
  expect_refused(build(c("0", "1-4", "10-14", "15+")), "gap")
  expect_refused(build(c("0-4", "1-4", "5-9", "10+")), "overlap.*row 1")
})

test_that("rates may pass 2 where hardly anyone is left, but not per 1,000", {
  japan <- life_table(japan_life, by = "sex")
  expect_no_warning(tripled <- life_table(japan, mx = 3 * mx))
  rates <- 3 * japan$mx[japan$sex == "male"]
  alive <- cumprod(pmax(1 - rates / (1 + rates / 2), 0))
  expect_equal(life_expectancy(tripled, 0, sex = "male"), 0.5 + sum(alive))
  expect_equal(life_table(as.data.frame(japan), mx = 3 * mx, by = "sex")$ex, tripled$ex)
  adults <- as.data.frame(japan)[japan$age >= 20, ]
  expect_refused(life_table(adults, mx = 1000 * mx, by = "sex"), "not per 1,000")

  oldest <- subset(japan, age >= 110)
  expect_refused(life_table(oldest, mx = 3 * mx), "at most 2.*1 - exp\\(-mx\\)")
  expect_refused(life_table(japan, qx = 3 * qx), "1 - \\(1 - qx\\)\\^k")
  expect_equal(life_table(oldest, qx = 1 - exp(-3 * mx))$qx[1], 1 - exp(-3 * oldest$mx[1]))
})
