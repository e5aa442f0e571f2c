test_that("amounts are discounted and totalled by group, in any order", {
  withr::local_seed(1)
  flows <- data.frame(arm = sample(c("b", "a"), 40, TRUE), x = stats::rnorm(40), t = 40:1 / 3)
  for (twin in discount_twins()) {
    result <- present_value(flows, x, t, twin$discount, by = "arm")
    expect_named(result, c("arm", "present_value"))
    expected <- tapply(flows$x * twin$factor(flows$t), flows$arm, sum)
    expect_equal(result$present_value, as.vector(expected))
  }
  rate <- ifelse(flows$arm == "a", 0.015, 0.035)
  expect_equal(present_value(flows, x, t, rate)$present_value, sum(flows$x / (1 + rate)^flows$t))
})

test_that("an amount with a duration is paid evenly, and a one-off cost at its moment", {
  flows <- data.frame(x = c(rep(1, 24), 50), t = c(0:23 / 12, 0.5), span = c(rep(1 / 12, 24), 0))
  value <- function(...) present_value(flows, x, t, 0.035, duration = span, ...)
  expect_equal(value()$present_value, 12 * (1 - 1.035^-2) / log(1.035) + 50 / sqrt(1.035))
  expect_equal(value(timing = "start")$present_value, 12 + 12 / 1.035 + 50 / sqrt(1.035))
  expect_match(printed(value(timing = "end")), "3.5% a year, effective; at the end of each year")
})

test_that("bad flows are refused", {
  flows <- data.frame(x = c(1, -1, NA), t = c(0, -1, 2))
  expect_refused(present_value(flows, x, 1, 0.03), "`amount` must not be missing.*row 3")
  expect_refused(present_value(flows, 1, t, 0.03), "`time` must be at least 0.*row 2")
  expect_refused(present_value(flows, 1, 1, c(0.03, 0.04)), "one for each row")
  expect_refused(present_value(flows, 1, 1, NA), "`discount` must not be missing")
  expect_refused(present_value(flows, 1, 1, 0.03, timing = "end"), "no `duration`")
  expect_refused(present_value(flows, 1, abs(t), discount_curve(1, 1)), "beyond.*row 3")
  expect_refused(present_value(flows[1:2, ], x, 0, discount_power(0.5)), "undefined")
})

test_that("added years earn an income, then a pension", {
  expect_equal(added_income(c(30, 60, 70), 2, 10, 100, 0), c(800, 300 + 350, 560))
  expect_equal(added_income(60, 10, 2, 100, 0), -650)
  expect_equal(added_income(60, 2, 10, 100, 0, retirement = c(Inf, 62), pension = 0), c(800, 0))
  expect_equal(
    added_income(62, 1, 5, 10, 0.1, "end"), sum(c(10, 10, 7, 7) / 1.1^(2:5))
  )
  expect_identical(is.na(added_income(c(NA, 1, 1), 1, c(1, NA, 1), 1)), c(TRUE, TRUE, FALSE))
  expect_refused(added_income(60, 2, 10, 100, pension = 70), "0.7 for 70%")
})
