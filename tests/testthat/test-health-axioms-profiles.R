test_that("an increasing transformation changes no verdict", {
  scales <- list(
    function(x) x * 1e-200, function(x) x + 1e9, function(x) x^3, function(x) -exp(-5 * x), tanh
  )
  for (scale in scales) {
    expect_identical(refuted_axioms(function(q, t, r) scale(sum(q * t - r))), "IRFH")
  }
  expect_identical(refuted_axioms(function(q, t, r) exp(10 * sum(q * t))), "GIFH")
  expect_identical(refuted_axioms(function(q, t, r) 1e9 + min(q * t)), "SEP LMFH LICH GIFH")
})

test_that("cancellation and absorption refute nothing", {
  expect_identical(refuted_axioms(function(q, t, r) sum(r * 1000 + q * t) - sum(r * 1000)), "GIFH")
  kolm <- function(q, t, r) -log(mean(exp(-q * t)))
  expect_identical(refuted_axioms(kolm), "LICH GIFH")
  expect_identical(refuted_axioms(function(q, t, r) kolm(q, t, r) + 1e6 - 1e6), "LICH GIFH")
})
