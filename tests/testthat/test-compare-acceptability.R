columns_of <- function(curves) {
  .subset(curves, c("net_benefit", "probability", "expected_loss", "optimal"))
}

test_that("curves match their definition where ties abound, in any units and row order", {
  withr::local_seed(1)
  thresholds <- c(sample(seq(0, 10, 0.25)), 1, 0)
  for (strategies in c(2, 3, 7, 60)) {
    data <- tied_draws(80, strategies)
    expected <- twin_acceptability(data, thresholds)
    curves <- acceptability_curve(data, thresholds)
    expect_identical(curves$threshold, rep(thresholds, each = strategies))
    expect_equal(columns_of(curves), expected, tolerance = 1e-13)
    expect_identical(curves$probability == 0, expected$probability == 0)
    expect_identical(acceptability_curve(shuffle_rows(data), thresholds), curves)
    scaled <- acceptability_curve(data, thresholds * 0.7 * 12, cost * 0.7, effect / 12)
    expect_equal(scaled$probability, expected$probability, tolerance = 1e-13)
    expect_identical(scaled$optimal, expected$optimal)
  }
})

test_that("curves match their definition over many chunks, on any threads", {
  data <- withr::with_seed(1, tied_draws(3000, 50, seq(0, 100, 1 / 1024)))
  thresholds <- c(0, 0.125, 1, 8)
  curves <- acceptability_curve(data, thresholds)
  expect_equal(columns_of(curves), twin_acceptability(data, thresholds), tolerance = 1e-13)
  expect_same_on_any_threads(function() acceptability_curve(data, thresholds))
})

test_that("a close call is no tie, but rounding is", {
  pair <- function(cost, effect) data.frame(draw = 1, strategy = seq_along(cost), cost, effect)
  shares <- function(...) acceptability_curve(pair(...), 1e4)$probability
  expect_identical(shares(c(1000, 1000 + 1e-7), 20), c(1, 0))
  expect_identical(shares(c(0.3, 0.1 + 0.2), 20), c(0.5, 0.5))
  expect_identical(shares(c(0, 1000, 2000), c(0.2, 0.3, 0.4)), rep(1 / 3, 3))
  expect_identical(shares(c(1, 2, 1e30), 1), c(1, 0, 0))
})

test_that("values at the edge of the tolerance follow the stated rule", {
  withr::local_seed(1)
  data <- tied_draws(500, 8, 1:4)
  blur <- function(x) x * (1 + sample(c(0, 1e-16, 0.7e-13, 3.1e-13, -1.9e-13), length(x), TRUE))
  data <- transform(data, cost = blur(cost), effect = blur(effect))
  expected <- vapply(c(0, 0.5, 1, 2), function(threshold) {
    benefit <- matrix(threshold * data$effect - data$cost, 500)
    doubt <- 1e-13 * matrix(threshold * data$effect + data$cost, 500)
    wins <- benefit + doubt >= apply(benefit - doubt, 1, max)
    colMeans(wins / rowSums(wins))
  }, numeric(8))
  expect_equal(acceptability_curve(data, c(0, 0.5, 1, 2))$probability, c(expected))
  icers <- icer_table(data, by = "draw")
  expect_setequal(icers$draw[icers$status == "frontier"], 1:500)
  expect_gt(min(icers$inc_cost, icers$inc_effect, na.rm = TRUE), 0)
})

test_that("the optimal strategy need not be the likeliest to be best", {
  data <- data.frame(
    draw = rep(1:3, each = 2), strategy = c("safe", "bold"), cost = 0, effect = c(1, 0, 1, 0, 1, 9)
  )
  curves <- acceptability_curve(data, 1)
  expect_identical(curves$strategy[curves$optimal], "bold")
  expect_equal(curves$probability, c(1, 2) / 3)
})

test_that("groups are separate decisions, and factors keep their order", {
  data <- two_groups()
  curves <- acceptability_curve(data, c(3e4, 1e4), by = "age")
  expect_named(curves, c("age", "threshold", "strategy", names(columns_of(curves))))
  for (age in c("old", "young")) {
    alone <- acceptability_curve(data[data$age == age, ], c(3e4, 1e4))
    expect_identical(as.list(curves[curves$age == age, -1]), as.list(as.data.frame(alone)))
  }
  order <- c("surgery", "care", "drug")
  ordered <- acceptability_curve(normal_draws(), 1, strategy = factor(strategy, order))
  expect_identical(ordered$strategy, factor(order, order))
})

test_that("the summary has the exact switching thresholds, whatever the grid", {
  data <- normal_draws()
  means <- rowsum(data[c("cost", "effect")], data$strategy)
  switches <- diff(means$cost) / diff(means$effect)
  ranges <- summary(acceptability_curve(data, 1))
  expect_equal(ranges$from, c(0, switches), tolerance = 1e-12)
  expect_equal(ranges$to, c(switches, Inf), tolerance = 1e-12)
  around <- acceptability_curve(data, ranges$to[1] * (1 + c(-1e-9, 0, 1e-9)))
  expect_identical(around$strategy[around$optimal], c("care", "care", "drug", "drug"))
  expect_match(printed(around), "200 draws.*Best on average.*care 0 .*surgery [0-9,]+ Inf")
})

test_that("bad draws and thresholds are refused", {
  data <- normal_draws(4)
  expect_refused(acceptability_curve(data[-5, ], 1), 'Draw 2 lacks "drug"')
  expect_refused(acceptability_curve(two_groups(), 1), 'Draw 1 repeats "care".*`by`')
  expect_refused(acceptability_curve(data), "`thresholds` is required")
  expect_refused(acceptability_curve(data, numeric()), "at least one value")
  expect_refused(acceptability_curve(data, c(1, NA)), "`thresholds` must not be missing")
  expect_refused(acceptability_curve(data, -1), "`thresholds` must be at least 0")
  expect_refused(acceptability_curve(data, 1, cost = 1e308), "`cost` must be at least")
  expect_refused(acceptability_curve(list(cost = 1), 1), "draws_table")
  wide <- data.frame(draw = 1, strategy = 1:20000, cost = 0, effect = 0)
  expect_refused(acceptability_curve(wide, 1:20000), "limit is 100 million")
})

test_that("increments without their comparator are warned of, and the mend works", {
  new <- data.frame(draw = 1:4, strategy = "new", cost = 5000, effect = c(0, 0.1, 0.2, 0.3))
  alone <- expect_warned(acceptability_curve(new, 30000), "only one strategy.*of 0")
  expect_equal(columns_of(alone), twin_acceptability(new, 30000))
  expect_no_warning(printed(alone))
  expect_warned(evpi_curve(new, 30000), "only one strategy")
  mended <- rbind(new, transform(new, strategy = "old", cost = 0, effect = 0))
  expect_identical(acceptability_curve(mended, 30000)$probability, c(0.5, 0.5))
  expect_equal(evpi_curve(mended, 30000)$evpi, 1250)
  grouped <- rbind(cbind(site = 1e5, new), cbind(site = 2e5, mended))
  expect_warned(acceptability_curve(grouped, 1, by = "site"), "for site = 100000, so")

  both <- transform(rbind(new, transform(new, strategy = "newer")), inc_cost = cost)
  expect_warned(acceptability_curve(both, 1, inc_cost), "no strategy has increments of 0")
  expect_warned(icer_table(both[c(1, 6), ], "inc_cost"), "no strategy has increments of 0")
  expect_no_warning(acceptability_curve(transform(mended, inc_cost = cost), 1, inc_cost))
})

test_that("a key may be called what a column of the ICER table is", {
  data <- transform(two_groups(), status = age)
  by_status <- summary(acceptability_curve(data, 1, by = "status"))
  by_age <- summary(acceptability_curve(data, 1, by = "age"))
  expect_identical(unname(by_status), unname(by_age))
  expect_plots(draws_table(data, by = "status"))
})
