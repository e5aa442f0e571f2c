test_that("a tiny table agrees with a calculation by hand", {
  risks <- data.frame(age = 60:62, qx = c(0.1, 0.5, 0.4))
  closed <- life_table(risks, close = "truncate")
  expect_equal(closed$lx, c(100000, 90000, 45000))
  expect_equal(closed$mx, c(0.1 / 0.95, 0.5 / 0.75, 0.5))
  expect_equal(closed$ex, c(0.95 + 0.675 + 0.36, 0.75 + 0.4, 0.8))

  open <- life_table(risks, close = "constant_hazard")
  expect_equal(open$width, c(1, 1, Inf))
  expect_equal(open$qx, c(0.1, 0.5, 1))
  expect_equal(open$ex[c(1, 3)], c(0.95 + 0.675 + 0.45 / 0.5, 2))
})

test_that("a last qx of 1 takes its rate from mx, or ends life within the year", {
  risks <- data.frame(age = 0:2, qx = c(0.1, 0.5, 1))
  expect_warning(guessed <- life_table(risks), class = "lifeyears_guessed_closing")
  expect_equal(guessed$ex[1], 0.95 + 0.675 + 0.225)
  expect_equal(life_table(cbind(risks, mx = c(NA, NA, 0.25)), close = "constant_hazard")$ex[3], 4)
  expect_warning(ended <- life_table(data.frame(age = 0:2, lx = c(10, 5, 0))), "last age, 1,")
  expect_equal(ended$ex[1], 0.75 + 0.25)
})

test_that("a constant hazard gives its inverse from any source and any intervals", {
  for (age in list(0:30, c(0, 1, seq(5, 85, 5)), seq(20, 80, 10))) {
    table <- life_table(data.frame(age = age, mx = 0.05))
    expect_equal(table$ex, rep(20, length(age)))
    expect_equal(life_table(table[c("age", "lx")])$ex, table$ex, tolerance = 1e-5)
    expect_equal(life_table(table[c("age", "qx", "mx")])$ex, table$ex, tolerance = 1e-5)
  }
  expect_equal(life_table(data.frame(age = 50, mx = 0.05))$ex, 20)
})

test_that("an abridged table recovers the Gompertz law that it came from", {
  survivors <- function(age) exp(-5e-5 / 0.09 * expm1(0.09 * age))
  lived <- function(from, to) stats::integrate(survivors, from, to, rel.tol = 1e-10)$value
  age <- c(0, 1, seq(5, 100, 5))
  end <- c(age[-1], 130)
  data <- data.frame(age = age, lx = survivors(age))
  data$mx <- (data$lx - survivors(end)) / mapply(lived, age, end)
  at <- c(0, 3.3, 42.5, 71, 83.7)
  truth <- mapply(lived, at, 130) / survivors(at)
  expect_near(life_expectancy(life_table(data, mx = mx), at), truth, 0.01)
  expect_near(life_expectancy(life_table(data, lx = lx), at), truth, 0.01)
  # Without data from 85 on, carrying on the last rate would be 0.9 years out.
  extended <- life_table(data[age <= 85, ], lx = lx, close = "constant_hazard")
  expect_near(extended$ex[1], truth[1], 0.02)
})

test_that("any abridged table gives a curve that has its own life expectancies", {
  set.seed(1)
  data <- expand.grid(age = c(0, 1, seq(5, 60, 5)), id = 1:40)
  data$mx <- sample(c(0, 2, 10^stats::runif(30, -8, 0)), nrow(data), TRUE)
  data$qx <- sample(c(0, 1, stats::runif(30)^4), nrow(data), TRUE)
  for (source in c("qx", "mx")) {
    table <- life_table(data[c("id", "age", source)], by = "id", close = "truncate")
    expect_equal(life_expectancy(table, table$age, id = table$id), table$ex, tolerance = 1e-9)
    expect_equal(table[[source]], data[[source]])
  }
  expect_same_on_any_threads(function() life_table(data, by = "id", close = "truncate"))
})

test_that("rows keep their order and their other columns, and the input is not shared", {
  set.seed(2)
  rows <- sample(202)
  shuffled <- life_table(invented_rates()[rows, ], by = "sex")
  expect_equal(shuffled, invented_tables()[rows, ])

  input <- data.table::data.table(age = c(0, 1), Qx = c(0.1, 0.2), note = c("a", "b"))
  table <- life_table(input, close = "truncate")
  data.table::set(input, 1L, c("age", "note"), list(9, "z"))
  expect_equal(table$age, 0:1)
  expect_equal(table$note, c("a", "b"))
})

test_that("gaps and repeats in ages are refused", {
  build <- function(age, ...) life_table(data.frame(age = age, mx = 0.1), ...)
  expect_refused(build(c(0:4, 6:9)), "`age` has a gap: it goes from 4 to 6.*row 6")
  expect_refused(build(c(0:8, 10)), "from 8 to 10")
  expect_refused(build(c(0:6, 8, 10)), "from 6 to 8")
  expect_refused(build(c(0, 1, 3)), "from 1 to 3")
  expect_refused(build(c(0, 2:5)), "from 0 to 2")
  expect_refused(build(c(0, 1, 5, 15, 20, 25)), "from 5 to 15")
  expect_refused(build(c(0, 1, 5, 10, 20)), "from 10 to 20")
  expect_refused(build(c(0, 1, 1, 2)), "`age` must not repeat.*row 3.*`by`")
  expect_refused(build(c(0.5, 1.5)), "`age` must be whole years")
  expect_refused(build(c(-1, 0)), "`age` must be at least 0")
  expect_refused(build(c(0, NA)), "`age` must not be missing")
  expect_refused(life_table(invented_rates()[-150, ], by = "sex"), "47 to 49 for sex = \"male\"")

  expect_equal(build(c(0, 1, 5))$width, c(1, 4, Inf))
  expect_equal(build(c(0, 1, 5, 15, 25), close = "truncate")$width, c(1, 4, 10, 10, 10))
  expect_equal(build(c(0, 15, 45, 65), width = c(15, 30, 20, NA))$ex, rep(10, 4))
  expect_refused(build(c(0, 15, 45), width = c(15, 20, NA)), "from 15 to 45")
})

test_that("impossible mortality is refused by name", {
  data <- data.frame(age = 0:2)
  expect_refused(life_table(data, qx = c(0.1, 1.2, 1)), "`qx` must be at least 0 and.*row 2")
  expect_refused(life_table(data, qx = c(0.1, NA, 1)), "`qx` must not be missing")
  expect_refused(life_table(data, mx = c(0.1, -1, 1)), "`mx` must be at least 0")
  expect_refused(life_table(data, mx = c(0.1, 25, 300)), "`mx`.*at most 2.*row 2 \\(25\\)")
  expect_refused(life_table(data, lx = c(100, 90, 95)), "`lx` must not rise.*row 3")
  expect_refused(life_table(data, lx = 0), "`lx` must start above 0")
  expect_refused(life_table(data.frame(age = 0, lx = 1)), "two ages")
  expect_refused(life_table(data, qx = c(0.1, 0.1, 0)), "`qx` gives the open last age.*truncate")
  expect_refused(life_table(data), "One of `qx`, `mx` and `lx`")
  expect_refused(life_table(data, qx = 0.1, mx = 0.1), "Give one of")
  expect_refused(life_table(data, qx = 0.1, close = "trunc"), "`close`")
})

test_that("a key that R would match to an argument is refused", {
  for (key in c("t", "a", "tab", "val", "q", "discount", "measure", "lx")) {
    data <- stats::setNames(data.frame(0:1, 0.1, "x"), c("age", "qx", key))
    expect_refused(life_table(data, by = key), "`by` cannot hold.*Rename")
  }
  timed <- life_table(data.frame(age = 0, mx = c(0.1, 0.2), time = 1:2), by = "time")
  expect_equal(life_expectancy(timed, 0, time = 2:1), c(5, 10))
})
