year_at_50 <- function(...) predict(life_year_value(...), 50)

test_that("the named utilities have their closed forms", {
  expect_equal(year_at_50(5, 3), 5 + 3 * (1 - 0.8 * 0.1^-0.25) / -0.2)
  expect_equal(year_at_50(5, 3, utility = "log"), 5 + 3 * (log(3) - 1))
  expect_equal(year_at_50(5, 4, utility = "crra"), 5 + 4 * ((2 - 1) / 0.5 / 2 - 1))
  expect_equal(year_at_50(5, 3, elasticity = 1 + 1e-12), 5 + 3 * (log(10) - 1), tolerance = 1e-10)
})

test_that("at subsistence a year is worth only what is saved", {
  for (utility in c("murphy_topel", "log", "crra")) {
    expect_equal(year_at_50(5, 3, utility = utility, subsistence = 3), 2)
  }
})

test_that("the caller's utility agrees with the named form that it equals", {
  own <- japan_year(utility = function(z) (z^-0.25 - 0.5^-0.25) / -0.25)
  expect_equal(predict(own, 20:80), predict(japan_year(subsistence = 0.5), 20:80), tolerance = 1e-8)
  expect_equal(year_at_50(5, 3e6, utility = sqrt), 5 + 3e6, tolerance = 1e-8)
  expect_refused(year_at_50(5, 3, utility = function(z) -z), "must be finite and rising")
  expect_refused(year_at_50(5, 3, utility = sqrt, elasticity = 2), "takes no `elasticity`")
})

test_that("leisure adds to both income and consumption, and the unit cancels", {
  expect_equal(year_at_50(5, 3, leisure = 2), year_at_50(7, 5))
  expect_equal(year_at_50(5e6, 3e6), 1e6 * year_at_50(5, 3))
})

test_that("health moves the surplus, and a year at quality 0 is worth 0", {
  expect_equal(
    year_at_50(5, 3, quality = 0.4, reference_quality = 0.8, utility = "log"),
    5 + 3 * (log(3 * 0.5^0.8) - 1)
  )
  expect_equal(year_at_50(5, 3, quality = 0.4, health_exponent = 0), year_at_50(5, 3))
  expect_identical(year_at_50(5, 3, quality = quality_path(20, end = 50), utility = log), 0)
})

test_that("the print carries the unit, and shows where the inputs stop", {
  expect_match(printed(japan_year(unit = "million yen")), "\\(million yen\\).* 20 2.64 2.857")
  expect_match(printed(life_year_value(age_bands(30, 5), 3)), "unit not stated.* 20 NA 3 1 NA")
})

test_that("bad inputs are refused by name", {
  expect_refused(life_year_value(1:3, 1), "`income` must be one number.*age_bands")
  expect_refused(life_year_value(-1, 1), "`income` must be at least 0")
  expect_refused(life_year_value(1, age_bands(65, 2)), "default `subsistence` needs")
  expect_refused(life_year_value(1, 0), "`consumption` must be above 0")
  expect_refused(life_year_value(1, 1, quality = 1.2), "`quality` must be at least 0 and at most 1")
  expect_refused(year_at_50(1, 1, quality = function(age) age / 10), "At age 50 it is 5")
  expect_refused(year_at_50(1, 1, reference_quality = quality_path(0, end = 40)), "wherever")
  expect_refused(life_year_value(1, 1, utility = "log", elasticity = 2), "is 1")
  expect_refused(year_at_50(1e308, 1e308), "must be finite")
})
