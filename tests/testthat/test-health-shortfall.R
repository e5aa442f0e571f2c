test_that("each threshold applies from its own value on, and the higher weight wins", {
  # Everyone lives to 40, so the expected QALYs are 40 less the age.
  certain <- life_table(data.frame(age = 0:39, qx = 0), close = "truncate")
  shortfall <- function(age, qalys) qaly_shortfall(certain, age, qalys, quality = 1, discount = 0)
  young <- shortfall(0, c(45, 28.01, 28, 22.01, 22))
  expect_named(young, c("expected", "absolute", "proportional", "weight"))
  expect_equal(young$expected, rep(40, 5))
  expect_equal(young$absolute, c(-5, 11.99, 12, 17.99, 18))
  expect_equal(young$proportional, young$absolute / 40)
  expect_equal(young$weight, c(1, 1, 1.2, 1.2, 1.7))
  expect_equal(shortfall(33, c(1.06, 1.05, 0.36, 0.35, -1))$weight, c(1, 1.2, 1.2, 1.7, 1.7))
  expect_equal(shortfall(26, 0.5)$weight, 1.7)
  expect_identical(shortfall(c(NA, 0, 40), c(1, NA, 1))$weight, rep(NA_real_, 3))
  expect_equal(nrow(shortfall(numeric(), 1)), 0)
})

test_that("a share of women mixes the expectations of the two sexes", {
  table <- invented_tables(close = "truncate")
  each <- life_expectancy(
    table, 50,
    sex = c("female", "male"), quality = norm, discount = 0.035, timing = "start"
  )
  mixed <- qaly_shortfall(table, 50, 2, quality = norm, women = c(1, 0, 0.3))
  expect_equal(mixed$expected, c(each, 0.3 * each[1] + 0.7 * each[2]))
  expect_equal(qaly_shortfall(table, 50, 2, sex = "male", quality = "norm")$expected, each[2])

  coded <- transform(invented_rates(), gender = toupper(substr(sex, 1, 1)))
  coded <- life_table(coded, by = "gender", close = "truncate")
  expect_equal(qaly_shortfall(coded, 50, 2, quality = norm, women = 1)$expected, each[1])
  expect_match(printed(mixed), "QALY shortfall")
  expect_equal(expect_plots(mixed)[[2]]$x, mixed$absolute)
})

test_that("bad arguments are refused", {
  table <- invented_tables()
  shortfall <- function(...) qaly_shortfall(table, 50, ..., quality = norm)
  expect_refused(qaly_shortfall(table, 50, 2, sex = "male"), "`quality` is required")
  expect_refused(shortfall(sex = "male"), "`qalys` is required")
  expect_refused(shortfall(2, women = 60), "`women` must be.*0.6 for 60%")
  expect_refused(shortfall(2, women = 0.5, sex = "male"), "`women` or `sex`, not both")
  expect_refused(shortfall(1:2, women = 1:3 / 4), "same length")
  expect_refused(qaly_shortfall(table[1:101, ], 50, 2, quality = 1, women = 0.5), "each sex")
})

test_that("a missing discount rate gives a missing shortfall, and the print says why", {
  shortfall <- function(discount) {
    qaly_shortfall(country_life_table("Japan"), 30, 2, sex = "male", quality = 0.8,
                   discount = discount)
  }
  expect_true(all(is.na(shortfall(NA))))
  expect_output(print(shortfall(NA)), "a rate that is missing")
  expect_identical(is.na(shortfall(c(0, NA))[[1]]), c(FALSE, TRUE))
})
