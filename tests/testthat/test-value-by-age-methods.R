# Undiscounted, one more year is worth 6, so a QALY is worth 6 over its quality.
hand_values <- function(...) {
  scenarios <- list(
    steady = age_bands(c(0, 90), c(0.75, 0)), short = age_bands(c(0, 40, 60), c(1, 0.5, 0))
  )
  value_by_age(
    japan_table(), c(20, 50, 70, 95), 6, scenarios,
    people = c(40, 30, 20, 10), discount = 0, unit = "ducats", ...
  )
}

test_that("averages cover those whose quality is above 0, and say so", {
  values <- hand_values(share = c(short = 0.75, steady = 0.25), base = 9)
  expect_equal(values$qaly_value, c(8, 8, 8, NA, 6, 12, NA, NA))
  expect_identical(values$reason[3:4], c(NA, "quality is 0"))
  averages <- summary(values)
  expect_identical(averages$scenario, c("steady", "short", "mix"))
  expect_equal(averages$qaly_value, c(8, 600 / 70, (0.25 * 720 + 0.75 * 600) / 75))
  expect_equal(averages$people, c(90, 70, 75))
  expect_equal(averages$covered, c(0.9, 0.7, 0.75))
  expect_equal(averages$oldest, c(70, 50, 70))
  expect_equal(averages$cost_reduction, c(90, 30, 45))
  expect_match(printed(values), "\\(ducats\\).*100 people aged 20 to 95.*leave out.*quality is 0")
})

test_that("the envelope is over the scenarios that have a value", {
  envelope <- summary(hand_values(share = c(0.25, 0.75)), type = "envelope")
  expect_equal(envelope$lower, c(6, 8, 8, NA))
  expect_equal(envelope$upper, c(8, 12, 8, NA))
  expect_identical(envelope$lowest, c("short", "steady", "steady", NA))
  expect_identical(envelope$highest, c("steady", "short", "steady", NA))
  expect_equal(envelope$mix, c(6.5, 11, 8, NA))
  expect_equal(envelope$covered, c(1, 1, 0.25, 0))
  expect_named(summary(hand_values()), c(
    "scenario", "vsl", "qaly_value", "people", "covered", "oldest"
  ))
})

test_that("a scenario that covers nobody has no average", {
  values <- value_by_age(japan_table(), 30, 6, 0)
  expect_identical(summary(values)$qaly_value, NA_real_)
  expect_match(printed(values), "unit not stated.*one person an age")
})

test_that("it plots each column", {
  layers <- expect_plots(hand_values(base = 9))
  expect_equal(layers[[1]]$ymax, c(8, 12))
  expect_equal(layers[[2]]$yintercept, 9)
  expect_equal(expect_plots(hand_values(), type = "quality")[[1]]$y[1:4], c(0.75, 0.75, 0.75, 0))
  by_sex <- value_by_age(invented_tables(), 30, 1, 1, sex = c("female", "male"))
  expect_length(unique(expect_plots(by_sex, type = "vsl_year")[[1]]$PANEL), 2)
  expect_refused(plot(by_sex, type = "cost"), "`type` must be one of")
})
