short_risks <- c(0.02, 0.3, 0, 0.1, 0.6, 0.5)
short_table <- function(close = "constant_hazard") {
  life_table(data.frame(age = 70:75, qx = short_risks), close = close)
}
short_survivors <- twin_survivors(70, short_risks[-6], hazard = 0.5 / 0.75)

test_that("every discount family and timing agrees with quadrature", {
  open <- short_table()
  closed <- short_table(close = "truncate")
  quality <- function(age) 0.98^(age - 70)
  for (twin in discount_twins()) {
    for (timing in all_timings) {
      years <- function(...) life_expectancy(..., discount = twin$discount, timing = timing)
      expect_equal(
        years(closed, 71.4),
        twin_life_years(twin_survivors(70, short_risks), 71.4, twin, timing = timing, horizon = 5),
        tolerance = 1e-10
      )
      if (timing %in% c("middle", "end")) next
      expect_equal(
        years(open, 70.25, quality = quality),
        twin_life_years(short_survivors, 70.25, twin, quality, timing, horizon = 55),
        tolerance = 1e-9
      )
    }
  }
})

test_that("a constant hazard has closed forms, also where the discount is singular or steep", {
  flat <- life_table(data.frame(age = 0, mx = 0.05))
  years <- function(...) life_expectancy(flat, 30.7, ...)
  expect_equal(years(discount = discount_exponential(c(0.03, -0.04, 50))), 1 / c(0.08, 0.01, 50.05))
  expect_near(years(quality = function(age) exp(-0.01 * age)), exp(-0.307) / 0.06, 1e-9)
  first_year <- -expm1(-0.05) / 0.05
  expect_equal(years(discount = 0.03, timing = "start"), first_year / (1 - exp(-0.05) / 1.03))
  for (exponent in c(0.01, 0.5, 30)) {
    expected <- gamma(exponent + 1) / 0.05^exponent
    expect_equal(years(discount = discount_power(exponent)) / expected, 1, tolerance = 1e-9)
  }
  expect_equal(years(discount = discount_hyperbolic(1e3, 1e6)) * 1e9, 1, tolerance = 1e-5)
  sudden <- life_table(data.frame(age = 0:1, mx = c(0, 1e308)), close = "constant_hazard")
  expect_equal(life_expectancy(sudden, 0, discount = discount_hyperbolic(1)), log(2))
})

test_that("flat weights take a short cut to the same answers", {
  age <- c(70, 71.999, 72.5, 74.2, 75, 80)
  for (rate in c(0, 1e-12, 0.03, -0.4, 2, 100)) {
    years <- function(quality) {
      life_expectancy(short_table(), age, quality = quality, discount = discount_exponential(rate))
    }
    expect_equal(years(0.5), years(function(age) 0.5 + 0 * age), tolerance = 1e-12)
  }
})

test_that("the English convention is a discounted sum of person-years", {
  table <- invented_tables(close = "truncate")
  rows <- table[table$sex == "female" & table$age >= 40, ]
  expected <- sum(rows$lx * (1 - rows$qx / 2) * rows$norm / 1.035^(rows$age - 40)) / rows$lx[1]
  expect_equal(
    life_expectancy(table, 40, sex = "female", quality = norm, discount = 0.035, timing = "start"),
    expected
  )
})

test_that("a delay moves every death, and a weight can jump at any age", {
  weight <- function(age) ifelse(age < 72.3, age, 5)
  lives <- locate_lives(short_table(), c(70, 71.6, 76.5), list())
  for (twin in discount_twins()[c("constant", "hyperbolic")]) {
    expected <- vapply(lives$age, function(age) {
      twin_life_years(short_survivors, age, twin, weight, delay = 1, breaks = 72.3)
    }, 1)
    jumping <- list(at = function(age, table) weight(age), breaks = 72.3)
    expect_near(expected_years(lives, jumping, twin$discount, delay = 1), expected, 1e-8)
  }
  lives <- locate_lives(short_table(close = "truncate"), c(70, 75.5, 76), list())
  years <- function(delay) expected_years(lives, list(rows = 1), 0, delay = delay)
  expect_equal(years(1) - years(0), c(1, 1, 1))
})

test_that("people in a crowd get what they get alone", {
  set.seed(1)
  table <- short_table()
  age <- c(stats::runif(9000, 70, 77), 70:77, 72 - 1e-13)
  checked <- c(sample(9000, 12), 9001:9009)
  discounts <- c(lapply(discount_twins(), `[[`, "discount"), list(discount_power(0.3)))
  for (discount in discounts) {
    for (timing in c("continuous", "end")) {
      years <- function(age) life_expectancy(table, age, discount = discount, timing = timing)
      expect_near(years(age)[checked] / years(age[checked]), rep(1, 21), 1e-9)
    }
  }
  expect_same_on_any_threads(function() years(age))
  expect_same_on_any_threads(function() life_expectancy(table, rep(age, 15), discount = 0.03))
})

test_that("each person can have their own rate", {
  table <- invented_tables()
  age <- c(20, 20, 50.5, 20)
  sex <- c("male", "female", "male", "male")
  rate <- c(0.035, 0.035, 0, NA)
  alone <- function(age, sex, rate) life_expectancy(table, age, sex = sex, discount = rate)
  expect_equal(alone(age, sex, rate), mapply(alone, age, sex, rate))
  expect_equal(alone(20, "male", rate[c(1, 4)]), alone(age, sex, rate)[c(1, 4)])
  expect_identical(alone(20, "male", numeric()), numeric())
  expect_refused(alone(age, sex, c(0, 0.01)), "same length")
})

test_that("infinite sums and short curves are refused", {
  flat <- life_table(data.frame(age = 0, mx = 0.05))
  for (timing in c("continuous", "start")) {
    expect_refused(life_expectancy(flat, 0, discount = -0.1, timing = timing), "infinite")
  }
  expect_refused(life_expectancy(flat, 0, discount = 3.5), "percent|fraction")
  curve <- discount_curve(c(2, 5), c(2, 5))
  closed <- short_table(close = "truncate")
  expect_equal(life_expectancy(closed, 71, discount = curve), closed$ex[2])
  expect_refused(life_expectancy(closed, 70:71, discount = curve), "beyond the disc.*row 1")
  expect_refused(life_expectancy(short_table(), 75, discount = curve), "beyond the discount curve")
})

test_that("a ratio gives the table that is rebuilt with it, also from an abridged one", {
  single <- data.frame(age = 70:75, qx = short_risks)
  age <- c(70, 72.4, 75.5)
  for (smr in c(0.25, 3, 25)) {
    rebuilt <- life_table(transform(single, qx = 1 - (1 - qx)^smr), close = "truncate")
    expect_equal(
      life_expectancy(short_table("truncate"), age, smr = smr), life_expectancy(rebuilt, age)
    )
  }
  kenya <- country_life_table("Kenya")
  years <- function(...) life_expectancy(kenya, sex = "female", ...)
  # One year of life is worth 1 - q / 2, which gives the risks of the single years.
  risk <- 2 * (1 - years(0:99, horizon = 1))
  risk <- 1 - (1 - risk)^2.5
  last <- kenya$mx[kenya$sex == "female" & kenya$age == 100]
  rebuilt <- life_table(data.frame(age = 0:100, mx = c(risk / (1 - risk / 2), 2.5 * last)))
  age <- c(0, 2.5, 63.2, 104)
  expect_equal(
    years(age, smr = 2.5, quality = quality_norms, discount = 0.035, timing = "start"),
    life_expectancy(
      rebuilt, age,
      quality = function(age) quality_norms(age, "f"), discount = 0.035, timing = "start"
    )
  )
})

test_that("a risk of 1 stays 1, and a horizon cuts a year short", {
  table <- life_table(data.frame(age = 0:3, qx = c(0.5, 0.5, 1, 0.5)), close = "truncate")
  expect_equal(life_expectancy(table, 0, smr = c(0, 1, 1e300)), c(2.5, 1.25, 0.5))
  expect_equal(life_expectancy(table, 0, horizon = c(0, 0.5, 1e300)), c(0, 0.4375, 1.25))
})

test_that("the share of women mixes the sexes at each person's age", {
  table <- invented_tables()
  age <- c(30, 80.5, 60)
  years <- function(...) life_expectancy(table, age, smr = 1:3, quality = quality_norms, ...)
  women <- c(0.3, 1, NA)
  expect_equal(
    years(women = women), women * years(sex = "female") + (1 - women) * years(sex = "male")
  )
  expect_refused(years(women = 0.5, sex = "male"), "not both")
  expect_refused(years(women = 55), "0.6 for 60%")
  expect_refused(life_expectancy(short_table(), 70, women = 0.5), "each sex")
})

test_that("ratios and horizons recycle, may be missing, and are checked", {
  years <- function(...) life_expectancy(short_table(), ...)
  expect_identical(years(75, smr = c(NA, 1, 1), horizon = c(1, NA, Inf)), c(NA, NA, 1.5))
  expect_identical(years(70:71, smr = NA, quality = function(age) age / 200), rep(NA_real_, 2))
  expect_identical(years(70:71, horizon = NA, quality = function(age) age / 200), rep(NA_real_, 2))
  expect_identical(years(70, smr = numeric()), numeric())
  expect_refused(years(70:72, horizon = 1:2), "`horizon` has length 2")
  expect_refused(years(70, smr = c(1, -1)), "`smr` must be at least 0.*row 2")
  expect_refused(years(70, smr = Inf), "`smr` must be finite")
  expect_refused(years(70, horizon = -1), "`horizon` must be at least 0")
  expect_same_on_any_threads(function() years(72.5, smr = 1:5000 / 1000))
})

test_that("a key with the name of an argument is still that key", {
  for (name in c("smr", "SMR", "horizon", "Women")) {
    data <- data.frame(age = 0:1, key = c(1, 1, 2, 2), qx = c(0.1, 1, 0.2, 1))
    names(data)[2] <- name
    table <- life_table(data, by = name, close = "truncate")
    key <- stats::setNames(list(2:1), tolower(name))
    expect_equal(rlang::inject(life_expectancy(table, 0, !!!key)), c(1.3, 1.4))
    expect_refused(life_expectancy(table, 0), "is required")
  }
})
