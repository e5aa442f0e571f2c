# The script holds the paper's formulas, and vignette("zhang") lists the same comparisons.
paper <- new.env(parent = globalenv())
sys.source(system.file("papers", "zhang.R", package = "lifeyears", mustWork = TRUE), paper)

for (comparison in paper$comparisons) {
  test_that(paste("Zhang", comparison$equations, comparison$what), {
    gap <- abs(comparison$paper - comparison$ours)
    if (comparison$agrees) expect_lt(max(gap), 1e-5) else expect_gt(min(gap), 1e-3)
  })
}

test_that("weights on whole utility, unlike those on gains, starve the treatment they favour", {
  weight <- c(3, 1, 0.5)
  level <- paper$plan_with(weight)$spend
  expect_identical(level[1], 0)
  expect_gt(level[3], level[2])
  expect_gt(paper$plan_with(weight, weighting = "gain")$spend[1], paper$equal$spend[1])
})

test_that("in severe sickness, extending life is second in period 1 and last in period 2", {
  spend <- paper$severe$spend
  expect_equal(c(rank(-spend[1:3])[3], rank(-spend[4:6])[3]), c(2, 3))
})
