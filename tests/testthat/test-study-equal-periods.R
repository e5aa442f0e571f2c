test_that("the paper's elaborated example follows", {
  periods <- data.frame(from = c(260, 0, 100), to = c(510, 100, 260))
  curve <- equal_periods(periods, from, to, worth = 0.25)
  expect_equal(curve$time, c(0, 100, 260, 510))
  expect_equal(curve$utility, 0:3 / 4)
  spells <- data.frame(days = c(100, 260, 510), known = c(NA, tto_utility(100, 260, curve), NA))
  losses <- equal_losses(spells, 0, days, discount_measured(curve), known)
  expect_equal(losses$relative_loss, c(3, 1.5, 1))
  # The paper prints 1/4 and 3/4, which contradict its own ratios.
  expect_equal(losses$quality, c(0, 1 / 2, 2 / 3))
})

test_that("respondents have chains and anchors of their own", {
  periods <- data.frame(id = c(2, 1, 2, 1, 2), from = c(0, 4, 1, 0, 3), to = c(1, 9, 3, 4, 7))
  curves <- equal_periods(periods, from, to, by = "id")
  expect_equal(curves$time, c(0, 4, 9, 0, 1, 3, 7))
  expect_equal(curves$utility, c(0:2 / 2, 0:3 / 3))
  losses <- equal_losses(periods, from, to, 0, c(0.2, NA, NA, 0.5, NA), by = "id")
  expect_equal(losses$quality, c(0.2, 0.6, 0.6, 0.5, 0.8))
  later <- equal_losses(data.frame(from = c(0, 10)), from, from + 1, 0.03)
  expect_named(later, c("from", "relative_loss"))
  expect_equal(later$relative_loss, c(1, 1.03^10))
})

test_that("broken chains and unclear anchors are refused", {
  periods <- data.frame(from = c(0, 5), to = c(4, 9))
  expect_refused(equal_periods(periods, from, to), "end of the period before.*row 2")
  expect_refused(equal_periods(periods[2, ], from, to), "must be 0")
  expect_refused(equal_periods(periods, to, from), "`to` must be after")
  expect_refused(equal_losses(periods, from, to, 0, 0.5), "exactly one state")
  expect_refused(equal_losses(periods, from, to, discount_curve(5, 1)), "`to` goes beyond")
})

test_that("equal losses never replace a key", {
  spells <- data.frame(quality = "a", to = 1:2, known = c(0.5, NA))
  expect_refused(equal_losses(spells, 0, to, 0, known, by = "quality"), "rename that column")
})

test_that("the plot takes a unit of time, and losses state their discounting", {
  spells <- data.frame(from = c(0, 100), to = c(100, 260))
  expect_match(printed(equal_losses(spells, from, to, 0.03)), "discounting: 3% a year")
  expect_match(printed(equal_losses(spells, from, to, 0)), "not discounted")
  skip_if_not_installed("ggplot2")
  title <- function(units) ggplot2::autoplot(equal_periods(spells, from, to), units)$labels$x
  for (units in list("days", c(time = "days"), c(cost = "GBP", time = "days"))) {
    expect_identical(title(units), "Life duration (days)")
  }
  for (units in list(NULL, c("GBP", "QALY"), c(effect = "QALY"))) {
    expect_identical(title(units), "Life duration (years)")
  }
  for (units in list(1, NA, c(speed = "knots"))) expect_refused(title(units), "units")
})
