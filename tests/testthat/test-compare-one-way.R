ranges <- data.frame(
  parameter = c("price", "qalys", "rate"), base = c(8000, 0.5, 0.03), low = c(6000, 0.2, 0),
  high = c(12000, 0.7, 0.05), source = "invented"
)
benefit <- function(p) 20000 * p$qalys / (1 + p$rate) - p$price
vary <- function(f, base = 1, low = 0, high = 10, ...) {
  one_way(data.frame(parameter = "x", base, low, high), function(p) f(p$x), ...)
}

test_that("ends, swings and switches have their closed forms", {
  found <- one_way(ranges, benefit)
  expect_named(found, c(names(ranges), "at_low", "at_high", "swing", "switch"))
  expect_equal(found$at_low, c(10000 / 1.03 - 6000, 4000 / 1.03 - 8000, 2000))
  expect_equal(found$at_high, c(10000 / 1.03 - 12000, 14000 / 1.03 - 8000, 10000 / 1.05 - 8000))
  expect_equal(found$swing, c(6000, 10000 / 1.03, 10000 - 10000 / 1.05))
  expect_equal(found$switch, c(10000 / 1.03, 0.412, NA), tolerance = 1e-13)
  expect_identical(summary(found)$parameter, c("qalys", "price", "rate"))
  expect_identical(summary(one_way(ranges[3:1, ], benefit)), summary(found))
})

test_that("a root is found in any units and at any place", {
  for_each_seed(20, {
    unit <- random_scale()
    ends <- sort(rnorm(3)) * unit
    root <- runif(1, ends[1], ends[3])
    size <- random_scale() * one_of(-1, 1)
    power <- one_of(1, 3, 1 / 3)
    model <- function(x) size * sign(x - root) * abs((x - root) / unit)^power
    expect_close(vary(model, ends[2], ends[1], ends[3])$switch, root)
  })
  expect_equal(vary(function(x) x - 3e-9, high = 1e9)$switch, 3e-9, tolerance = 1e-11)
  expect_identical(vary(function(x) x^3, low = -1.3)$switch, 0)
})

test_that("a point that hits 0 is one switch, and a touch is none", {
  for (root in c(0, 1, 5, 10)) {
    expect_identical(expect_no_warning(vary(function(x) x - root))$switch, root)
  }
  expect_identical(vary(function(x) (x - 5)^2)$switch, NA_real_)
  expect_identical(vary(function(x) 1 - cos(x - 5), low = 1, high = 9)$switch, NA_real_)
  expect_identical(vary(function(x) 0)$switch, NA_real_)
  expect_identical(vary(function(x) x, 2, 2, 2)$swing, 0)
})

test_that("a root at an end is found whichever way it rounds, and one beyond it is not", {
  for (cents in 1:30) {
    price <- 200 * cents
    model <- function(x) cents / 100 * 20000 - x
    expect_equal(vary(model, price / 2, 0, price)$switch, price)
    expect_equal(vary(model, price * 2, price, price * 3)$switch, price)
    expect_identical(vary(model, 0, 0, price * (1 - 1e-10))$switch, NA_real_)
  }
  expect_identical(vary(function(x) x + (0.1 + 0.2 - 0.3))$switch, 0)
  expect_identical(vary(function(x) exp(-60 * x))$switch, NA_real_)
  expect_identical(vary(function(x) x, low = 1e-30)$switch, NA_real_)
})

test_that("each of a model's warnings is given once, with the value that caused it", {
  model <- function(x) {
    if (x > 8) warning("beyond the {data}")
    if (x < 1) warning("too few")
    x - 9
  }
  warnings <- capture_warnings(found <- vary(model))
  expect_length(warnings, 2)
  expect_match(warnings[1], "warned with x = 0\\..*too few")
  expect_match(warnings[2], "warned with x = 10\\..*beyond the \\{data\\}")
  expect_identical(found$switch, 9)
})

test_that("of several crossings the nearest is given, and the others reported", {
  twice <- function(x) (x - 2.2) * (x - 7.3)
  found <- expect_warned(vary(twice, base = 6), "more than once, at x = 7.3, 2.2")
  expect_equal(found$switch, 7.3)
  expect_match(printed(found), "rises to 7.3, and also at 2.2.*both rises and falls")
  expect_identical(as.list(summary(found)[6:7]), list(switches = 2L, monotone = FALSE))
  for (first in c(0.1, 6.101, 9.9)) {
    close <- function(x) (x - first) * (x - first - 0.001)
    found <- expect_warned(vary(close, base = 0), "more than once")
    expect_equal(found$switch, first)
  }
  spike <- function(x) if (abs(x - 3.25) < 0.1) -1 else 1
  expect_equal(expect_warned(vary(spike, steps = 100), "more than once")$switch, 3.15)
})

test_that("a step switches, from either side and to or from 0", {
  for (base in c(1, 9)) {
    expect_equal(vary(function(x) if (x < pi) 1 else -1, base)$switch, pi)
    expect_equal(vary(function(x) as.numeric(x < pi), base)$switch, pi)
    expect_equal(vary(function(x) max(0, x - pi), base)$switch, pi)
    expect_equal(vary(function(x) round(x) - 3.2, base)$switch, 3.5)
  }
})

test_that("a pole is no switch, and does not hide a root beside it", {
  for (low in c(-1, -1.07, -0.01)) {
    icer <- function(effect) 500 / effect
    found <- expect_warned(vary(icer, 0.5, low, 1), "through infinity, not through 0, at x = 0")
    expect_identical(found$switch, NA_real_)
    found <- expect_warned(vary(function(x) icer(x) - 1e5, 0.5, low, 1), "through infinity")
    expect_equal(found$switch, 0.005)
  }
  found <- expect_warned(vary(function(x) 1 / (x - pi)), "at x = 3.142")
  expect_match(printed(found), "passes through infinity")
})

test_that("a model's failure names the parameter and its value", {
  expect_refused(vary(function(x) if (x > 9) stop("too big") else 1), "with x = 10.*too big")
  expect_refused(vary(function(x) if (x %% 1) stop("part") else 1), "with x = 0.5.*fractions")
  for (answer in list(NULL, NA, NaN, Inf, "1", 1:2, list(1), factor(1), Sys.Date(), TRUE)) {
    expect_refused(vary(function(x) if (x == 0) answer else 1), "one finite number.*with x = 0")
  }
  expect_refused(one_way(ranges, function(p) p$cost), "base values price = 8000, qalys = 0.5")
  expect_refused(vary(function(x) stop("{braces}")), "\\{braces\\}")
  withr::local_seed(1)
  expect_refused(vary(function(x) x + runif(1)), "same answer.*set.seed")
})

test_that("ranges are checked", {
  expect_refused(vary(identity, base = 11), '`base` must lie from `low` to `high`.*"x"')
  expect_refused(vary(identity, low = 10, high = 0), "Swap")
  expect_refused(vary(identity, high = Inf), "`high` must be finite")
  expect_refused(one_way(ranges[-2], benefit), "no `base`")
  expect_refused(one_way(ranges[c(1, 1), ], benefit), "repeat a name")
  expect_refused(one_way(within(ranges, parameter[2] <- ""), benefit), "must not be missing")
  expect_refused(one_way(ranges, 1), "must be a function")
})

test_that("the print says where the answer switches, and the tornado draws the ends", {
  found <- one_way(rbind(ranges, list("idle", 1, 0, 2, "")), benefit)
  expect_match(printed(found), paste(
    "is 1,709 at the base.*2 of 4 parameters.*qalys falls to 0.412.*price rises to 9,709.*not move",
    "with idle"
  ))
  expect_match(printed(found, n = 0), "and 4 more")
  skip_on_cran()
  bars <- expect_plots(found, max_parameters = 2)[[1]]
  expect_equal(bars$xmax, c(found$at_low[2:1], found$at_high[2:1]))
  expect_identical(ggplot2::autoplot(found, units = "QALY")$labels$x, "Result (QALY)")
})
