# Life expectancy is 10, 5 and 4 years.
three_tables <- function() {
  data <- data.frame(sex = factor(c("f", "m", "m")), year = c(2019, 2019, 2020), age = c(0, 0, 20))
  life_table(data, mx = c(0.1, 0.2, 0.25), by = c("sex", "year"))
}

test_that("keys of any type pick each person's table", {
  table <- three_tables()
  years <- function(...) life_expectancy(table, 30, ...)
  expect_equal(years(year = c(2020, 2019, 2019), sex = c("m", "f", "m")), c(4, 10, 5))
  expect_equal(years(sex = factor(c("m", "f"), c("x", "m", "f")), year = "2019"), c(5, 10))
  expect_equal(years(Sex = "f"), 10)
  expect_equal(years(year = 2020L), 4)
  days <- data.frame(age = 0, mx = 1:2 / 10, day = as.Date("2020-01-01") + 0:1)
  dated <- life_table(days, by = "day")
  expect_equal(life_expectancy(dated, 0, day = as.Date("2020-01-02")), 5)
})

test_that("missing values stay in place, and nothing gives nothing", {
  table <- three_tables()
  for (timing in c("continuous", "end")) {
    years <- life_expectancy(table, c(30, NA, 30), sex = c("f", "f", NA), timing = timing)
    expect_equal(years, c(10, NA, NA))
  }
  expect_identical(life_expectancy(table, NA, sex = "f", quality = sqrt), NA_real_)
  expect_identical(life_expectancy(table, 1:2, sex = NA), c(NA_real_, NA_real_))
  expect_identical(life_expectancy(table, numeric(), sex = "f"), numeric())
  expect_identical(life_expectancy(table, 1, sex = character()), numeric())
})

test_that("unknown, absent and ill-formed keys are refused by name", {
  table <- three_tables()
  years <- function(...) life_expectancy(table, 30, ...)
  expect_refused(years(sex = c("f", "x")), "`sex` must be in.*row 2.*\"f\", \"m\"")
  expect_refused(years(sex = "f", year = 2019:2020), "sex = \"f\", year = 2020.*row 2")
  expect_refused(years(sex = "m"), "`year` is required")
  expect_refused(life_expectancy(table, 30), "`sex` and `year` are required")
  expect_refused(years(sex = "f", disc = 0.03), "`disc` is neither")
  expect_refused(years("f"), "must be named")
  expect_refused(years(sex = "f", sex = "m"), "more than once")
  expect_refused(years(sex = list("f")), "`sex`")
  expect_refused(years(sex = stop("no")), "Could not evaluate")
  expect_refused(life_expectancy(table, 1:3, sex = c("f", "f")), "same length")
})

test_that("ages outside a person's own table are refused", {
  table <- three_tables()
  expect_equal(life_expectancy(table, c(10, 130), year = 2019:2020, sex = "m"), c(5, 4))
  expect_refused(life_expectancy(table, 10, year = 2019:2020, sex = "m"), "`age`.*20 to 130")
  expect_refused(life_expectancy(table, c(1, 131), sex = "f"), "`age` must be within.*row 2")
  expect_refused(life_expectancy(table, Inf, sex = "f"), "`age` must be finite")
  closed <- invented_tables(close = "truncate")
  expect_equal(life_expectancy(closed, 101, sex = "male", quality = function(age) 100 / age), 0)
  expect_refused(life_expectancy(closed, 101.1, sex = "male"), "0 to 101")
})

test_that("a table without keys refuses any key by name", {
  table <- life_table(data.frame(age = 0:2, mx = 0.1))
  expect_refused(life_expectancy(table, 1, sex = "male"), "`sex` is neither.*It has no keys")
  expect_refused(population_gain(table, sex = "male"), "`sex` is neither")
})

test_that("keys match by value whatever they print as, and the suggested key works", {
  day <- as.Date("2020-01-01") + 0:1
  noon <- as.POSIXct("2020-01-01", tz = "UTC") + c(0, 12 * 3600)
  pairs <- list(
    list(c(1e5, 2e5), c("100000", "200000")), list(c(1e5, 2e5), factor(c(100000L, 200000L))),
    list(factor(c(1e5, 2e5)), c(100000L, 200000L)), list(day, as.character(day)),
    list(noon, structure(noon, tzone = "Asia/Tokyo")), list(c(FALSE, TRUE), 0:1),
    list(as.difftime(1:2, units = "weeks"), as.difftime(c(7, 14), units = "days")),
    list(1:2 / 3, 1:2 / 3)
  )
  for (pair in c(pairs, lapply(pairs, rev))) {
    data <- data.frame(age = 0, mx = 1:2 / 10, `my key` = pair[[1]], check.names = FALSE)
    table <- life_table(data, by = "my key")
    expect_equal(life_expectancy(table, 0, `my key` = rev(pair[[2]])), c(5, 10))
    error <- expect_refused(life_expectancy(table, 0), "is required")
    advice <- sub(".*add `+ ?(`my key` = [^`]*)`.*", "\\1", conditionMessage(error))
    expect_equal(eval(str2lang(paste0("life_expectancy(table, 0, ", advice, ")"))), 10)
  }
})
