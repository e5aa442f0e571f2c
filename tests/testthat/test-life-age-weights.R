test_that("a number, a column and a function of age agree", {
  table <- invented_tables()
  years <- function(...) life_expectancy(table, c(0, 64.2, 104), sex = "male", discount = 0.03, ...)
  expected <- years(quality = "norm")
  steps <- function(age) 0.95 - 0.003 * pmin(floor(age), 100)
  expect_equal(years(quality = steps), expected)
  expect_equal(years(quality = norm), expected)
  expect_equal(years(quality = table$norm), expected)
  expect_equal(years(quality = norm / 2), expected / 2)
  expect_equal(years(quality = 0.5), years() / 2)
  ex <- 0.5
  expect_equal(years(quality = function(age) ex + 0 * age), years() / 2)
})

test_that("a column holds through a wide interval, whatever the order of rows", {
  table <- life_table(data.frame(age = c(10, 0, 5), qx = 0, norm = 1:3 / 10), close = "truncate")
  expect_equal(life_expectancy(table, 3.5, quality = norm), 1.5 * 0.2 + 5 * 0.3 + 5 * 0.1)
  lives <- locate_lives(table, c(0, 4.9, 5, 15, NA), list())
  weight <- resolve_age_weight(lives, rlang::quo(norm), "quality")
  expect_equal(weight_at(lives, weight), c(0.2, 0.2, 0.3, 0.1, NA))
})

test_that("weights are needed only from the youngest age asked for", {
  table <- invented_tables()
  table$adult <- replace(table$norm, table$age < 16 | table$sex == "female", NA)
  for (timing in c("continuous", "start")) {
    years <- function(...) life_expectancy(table, sex = "male", timing = timing, ...)
    expect_equal(years(c(16, 40), quality = adult), years(c(16, 40), quality = norm))
    expect_equal(years(16, quality = function(age) ifelse(age < 16, NA, 1)), years(16))
  }
  expect_refused(years(15.9, quality = adult), "`quality` must not be missing.*such as 15")
})

test_that("bad weights are refused", {
  years <- function(...) life_expectancy(invented_tables(), 50, sex = "male", ...)
  expect_refused(years(quality = 80), "`quality` must be at most 1")
  expect_refused(years(quality = NA), "`quality` must not be missing")
  expect_refused(years(quality = c(0.5, 0.6)), "one number, a function of age or a column")
  expect_refused(years(quality = "utility"), "no column \"utility\"")
  expect_refused(years(quality = sex), "must be numbers")
  expect_refused(years(quality = function(age) age / 60), "at most 1.*At age 60")
  expect_refused(years(quality = function(age) 1), "one number for each")
  expect_refused(years(quality = stats::approxfun(c(0, 100), 1:0)), "At age 100.* it is NA")
  expect_refused(years(quality = function(age) stop("no")), "Could not evaluate `quality`")
})

test_that("a profile keeps its jumps, for one person and in a crowd", {
  table <- life_table(data.frame(age = 0:110, qx = 0.01))
  # Survivors fall linearly, so the years lived between two ages of one year are a trapezoid.
  lived <- function(age, from, to) {
    from <- pmin(pmax(from, age), to)
    (to - from) * (1 - 0.01 * ((from + to) / 2 - 60)) / (1 - 0.01 * (age - 60))
  }
  set.seed(1)
  age <- 60 + stats::runif(3000)
  for (from in 60 + stats::runif(4, 0, 0.9)) {
    to <- from + 2 / 52
    band <- age_bands(c(0, from, to), c(0, 1, 0))
    for (timing in c("continuous", "start")) {
      years <- life_expectancy(table, age, quality = band, timing = timing)
      expect_near(years, lived(age, from, to), 1e-9)
    }
    path <- quality_path(0, end = to)
    expect_near(life_expectancy(table, age, quality = path), lived(age, 60, to), 1e-9)
    year <- life_year_value(band, 1, utility = "log", subsistence = exp(-1))
    for (value in list(band, year)) {
      expect_near(vsl(table, age, value, discount = 0), lived(age, from, to), 1e-9)
    }
    expect_equal(vsl(table, 60, scale_to_vsl(table, 60, band, 5, discount = 0), discount = 0), 5)
    by_age <- value_by_age(table, 60:61, band, 1, discount = 0)
    expect_near(by_age$vsl_year, c(lived(60, from, to), 0), 1e-9)
  }
})

test_that("columns hide the caller's variables only in a value for each row", {
  table <- life_table(subset(invented_rates(), sex == "male"))
  age <- 60
  width <- 0.02
  path <- quality_path(from = 60, decline = 0.02)
  years <- function(...) life_expectancy(table, 50, ...)
  expect_equal(years(quality = quality_path(from = age, decline = width)), years(quality = path))
  expect_equal(years(quality = (function(x) 1 - x / age / 9)), years(quality = \(x) 1 - x / 540))
  expect_equal(years(quality = if (age > 55) 0.5 else 1), years() / 2)
  expect_equal(years(quality = 0.95 - 0.003 * age), years(quality = norm))
  expect_refused(years(quality = age_bands(age, norm)), "own variable `age`.*`.data\\$age`")
  expect_equal(years(quality = age_bands(.data$age, norm)), years(quality = norm))

  values <- function(...) value_by_age(table, 60:61, 1, ...)
  expect_equal(
    values(list(a = quality_path(age, width), b = 0.95 - 0.003 * age), people = age_bands(age, 8)),
    values(list(a = path, b = "norm"), people = 4)
  )
})
