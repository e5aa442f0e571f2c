# The script holds the printed values, and vignette("colignatus") lists the same record.
paper <- new.env(parent = globalenv())
sys.source(system.file("papers", "colignatus.R", package = "lifeyears", mustWork = TRUE), paper)
results <- paper$record$results

test_that("the whole paper is compared, and few results fall short of their printed digits", {
  status <- vapply(results, function(result) result$status, "")
  expect_equal(c(table(status)), c(approached = 4, corrected = 4, reproduced = 28))
})

for (name in names(results)) {
  test_that(paste("Colignatus", name), {
    result <- results[[name]]
    expect_lte(max(abs(result$ours - result$expected) / result$within), 1 + 1e-9)
  })
}

# The paper gives the rest as formulas or in words.

test_that("section 4: only discounting year by year favours the one whose good year is first", {
  q <- 0.5
  agents <- data.frame(
    agent = rep(c("a", "b"), each = 2), year = 0:1, age = 30, quality = c(1, q, q, 1),
    cost = c(1, q * 1.03, q, 1.03)
  )
  expect_equal(present_value(agents, cost, year, 0.03, "agent")$present_value, rep(1 + q, 2))
  expect_equal(
    qaly_profile(agents, quality, 1, "agent", 0.03, "start")$discounted_qalys,
    c(1 + q / 1.03, q + 1 / 1.03)
  )
  expect_equal(
    profile_gain(agents, quality, 1, "agent", measure = "discounted", timing = "end")$gain,
    rep((1 - 1.03^(-1 - q)) / 0.03, 2)
  )
  expect_equal(profile_gain(agents, quality, 1, "agent")$gain, rep(sqrt((1 + q) / (31 + q)), 2))
})

test_that("section 5.2: each added year takes its increment of the square root", {
  one <- data.frame(untreated = 0, treated = 4)
  expect_equal(spread_gain(one, sqrt(treated), shape = "sqrt")$gain, diff(sqrt(0:4)))
})

test_that("appendix B: timing scales every discounted gain alike, so no ranking changes", {
  gain <- function(timing) {
    with(colignatus_cases, life_gain(age, untreated, treated, "discounted", timing = timing))
  }
  expect_equal(gain("continuous") / gain("end"), rep(0.03 / log(1.03), 5))
  expect_equal(gain("start") / gain("end"), rep(1.03, 5))
})

test_that("appendix F: growing older changes no score while the ages at death stay", {
  for (measure in c("absolute", "relative", "unit", "unit_sqrt")) {
    expect_equal(life_gain(32, 3, 13, measure), life_gain(30, 5, 15, measure))
  }
})

test_that("appendix F: two steps on one record score as one step", {
  expect_equal(combine_treatments(paper$steps(5))$gain, sqrt(10 / 45))
})
