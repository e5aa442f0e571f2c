uk <- country_life_table("United Kingdom")
years <- function(age, ...) life_expectancy(uk, age, sex = "male", ...)

test_that("a jump within a year is a horizon", {
  age <- c(20, 60, 60.29, 60.4, 60.6, 60.9, 61)
  for (jump in c(60.5, 60.3, 60.0001, 60.9999, 61 - 1 / 3, 125.4)) {
    expected <- years(age, horizon = pmax(jump - age, 0))
    expect_close(years(age, quality = function(x) as.numeric(x < jump)), expected, within = 1e-9)
    expect_close(years(age, quality = function(x) as.numeric(x <= jump)), expected, 1, 1e-9)
  }
})

test_that("a band of a week counts, on a slope and inside a profile too", {
  for (start in c(60, 60.2, 60.49, 60.99)) {
    band <- function(age) as.numeric(age >= start & age < start + 1 / 52)
    expected <- diff(years(50, horizon = start + c(0, 1 / 52) - 50))
    expect_equal(years(50, quality = band), expected, tolerance = 1e-8)
    slope <- function(age) 0.9 - age / 300
    both <- years(50, quality = function(age) slope(age) - band(age) / 100)
    expect_equal(years(50, quality = slope) - both, expected / 100, tolerance = 1e-6)
    scaled <- scale_to_vsl(uk, 50, band, 1, sex = "male", discount = 0)
    expect_equal(scaled$scale, 1 / expected, tolerance = 1e-8)
  }
})

test_that("a weight that is never negative gives no negative years, alone or in a crowd", {
  age <- seq(59, 62, length.out = 5000)
  weights <- list(
    function(x) as.numeric(x < 60.3), function(x) pmax(60.3 - x, 0) / 2,
    function(x) pmax(60.7 - x, 0)^4 / 10, function(x) exp(-40 * (x - 59))
  )
  for (weight in weights) {
    for (timing in c("continuous", "start")) {
      expect_gte(min(years(age, quality = weight, timing = timing)), 0)
    }
  }
})

test_that("kinks and many steps agree with quadrature", {
  table <- life_table(data.frame(age = 70:73, qx = 0.2), close = "truncate")
  survivors <- twin_survivors(70, rep(0.2, 4))
  twin <- discount_twins()$constant
  check <- function(weight, breaks) {
    expect_equal(
      life_expectancy(table, 70.1, quality = weight, discount = twin$discount),
      twin_life_years(survivors, 70.1, twin, weight, horizon = 4, breaks = breaks),
      tolerance = 1e-8
    )
  }
  check(function(age) abs(age - 71.37) / 3, 71.37)
  check(function(age) floor(12 * (74 - age)) / 48, 70 + 0:48 / 12)
})

test_that("a function that cannot be followed gets a warning", {
  table <- life_table(data.frame(age = 0:1, qx = 0), close = "truncate")
  expect_warning(
    found <- life_expectancy(table, 0, quality = function(age) sin(1e9 * age^2)^2), "too often",
    class = "lifeyears_warning"
  )
  expect_equal(found, 1, tolerance = 0.02)
})
