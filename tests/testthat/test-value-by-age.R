test_that("its columns are those of the vector functions, with each scenario's quality", {
  scenarios <- quality_scenarios()
  ages <- c(80, 20, 61.5)
  scaled <- scale_to_vsl(japan_table(), 20, japan_year(quality = 0.5), 300)
  values <- value_by_age(japan_table(), ages, scaled, scenarios)
  expect_named(values, c(
    "scenario", "age", "people", "quality", "life_year", "vsl_year", "vsl", "life_extension",
    "qaly_value", "reason"
  ))
  last <- values[values$scenario == "SCN4", ]
  year <- japan_year(quality = scenarios$SCN4)
  expect_equal(last$life_year, scaled$scale * predict(year, ages))
  expect_equal(last$vsl, scaled$scale * vsl(japan_table(), ages, year))
  unscaled <- qaly_value(japan_table(), ages, year, scenarios$SCN4)
  expect_equal(last$qaly_value, scaled$scale * unscaled)
})

test_that("VSL-years are the years' parts of the VSL", {
  expect_equal(value_by_age(two_year_table(), 0:2, 8, 1, discount = 0)$vsl_year, c(6, 2, 0))
  tables <- invented_tables(close = "truncate")
  ages <- c(20.5, 21:100, 60:100)
  sex <- rep(c("male", "female"), c(81, 41))
  for (discount in list(0.03, discount_hyperbolic(0.1), discount_quasi_hyperbolic(0.7, 0.03))) {
    for (value in list("norm", japan_year())) {
      values <- value_by_age(tables, ages, value, 1, sex = sex, discount = discount)
      expect_equal(unname(c(tapply(values$vsl_year, values$sex, sum))), values$vsl[c(82, 1)])
    }
  }
})

test_that("people come from a vector, a column or bands", {
  table <- life_table(data.frame(age = c(0, 5, 10), mx = 0.1, count = c(50, 20, 7)))
  people <- function(...) value_by_age(table, c(3, 4, 5, 12), 1, 1, ...)$people
  expect_identical(people(people = 4:1), c(4, 3, 2, 1))
  expect_identical(people(people = count), c(25, 25, 20, 7))
  expect_identical(people(people = count / 2), c(12.5, 12.5, 10, 3.5))
  expect_identical(people(people = age_bands(c("0-9", "10+"), c(30, 5))), c(10, 10, 10, 5))
  expect_refused(people(people = 1:2), "one for each `age` \\(4\\)")
  census <- data.frame(count = 1:3)
  expect_identical(value_by_age(table, c(12, 5, 3), 1, 1, people = census$count)$people, c(1, 2, 3))
  expect_refused(people(people = 0), "total above 0")
})

test_that("the vignette's assumptions come near Tanizawa's results", {
  year <- japan_year(reference_quality = quality_path(50, 0.02))
  values <- value_by_age(japan_table(), seq(20, 80, 10), year, quality_scenarios())
  paper <- c(457.6, 468.6, 452.9, 462.8)
  expect_near(summary(values)$vsl / paper, rep(1, 4), 0.1)
  first <- c(3.54, 3.90, 4.27, 4.61, 5.91, 7.47, 9.43)
  expect_near(values$qaly_value[1:7] / first, rep(1, 7), 0.2)
})

test_that("bad input is refused", {
  value <- function(...) value_by_age(japan_table(), 30, ...)
  two <- list(a = 1, b = 0.5)
  expect_refused(value(1, list(1, 0.5)), "name of its own")
  expect_refused(value(1, list(a = 1.5)), "at most 1")
  expect_refused(value(1, two, share = c(0.5, 0.6)), "`share` must sum to 1")
  expect_refused(value(1, two, share = diag(2)), "one mix")
  expect_refused(value(1, 1, discount = c(0, 0.01)), "one rate")
  expect_refused(value(japan_year(unit = "yen"), 1, unit = "euros"), 'is in "yen"')
  expect_refused(value_by_age(japan_table(), numeric(), 1, 1), "at least one value")
  expect_refused(value_by_age(japan_table(), 200, 1, 1), "within the life table")
  expect_refused(value_by_age(invented_tables(), 30, 1, 1, sex = NA), "missing keys")
})

test_that("people match ages by name, and no summary overwrites a key", {
  table <- life_table(data.frame(age = 0, mx = 0.1, lower = "x"), by = "lower")
  values <- value_by_age(table, c(40, 60), 1, 1, lower = "x", people = c("60" = 3, "40" = 1))
  expect_equal(values$people, c(1, 3))
  expect_refused(summary(values, type = "envelope"), "column \"lower\"")
})

test_that("the envelope is drawn only while every scenario lasts", {
  skip_if_not_installed("ggplot2")
  scenarios <- list(short = function(age) as.double(age < 80), long = 0.5)
  values <- value_by_age(japan_table(), 70:90, 1, scenarios)
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(values), 1)$x, 70:79)
})
