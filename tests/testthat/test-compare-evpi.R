gamble <- data.frame(draw = c(1, 1, 2, 2), strategy = 1:2, cost = 0, effect = c(10, 0, 0, 6))

test_that("EVPI is the least expected loss", {
  expect_identical(evpi_curve(gamble, c(2, 0, 1))$evpi, c(6, 0, 3))
  data <- withr::with_seed(1, tied_draws(300, 6))
  thresholds <- seq(0, 10, 0.5)
  losses <- matrix(twin_acceptability(data, thresholds)$expected_loss, nrow = 6)
  expect_equal(evpi_curve(data, thresholds)$evpi, apply(losses, 2, min), tolerance = 1e-13)
})

test_that("EVPI at the break-even threshold of a normal increment is sd / sqrt(2 pi)", {
  n <- 20000
  data <- data.frame(
    draw = 1:n, strategy = rep(1:2, each = n), cost = rep(c(0, 1000), each = n),
    effect = c(numeric(n), stats::qnorm(stats::ppoints(n), 0.1, 0.05))
  )
  expect_equal(evpi_curve(data, 1e4)$evpi, 500 / sqrt(2 * pi), tolerance = 1e-4)
})

test_that("EVPI is exactly 0 when every draw agrees, however large the values", {
  data <- normal_draws(5000)
  data$cost <- data$cost + 1e9 * sqrt(data$draw) + c(0, 1e7, 2e7)
  expect_identical(evpi_curve(data, seq(0, 1e5, 1e4) / 3)$evpi, numeric(11))
})

test_that("a strategy that is far off does not blur the others' EVPI", {
  outlier <- data.frame(draw = 1:2, strategy = 0, cost = -1, effect = -1e18)
  expect_identical(evpi_curve(rbind(outlier, gamble), 0:2)$evpi, c(0, 3, 6))
})

test_that("population EVPI counts the discounted people", {
  total <- function(...) evpi_curve(gamble, 1, people = 100, ...)$population_evpi
  expect_named(evpi_curve(gamble, 1), c("threshold", "evpi"))
  expect_identical(total(), 300)
  expect_identical(total(horizon = 10), 3000)
  expect_equal(total(horizon = 10, discount = 0.035, timing = "start"), 300 * sum(1.035^-(0:9)))
  expect_equal(total(horizon = Inf, discount = discount_exponential(0.05)), 300 / 0.05)
  grouped <- evpi_curve(two_groups(), 1:2 * 2e4, by = "age", people = ifelse(age == "old", 7, 2))
  expect_identical(grouped$population_evpi, grouped$evpi * c(7, 7, 2, 2))
  expect_identical(summary(grouped), summary(acceptability_curve(two_groups(), 1, by = "age")))
  expect_match(printed(grouped), "30 to 50 draws.*population_evpi")
})

test_that("a population that is only half described is refused", {
  expect_refused(evpi_curve(gamble, 1, horizon = 10), "`horizon` needs `people`")
  expect_refused(evpi_curve(gamble, 1, people = 1, discount = 0.03), "needs a `horizon`")
  expect_refused(evpi_curve(gamble, 1, people = 1, horizon = Inf), "not finite")
  expect_refused(evpi_curve(gamble, 1, people = draw), "same in every row.*rows 3")
  expect_refused(evpi_curve(gamble, 1, people = -1), "`people` must be at least 0")
  expect_refused(evpi_curve(gamble, 1, people = 1, horizon = 5, discount = 3.5), "`discount`")
})
