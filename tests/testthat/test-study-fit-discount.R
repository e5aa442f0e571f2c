test_that("the paper's rates follow from its medians", {
  prospect <- certainty_equivalents(paper_medians, level, ce, 50, weight = 0.42)
  curves <- list(
    direct_method(paper_medians, level, dm, 50),
    certainty_equivalents(paper_medians, level, ce, 50), prospect
  )
  expect_near(lapply(curves, function(x) fit_discount(x)$rate), c(0.036, 0.056, 0.036), 5e-4)
  rates <- implied_rate(prospect$time, prospect$utility, 50)[2:6]
  expect_near(100 * (1 - exp(-rates)), c(4.5, 5, 3.8, 3.4, 2.7), 0.06)
})

test_that("implied rates invert the curve, at any sign and size", {
  cases <- expand.grid(
    time = c(1e-6, 0.5, 10, 25, 49), rate = c(-1, 1) %o% c(1e-9, 1e-4, 0.03, 0.2)
  )
  found <- with(cases, implied_rate(time, exponential_utility(time, rate), 50))
  expect_near(found, cases$rate, 1e-12)
  expect_equal(implied_rate(1e-200, 0.5, 1e200), log(2) * 1e200)
  expect_equal(implied_rate(25, 1e-300, 50), log(1e-300) / 25)
  expect_equal(implied_rate(25, 0.5 + 2^-50, 50) * 2^50, 8 / 50)
})

test_that("implied rates follow the rules of vector functions", {
  expect_identical(
    implied_rate(c(0, 50, NA, 10, 10, 0, 50, 25), c(0, 1, 0.5, 1, 0, 0.5, 0.5, 0.5), 50),
    c(NA, NA, NA, Inf, -Inf, Inf, -Inf, 0)
  )
  expect_identical(implied_rate(numeric(), 0.5, 50), numeric())
  expect_refused(implied_rate(c(1, 60), 0.5, 50), "`horizon`.*row 2")
  expect_refused(implied_rate(1:2, 1:3 / 4, 50), "same length")
})

test_that("each family recovers its own parameter", {
  rates <- c(-0.3, -0.02, -1e-8, 1e-11, 1e-6, 0.04, 2)
  fits <- fit_discount(direct_method(exact_answers(rates), level, time, 50, "id"), by = "id")
  expect_true(all(abs(fits$rate - rates) <= 1e-12 * abs(rates) + 1e-15))
  expect_lt(max(fits$rmse), 1e-12)
  points <- data.frame(time = c(2, 9, 20, 40))
  for (k in c(-0.02, 1e-7, 0.3, 1000)) {
    expect_equal(fit_discount(points, time, log1p(k * time) / k)$k / k, 1, tolerance = 1e-7)
  }
  for (p in c(0.1, 1, 3)) expect_equal(fit_discount(points, time, 7 * time^p)$exponent, p)
})

test_that("the area is the trapezoid rule's", {
  straight <- fit_discount(direct_method(paper_medians, level, 50 * level, 50))
  expect_near(straight[c("rate", "rmse", "area", "k", "exponent")], c(0, 0, 25, 0, 1), 1e-13)
  expect_equal(fit_discount(data.frame(time = c(30, 10), utility = c(4, 2)))$area, 2.5 + 15)
})

test_that("no point of a fine grid fits erratic answers better", {
  withr::local_seed(1)
  bend <- seq(-12.001, 12, by = 0.01)
  families <- list(
    rmse = function(x) outer(x, sinh(bend), function(x, k) exponential_utility(x, k, 1)),
    rmse_hyperbolic = function(x) {
      outer(x, sinh(bend[bend > -3 & bend < 6]), function(x, s) log1p(x * expm1(s)) / s)
    },
    rmse_power = function(x) outer(x, exp(bend), `^`)
  )
  shares <- replicate(60, sort(stats::plogis(stats::rnorm(5, 0, 2.5))))
  answers <- data.frame(id = c(col(shares)), level = paper_levels, time = c(shares))
  fits <- fit_discount(direct_method(answers, level, time, 1, by = "id"), by = "id")
  rmse <- function(fitted) sqrt(colMeans((fitted - paper_levels)^2))
  for (column in names(families)) {
    best <- apply(shares, 2, function(x) min(rmse(families[[column]](x)), na.rm = TRUE))
    expect_lte(max(fits[[column]] - best), 1e-12)
  }
  expect_equal(fits$rmse, rmse(exponential_utility(shares, fits$rate[answers$id], 1)))
})

test_that("the true rates of noisy respondents are recovered", {
  withr::local_seed(2)
  truth <- stats::rnorm(80, 0.035, 0.03)
  study <- do.call(rbind, lapply(seq_along(truth), function(id) {
    cbind(id, elicit_discounting(period_chooser(truth[id], 0.15), restarts = 30, retest = FALSE))
  }))
  fits <- fit_discount(direct_method(study, level, time, 50, by = "id"), by = "id")
  expect_lt(abs(mean(fits$rate - truth)), 0.002)
  expect_gt(stats::cor(fits$rate, truth), 0.95)
  by_nls <- vapply(1:10, function(id) {
    model <- level ~ exponential_utility(time, rate)
    stats::coef(stats::nls(model, study[study$id == id, ], list(rate = truth[id])))
  }, 1)
  expect_near(fits$rate[1:10], by_nls, 1e-6)
  expect_equal(summary(fits)$median[1], stats::median(fits$rate))
  expect_equal(sum(expect_plots(fits)[[1]]$count), 80)
})

test_that("a respondent who cannot be fitted is listed, and does not stop the rest", {
  points <- data.frame(
    id = rep(c("fine", "gap", "lone", "muddled", "past", "step"), c(2, 2, 1, 3, 2, 2)),
    time = c(25, 50, NA, 50, 50, 20, 30, 50, 60, 50, 1e-30, 50),
    utility = c(0.5, 1, 0.5, 1, 1, 0.6, 0.4, 1, 0.5, 1, 0.5, 1)
  )
  fits <- with_warning(fit_discount(points, by = "id"), "5 respondents.*\"gap\"")
  disorder <- "answers out of order"
  expect_equal(
    fits$problem, c(NA, "missing answers", "too few points", disorder, disorder, "no best rate")
  )
  expect_equal(fits$rate, c(0, NA, NA, 0, NA, NA))
  expect_match(printed(fits), "Too few points for id = \"lone\"")
  expect_equal(summary(fits)$fitted[1], 2)
})

test_that("fits depend on neither threads nor row order, and curves are not pooled by accident", {
  curves <- direct_method(exact_answers(1:700 / 5000), level, time, 50, by = "id")
  expect_same_on_any_threads(function() fit_discount(curves, by = "id"))
  expect_identical(fit_discount(curves[4900:1, ], by = "id"), fit_discount(curves, by = "id"))
  expect_refused(fit_discount(curves), "several curves.*`by`")
})
