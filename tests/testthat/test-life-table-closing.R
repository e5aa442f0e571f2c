# The law's columns up to a last age, where qx and mx are those of one more interval.
cut_short <- function(age = 0:85) {
  end <- c(age[-1], 2 * max(age) - age[length(age) - 1])
  data <- data.frame(age, lx = makeham_alive(age), ex = makeham_years(age))
  data$qx <- 1 - makeham_alive(end) / data$lx
  data$mx <- data$qx / (data$ex - (1 - data$qx) * makeham_years(end))
  data
}

expect_guess <- function(code, pattern = "last age, 85") {
  testthat::expect_warning(code, pattern, class = "lifeyears_guessed_closing")
}

test_that("a last life expectancy closes the table on every route, and a guess is said", {
  for (age in list(0:85, c(0, 1, seq(5, 85, 5)))) {
    data <- cut_short(age)
    certain <- transform(data, qx = replace(qx, age == 85, 1))
    counts <- data.frame(age, deaths = 1000 * data$mx, population = 1000)
    routes <- list(data[c("age", "lx")], data[c("age", "qx")], data[c("age", "mx")], counts)
    for (route in c(routes, list(certain[c("age", "qx")]))) {
      expect_guess(life_table(route))
      expect_near(life_table(cbind(route, ex = data$ex))$ex[1], 85.58, 0.01)
      expect_near(life_table(route, ex = makeham_years(85))$ex[1], 85.58, 0.01)
      expect_no_warning(life_table(route, close = "truncate"))
    }
    for (route in routes) expect_no_warning(life_table(route, close = "constant_hazard"))
  }
})

test_that("the warning's advice keeps the result, and names the tables", {
  data <- transform(cut_short()[c("age", "qx")], qx = replace(qx, age == 85, 1), sex = "f")
  expect_guess(guessed <- life_table(data, by = "sex"), 'sex = "f".*close = "truncate"')
  expect_guess(life_table(data, close = "constant_hazard"))
  expect_equal(life_table(data, by = "sex", close = "truncate")$ex, guessed$ex)
  expect_equal(life_table(data, ex = 0.5)$width[86], 1)
  expect_refused(life_table(data, ex = 7, close = "truncate"), "Leave out `ex`")
})

test_that("nothing is said where the closing is known or cannot matter", {
  expect_no_warning(life_table(cut_short(0:110)[c("age", "lx")]))
  expect_no_warning(life_table(japan_life, by = "sex"))
  expect_no_warning(life_table(un_mortality, by = c("country", "period", "sex")))
  expect_no_warning(life_table(data.frame(age = 0:50, qx = 0.01)))
  data <- cut_short()[c("age", "mx")]
  expect_no_warning(life_table(transform(data, age = c(0:84, "85+"))))
  data$mx[86] <- 1 / makeham_years(85)
  expect_near(life_table(data)$ex[1], 85.58, 0.01)
})

test_that("life expectancies of other mortality do not close a table", {
  data <- cut_short()[c("age", "mx", "ex")]
  expected <- life_table(data[1:2], mx = 2 * mx, close = "constant_hazard")$ex
  expect_guess(computed <- life_table(data, mx = 2 * mx))
  expect_guess(edited <- life_table(transform(data, mx = 2 * mx)))
  expect_equal(computed$ex, expected)
  expect_equal(edited$ex, expected)
  both <- merge(data[1:2], data.frame(left = 5:6))
  expect_equal(life_table(both, by = "left", ex = left)$ex[both$age == 85], 5:6)
})

test_that("a table that is built again keeps its closing, or changes it knowingly", {
  short <- life_table(data.frame(age = 80:85, mx = c(0.04, 0.045, 0.05, 0.056, 0.063, 0.15)))
  closed <- life_table(short, close = "truncate")
  expect_equal(closed$qx[6], 0.15 / 1.075)
  for (table in list(short, closed)) {
    expect_equal(life_table(table), table)
    expect_equal(life_table(table, mx = mx), table)
    expect_equal(life_table(table, lx = lx), table)
    expect_equal(life_table(table, ex = ex), table)
  }
  expect_equal(life_table(closed, close = "constant_hazard"), short)
  expect_equal(life_table(transform(closed, mx = 2 * mx), mx = mx)$width[6], 1)

  tripled <- transform(short, qx = 1 - (1 - qx)^3)
  expect_guess(computed <- life_table(short, qx = 1 - (1 - qx)^3), "multiplied by 3")
  expect_guess(edited <- life_table(tripled, qx = qx), "multiplied by 3")
  expect_guess(plain <- life_table(as.data.frame(tripled)), "multiplied by 3")
  accepted <- life_table(short, lx = lx^3, close = "constant_hazard")
  for (table in list(computed, edited, plain, accepted)) expect_equal(table$mx[6], 0.45)
  expect_guess(scaled <- life_table(short, qx = 0.9 * qx), "multiplied by 0.897")
  expect_equal(scaled$mx[6], 0.15 * log1p(-0.9 * short$qx[5]) / log1p(-short$qx[5]))
})

test_that("an open rate that is multiplied with the others is a guess", {
  for (age in list(0:85, c(0, 1, seq(5, 85, 5)))) {
    table <- life_table(cut_short(age)[c("age", "lx", "ex")])
    expect_guess(life_table(table, mx = mx / 2), "multiplied by 0.5")
    expect_guess(life_table(transform(table, mx = 3 * mx), mx = mx), "multiplied by 3")
    expect_no_warning(life_table(table, mx = mx / 2, close = "constant_hazard"))
    expect_no_warning(life_table(table, mx = ifelse(age == 85, 0.2, mx)))
    # Half the hazard is the square root of survival.
    years <- function(from) integrate(function(x) sqrt(makeham_alive(x)), from, 140)$value
    halved <- life_table(table, mx = mx / 2, ex = years(85) / sqrt(makeham_alive(85)))
    expect_near(halved$ex[1], years(0), 0.02)
  }
  expect_no_warning(life_table(life_table(data.frame(age = 0:50, mx = 0.01)), mx = 2 * mx))
})

test_that("a life that ends at once is a guess, however that is written", {
  data <- cut_short()
  padded <- list(
    data.frame(age = 0:86, lx = c(data$lx, 0)),
    data.frame(age = 0:87, qx = c(data$qx[-86], 1, 1, 1))
  )
  for (table in padded) {
    expect_guess(guessed <- life_table(table), "last age, 85.*Drop the older ages")
    expect_equal(life_table(table, close = "truncate")$ex[1], guessed$ex[1])
    expect_near(life_table(table[1:86, ], ex = makeham_years(85))$ex[1], 85.58, 0.01)
  }
  expect_guess(life_table(data.frame(age = 0:85, mx = c(data$mx[-86], 1))))
})

test_that("a table that lost its oldest ages is closed by its own life expectancy", {
  japan <- life_table(japan_life, by = "sex")
  younger <- subset(japan, age <= 85)
  expect_equal(life_table(younger, qx = qx)$ex, younger$ex)
  expect_guess(life_table(younger, mx = 2 * mx))
})
