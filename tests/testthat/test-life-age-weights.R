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
