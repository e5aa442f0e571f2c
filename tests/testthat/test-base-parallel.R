test_that("a forked worker does not hang after threads were used", {
  skip_on_os("windows")
  skip_on_cran()
  withr::local_options(lifeyears.threads = 2)
  draws <- data.frame(programme = 1:5, draw = rep(1:20, each = 5), cost = 1:5, effect = sin(1:100))
  work <- function() list(sum(life_gain(seq_len(3e5) / 1e4, 1, 9)), allocate_draws(draws, 6))
  expected <- work()
  job <- parallel::mcparallel(work())
  answer <- parallel::mccollect(job, wait = FALSE, timeout = 120)
  if (is.null(answer)) tools::pskill(job$pid, tools::SIGKILL)
  expect_identical(answer[[1]], expected)
})

test_that("a bad thread count is refused", {
  withr::local_options(lifeyears.threads = 0)
  expect_refused(life_gain(30, 1, 2), "lifeyears.threads")
})
