test_that("each theorem's function breaks only what it should, and its family is named", {
  cases <- list(
    list(haly_function(0), "GIFH", "QALY", "Theorem 2"),
    list(haly_function(1), "IRFH", "DALY", "Theorem 3"),
    list(haly_function(0.4), c("IRFH", "GIFH"), "HALY", "Corollary 1"),
    list(haly_function(1.0001), c("JMPH", "IRFH", "GIFH"), "HALY", "Theorem 1"),
    list(haly_function(-1e-4), c("GMPH", "IRFH", "GIFH"), "HALY", "Theorem 1"),
    list(
      function(q, t, r) -sum((r - q * t)^2), c("LICH", "RICH", "IRFH"), "generalised HYE loss",
      "Theorem 4"
    ),
    list(function(q, t, r) sum(sqrt(q * t)), c("LICH", "GIFH"), "generalised HYE", "Theorem 5"),
    list(
      function(q, t, r) sum(sqrt(q * t) - sqrt(r)), c("LICH", "RICH", "IRFH", "GIFH"),
      "generalised HALY", "Theorem 6"
    )
  )
  for (case in cases) {
    verdicts <- check_axioms(case[[1]], size = 3, trials = 10)
    expect_identical(verdicts$axiom[!verdicts$holds], case[[2]])
    expect_identical(summary(verdicts)$family, case[[3]])
    expect_identical(summary(verdicts)$theorem, case[[4]])
  }
})

test_that("no family is named against the common axioms or Corollary 2", {
  expect_identical(axiom_family(setdiff(names(axiom_names), c("PLD", "GIFH")))$family, "none")
  expect_identical(axiom_family(names(axiom_names))$family, "undecided")
})

test_that("the search is repeatable and leaves the caller's random numbers alone", {
  run <- function() check_axioms(haly_function(0.5), size = 3, trials = 10)
  withr::local_seed(1)
  seed <- .Random.seed
  first <- run()
  expect_identical(.Random.seed, seed)
  rm(".Random.seed", envir = globalenv())
  expect_identical(run(), first)
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("evaluate sees only profiles of the paper, within the size and horizon", {
  sizes <- NULL
  strict <- function(q, t, r) {
    if (any(q < 0, q > 1, t < 0, t > r, r > 7.5 + 1e-12) || !any(q * t > 0)) stop("outside")
    sizes <<- union(sizes, length(q))
    sum(q * t - r / 2)
  }
  expect_identical(refuted_axioms(strict, size = c(6, 4), horizon = 7.5), "IRFH GIFH")
  expect_identical(sizes, c(4L, 6L))
})

test_that("the print shows verdicts, family and counterexamples", {
  verdicts <- check_axioms(function(q, t, r) min(q * t), size = 10, trials = 10)
  expect_named(verdicts, c("axiom", "holds", "counterexample", "name"))
  text <- printed(verdicts)
  expect_match(text, "4 of 13 refuted.*SEP REFUTED separability.*Family: none")
  expect_match(text, "LMFH needs A > B, but A == B: A = \\(")
})

test_that("bad arguments and bad functions are refused", {
  expect_refused(check_axioms(), "evaluate")
  expect_refused(check_axioms("sum"), "must be a function")
  expect_refused(check_axioms(function(lifetime, quality, reference) 1), "in that order")
  expect_refused(check_axioms(sum, size = 2), "size")
  expect_refused(check_axioms(sum, size = numeric()), "size")
  expect_refused(check_axioms(sum, size = 3.5), "whole")
  expect_refused(check_axioms(sum, horizon = 0), "horizon")
  expect_refused(check_axioms(sum, trials = 1e308), "trials")
  expect_refused(check_axioms(function(q, t, r) q * t), "one number.*length 3")
  expect_refused(check_axioms(function(q, t, r) NaN), "failed in `evaluate\\(c\\(.*NaN")
  expect_refused(check_axioms(function(q, t) 1), "evaluate. failed")
  expect_refused(check_axioms(function(q, t, r) stop("oh {no}")), "oh \\{no\\}")
  withr::local_seed(1)
  expect_refused(check_axioms(function(q, t, r) stats::runif(1)), "two different values")
})

test_that("a function may divide by the reference", {
  verdicts <- check_axioms(function(q, t, r) sum(q * t / r), size = 3, horizon = 1)
  expect_setequal(verdicts$axiom[!verdicts$holds], c("LICH", "RICH", "IRFH", "GIFH"))
  expect_equal(summary(verdicts)$theorem, "Theorem 6")
})
