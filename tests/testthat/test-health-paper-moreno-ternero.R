test_that("each example of a theorem breaks the axioms that it must, and no others", {
  skip_on_cran()
  paper <- new.env(parent = globalenv())
  script <- system.file("papers", "moreno-ternero.R", package = "lifeyears", mustWork = TRUE)
  sys.source(script, paper)
  expect_length(paper$examples, 11)
  for (example in paper$examples) {
    verdicts <- example$verdicts
    expect_identical(verdicts$axiom[!verdicts$holds], example$breaks, label = example$measure)
    if (grepl("Theorem|Corollary 1", example$place)) {
      expect_identical(summary(verdicts)$theorem, example$place)
    }
  }
})

test_that("QALYs and DALYs part in the vignette's Malawi, unless the reference is fixed", {
  remaining <- function(age) life_expectancy(country_life_table("Malawi"), age, sex = "female")
  compare <- function(relieved, reference = NULL) {
    age <- c(60, 45, 60, 45)
    lifetime <- c(10, remaining(45), 0, remaining(45))
    outcomes <- data.frame(
      strategy = rep(c("Extend", "Relieve"), each = 2), quality = c(0.7, 0.7, 0.7, relieved),
      lifetime,
      reference = if (is.null(reference)) lifetime + remaining(age + lifetime) else reference - age
    )
    compare_health(outcomes, quality, lifetime, reference, people = 100)
  }
  qalys <- function(relieved) 100 * ((relieved - 0.7) * remaining(45) - 7)
  longer_reference <- 100 * (10 + remaining(70) - remaining(60))

  parted <- compare(0.85)
  expect_equal(parted$qalys_gained, qalys(0.85))
  expect_equal(parted$dalys_averted, qalys(0.85) + longer_reference)
  expect_identical(c(parted$qaly_prefers, parted$daly_prefers), c("Extend", "Relieve"))
  expect_equal(compare(0.85, reference = 90)$dalys_averted, qalys(0.85))

  # The paper says that all HALYs agree when these two do.
  agreed <- compare(0.75)
  expect_identical(c(agreed$qaly_prefers, agreed$daly_prefers), c("Extend", "Extend"))
  expect_equal(agreed$flip_alpha, -qalys(0.75) / longer_reference)
  expect_gt(agreed$flip_alpha, 1)
})
