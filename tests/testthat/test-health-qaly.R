test_that("a QALY is quality times discounted years", {
  expect_equal(qaly(c(0.5, -0.2, NA), 10), c(5, -2, NA))
  expect_equal(qaly(0.5, 2, 0.1, start = 1, timing = "end"), 0.5 * sum(1.1^-(2:3)))
  expect_identical(qaly(c(0, -1), Inf), c(0, -Inf))
  expect_identical(qaly(numeric(), 1), numeric())
  expect_refused(qaly(c(1, 80), 1), "`quality` must be at most 1.*row 2")
  expect_refused(qaly(c(1, 1), 1:3), "`quality` has length 2")
})

test_that("interleaved profiles agree with spell-by-spell sums in every family", {
  withr::local_seed(1)
  spells <- data.frame(id = c(2, 1), q = stats::runif(6, -0.1, 1), d = stats::runif(6, 0, 4))
  own <- spells[spells$id == 1, ]
  starts <- cumsum(own$d) - own$d
  for (twin in discount_twins()) {
    for (timing in c("continuous", "end")) {
      values <- mapply(function(s, d) twin_span(twin, s, d, timing), starts, own$d)
      total <- sum(own$q * values)
      result <- qaly_profile(spells, q, d, "id", twin$discount, timing)[1, ]
      expected <- c(1, sum(own$d), sum(own$q * own$d), total, total / sum(values))
      expect_near(result[1:5], expected, 1e-9)
      expect_equal(twin_span(twin, 0, result$equivalent_years, timing), total)
    }
  }
})

test_that("endless, empty and worse-than-dead profiles have stated values", {
  profile <- function(q, d, ...) unname(unlist(qaly_profile(data.frame(q, d), q, d, ...)))
  expect_equal(profile(c(1, 0), c(5, Inf)), c(Inf, 5, 5, NA, 5))
  expect_equal(profile(0.5, Inf, discount = discount_exponential(1)), c(Inf, Inf, 0.5, 0.5, log(2)))
  expect_equal(profile(1, 5000, discount = discount_exponential(1)), c(5000, 5000, 1, 1, 5000))
  expect_equal(profile(0.5, 0), c(0, 0, 0, NA, 0))
  expect_equal(profile(-0.5, 2), c(2, -1, -1, -0.5, NA))
  expect_refused(profile(1, c(Inf, 1)), "only in a last spell.*row 1")
  expect_refused(profile(1, c(1, -1)), "`duration` must be at least 0.*row 2")
  expect_refused(profile(c(1, 1.1), 1), "`quality` must be at most 1.*row 2")
  expect_refused(profile(1, c(2, 2, 2), discount = discount_curve(5, 1)), "beyond.*row 3 \\(6\\)")
  expect_refused(profile(1, 1:2, discount = c(0, 0.1)), "one rate")
})

test_that("a few profiles plot over time, and many as totals", {
  spells <- data.frame(q = c(1, 0.5), d = c(2, 3))
  drawn <- expect_plots(qaly_profile(spells, q, d))[[2]]
  expect_equal(c(drawn$xmin, drawn$xmax, drawn$ymax), c(0, 2, 2, 5, 1, 0.5))
  many <- qaly_profile(data.frame(id = 1:20), id / 20, by = "id")
  expect_equal(expect_plots(many)[[1]]$xmax, 1:20 / 20)
  expect_match(printed(many), "not discounted")
})
