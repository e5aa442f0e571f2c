test_that("jumps in the ranking refute continuity", {
  expect_identical(refuted_axioms(function(q, t, r) sum(q * (t + (t > 70) / 10))), "CONT LICH GIFH")
  expect_identical(refuted_axioms(function(q, t, r) sum(q * t + (t > 0))), "CONT LICH GIFH")
  expect_identical(refuted_axioms(function(q, t, r) floor(sum(q * t))), "SEP CONT LMFH GIFH")
})

test_that("the two sides of a jump are neighbours with the same qualities", {
  verdicts <- check_axioms(function(q, t, r) sum(q * t + (t > 50)), size = 3, trials = 20)
  h <- result_details(verdicts)$counterexamples$CONT$profiles
  expect_identical(h[[1]][, 1], h[[3]][, 1])
  expect_near(h[[1]], h[[3]], 1e-10)
})

test_that("steep roots and jumps in the scale alone do not", {
  expect_identical(refuted_axioms(function(q, t, r) sum((q * t)^0.02)), "LICH GIFH")
  stairs <- function(q, t, r) sum(q * t) + 10 * (sum(q * t) > 50)
  expect_identical(refuted_axioms(stairs), "GIFH")
})
