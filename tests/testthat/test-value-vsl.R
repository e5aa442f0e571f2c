test_that("a tiny table works out by hand", {
  table <- two_year_table()
  expect_equal(vsl(table, 0:1, 10, discount = 0), c(10, 5))
  # Deaths are even over two years, so a quarter of the added year falls before age 1.
  by_age <- age_bands(0:1, c(10, 2))
  expect_equal(life_extension_value(table, 0, by_age, discount = 0), 0.25 * 10 + 0.75 * 2)
  expect_equal(qaly_value(table, 0, by_age, 0.5, discount = 0), 8)
})

test_that("a constant hazard has closed forms", {
  table <- life_table(data.frame(age = 0, mx = 0.05))
  extension <- -7 * expm1(-0.01) * (1 / 0.01 - 1 / 0.06)
  expect_equal(vsl(table, c(5, 30.5), 7), rep(7 / 0.06, 2))
  expect_equal(life_extension_value(table, 30, 7), extension)
  expect_equal(qaly_value(table, 70, 7, quality_path(50, 0.02)), extension / 0.98^20)
})

test_that("one more year is one year, and Japan's life expectancies are the official ones", {
  japan <- life_table(japan_life, by = "sex")
  expect_near(vsl(japan, 0, 1, sex = c("male", "female"), discount = 0), c(81.56, 87.71), 0.02)
  ages <- c(0, 50.25, 113, 125)
  expect_near(life_extension_value(japan, ages, 1, sex = "male", discount = 0), rep(1, 4), 1e-9)
})

test_that("every discount agrees with quadrature, across jumps at fractional ages", {
  risk <- c(seq(0.02, 0.4, length.out = 9), 1)
  table <- life_table(data.frame(age = 60:69, qx = risk), close = "truncate")
  survivors <- twin_survivors(60, risk)
  path <- quality_path(62.3, 0.1, 0.3, end = 68.6)
  year <- life_year_value(age_bands(c(60, 65), c(5, 2)), 3, path)
  quality <- function(age) ifelse(age > 62.3, 0.7 * 0.9^(age - 62.3), 1)
  value <- function(age) {
    (ifelse(age < 65, 5, 2) + 3 * (4 * (10 * quality(age)^0.8)^0.25 - 5)) * (age < 68.6)
  }
  for (twin in discount_twins()) {
    lived <- function(delay) {
      twin_life_years(
        survivors, 61.5, twin, value,
        delay = delay, horizon = 10, breaks = c(62.3, 68.6)
      )
    }
    expect_equal(vsl(table, 61.5, year, discount = twin$discount), lived(0), tolerance = 1e-8)
    expect_equal(
      life_extension_value(table, 61.5, year, discount = twin$discount), lived(1) - lived(0),
      tolerance = 1e-8
    )
  }
})

test_that("value and quality may be columns, and keys and rates recycle", {
  tables <- invented_tables()
  norm <- function(age) 0.95 - 0.003 * pmin(floor(age), 100)
  expect_equal(
    qaly_value(tables, c(30, 70.5), 50 * norm, "norm", sex = "male"),
    life_extension_value(tables, c(30, 70.5), function(age) 50 * norm(age), sex = "male") /
      norm(c(30, 70.5)),
    tolerance = 1e-10
  )
  one <- function(sex, rate) qaly_value(tables, 40, 7, 0.9, sex = sex, discount = rate)
  expect_equal(one(c("male", "female"), c(0, 0.03)), c(one("male", 0), one("female", 0.03)))
})

test_that("NA gives NA, and no ages give no values", {
  year <- japan_year()
  expect_identical(is.na(qaly_value(japan_table(), c(NA, 30), year, 1)), c(TRUE, FALSE))
  expect_identical(life_extension_value(japan_table(), NA, year), NA_real_)
  expect_identical(qaly_value(japan_table(), numeric(), year, 1), numeric())
})

test_that("at quality 0 the value is NA, with the reason", {
  expect_warning(
    values <- qaly_value(japan_table(), c(80, 95), 7, quality_scenarios()$SCN2),
    "no value where `quality` is 0",
    class = "lifeyears_warning"
  )
  expect_identical(is.na(values), c(FALSE, TRUE))
})

test_that("values by age serve as thresholds", {
  threshold <- qaly_value(japan_table(), c(30, 75), 7, quality_path(50, 0.02))
  expect_identical(sign(net_benefit(6, 1, threshold)), c(-1, 1))
})

test_that("bad input is refused", {
  table <- two_year_table()
  expect_refused(vsl(table, 3, 1), "`age` must be within the life table")
  expect_refused(vsl(table, 0), "`value` is required")
  expect_refused(vsl(japan_table(), 10, japan_year()), "`income` has no band for age 10")
  expect_refused(qaly_value(table, 0, 1, 1.1), "`quality` must be at least 0 and at most 1")
  expect_refused(qaly_value(table, 0, 1, function(age) age - 1), "`quality` must be at least 0")
  expect_refused(qaly_value(table, 0, 1e300, 1e-300), "too large to hold")
})
