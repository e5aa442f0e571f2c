test_that("the Dutch table approaches section 3.3.3 of Colignatus (2003)", {
  dutch <- country_life_table("Netherlands", "2000-2005")
  sex <- c("male", "female")
  average <- function(...) population_gain(dutch, sex = sex, ...)
  # The paper's own table is not available, and this one has a quarter of a year more life.
  expect_near(life_expectancy(dutch, 0, sex = sex) / c(75.94, 80.71), c(1, 1), 0.005)
  expect_near(average(measure = "absolute") / c(39.365, 41.5777), c(1, 1), 0.005)
  roots <- average(measure = "discounted", discount = discount_power(0.5))
  expect_near(roots / c(5.99993, 6.15443), c(1, 1), 0.003)
  expect_near(average() / c(0.680196, 0.678302), c(1, 1), 0.001)
  expect_gt(average()[1], average()[2])
})

test_that("means have their closed forms", {
  # Everyone lives exactly 80 years.
  certain <- life_table(data.frame(age = 0:79, qx = 0), close = "truncate")
  mean_of <- function(measure, ...) population_gain(certain, measure = measure, ...)
  expect_equal(mean_of("unit_sqrt"), 2 / 3, tolerance = 1e-8)
  expect_equal(mean_of("unit_sqrt", utility = function(x) x^2), 1 / 3)
  expect_equal(mean_of("unit"), 1 / 2)
  expect_equal(mean_of("absolute"), 40)
  expect_equal(mean_of("lives"), 1)
  expect_equal(mean_of("unit_log"), (81 * log(81) - 80) / 80 / log(81))
  expect_equal(population_gain(certain[41:80, ], measure = "relative"), 2 * log(2) - 1)

  flat <- life_table(data.frame(age = 0, mx = 0.05))
  expect_equal(population_gain(flat), sqrt(pi) * exp(1) * 2 * stats::pnorm(-sqrt(2)))
})

test_that("keys recycle, and bad arguments are refused", {
  table <- invented_tables()
  both <- population_gain(table, sex = c("female", "male"))
  expect_equal(population_gain(table, sex = c("male", NA, "female", "male")), both[c(2, NA, 1, 2)])
  expect_identical(population_gain(table, sex = character()), numeric())
  expect_refused(population_gain(table), "`sex` is required")
  expect_refused(population_gain(table, sex = "male", measure = "relative"), "infinite")
  expect_refused(population_gain(table, sex = "male", measure = NA), "`measure`")
  expect_refused(population_gain(table, sex = "male", discount = 1:2 / 100), "one rate")
})
