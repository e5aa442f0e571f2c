outcomes <- data.frame(
  strategy = c("a", "b", "c"), q = c(0.9, 0.7, 1), t = c(10, 15, 12), r = c(20, 25, 20)
)

test_that("a case worked by hand", {
  expect_equal(
    as.data.frame(compare_health(outcomes, q, t, r)),
    data.frame(
      strategy = c("b", "c", "c"), comparator = c("a", "a", "b"), qalys_gained = c(1.5, 3, 1.5),
      dalys_averted = c(-3.5, 3, 6.5), qaly_prefers = c("b", "c", "c"),
      daly_prefers = c("a", "c", "c"), flip_alpha = c(0.3, NA, -0.3)
    )
  )
  expect_match(printed(compare_health(outcomes, q, t, r)), "rankings in row 1 \\(b against a")
  expect_match(printed(compare_health(outcomes[1:2, ], q, t, r)), "prefer \"b\".*alpha = 0.3")
  expect_match(printed(compare_health(outcomes[2:3, ], q, t, r)), "No ranking flips")
})

test_that("the distributions tie at flip_alpha, in each group and with discounting", {
  withr::local_seed(1)
  rows <- expand.grid(person = 1:5, strategy = c("old", "new", "other"), region = 1:2)[-(1:5), ]
  rows <- transform(rows, q = runif(25), t = runif(25, 0, 50), r = runif(25, 50, 90))
  pairs <- compare_health(rows[sample(25), ], q, t, r, by = "region", discount = 0.03)
  expect_identical(pairs$region, c(1L, 2L, 2L, 2L))
  expect_identical(as.character(pairs$comparator), c("new", "old", "old", "new"))
  for (k in 1:4) {
    value <- function(name) {
      own <- rows[rows$region == pairs$region[k] & rows$strategy == name, ]
      sum(own$q * (1 - 1.03^-own$t) - pairs$flip_alpha[k] * (1 - 1.03^-own$r))
    }
    expect_equal(value(pairs$strategy[k]), value(pairs$comparator[k]))
  }
})

test_that("rounding makes neither a preference nor a flip", {
  same <- data.frame(strategy = c(1, 1, 2, 2), t = c(0.1, 0.2, 0.3, 0), r = c(0.1, 0.7, 0.4, 0.4))
  tie <- compare_health(same, 1, t, r)
  expect_identical(c(tie$qalys_gained, tie$dalys_averted), c(0, 0))
  expect_true(all(is.na(c(tie$qaly_prefers, tie$daly_prefers, tie$flip_alpha))))
})

test_that("unlike populations get a warning, and a lone one is refused", {
  expect_warning(compare_health(outcomes, q, t, r, people = 1:3), class = "lifeyears_warning")
  expect_refused(compare_health(outcomes, q, t, r, by = "r"), "only one value for r = 25")
  expect_refused(compare_health(outcomes, q, t, r, c("a", NA, "b")), "strategy.*missing.*row 2")
  expect_refused(compare_health(data.frame(strategy = 1:2000), 1, 1, 1), "million pairs")
})

test_that("the plot marks the flip", {
  expect_equal(expect_plots(compare_health(outcomes, q, t, r))[[3]]$x, 0.3)
  expect_equal(nrow(expect_plots(compare_health(outcomes[2:3, ], q, t, r))[[2]]), 1)
})
