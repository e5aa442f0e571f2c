test_that("the norms are Ara and Brazier's, under any word for the sex", {
  expect_equal(quality_norms(60, c("Men", "M", "males", "MAN")), rep(0.8370272, 4))
  expect_equal(quality_norms(60, factor(c("Women", "f", "female"))), rep(0.8158146, 3))
  expect_equal(quality_norms(c(0, 170, 1e200), "female"), c(0.9508566, 0, 0))
  expect_identical(quality_norms(c(NA, 60), c("f", NA)), c(NA_real_, NA_real_))
  expect_identical(quality_norms(numeric(), "f"), numeric())
})

test_that("unknown sexes and impossible ages are refused", {
  expect_error(quality_norms(60, c("f", "both")), "row 2", class = "lifeyears_error")
  expect_error(quality_norms(60, 1), "`sex` must be", class = "lifeyears_error")
  expect_error(quality_norms(60), "`sex` is required", class = "lifeyears_error")
  expect_error(quality_norms(-1, "f"), "`age`", class = "lifeyears_error")
  expect_error(quality_norms(1:3, c("f", "m")), "same length", class = "lifeyears_error")
})

test_that("the norms bend where they are said to", {
  sex <- c("female", "male")
  expect_true(all(quality_norms(norms_reach_zero - 1e-9, sex) > 0))
  expect_identical(quality_norms(norms_reach_zero + 1e-9, sex), c(0, 0))
})
