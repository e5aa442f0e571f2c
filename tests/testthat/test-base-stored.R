# stored/format-1.rds holds the outcome of each sound call as format 1 wrote it. Users have files
# like it, so it is never rewritten.
stored <- readRDS(test_path("stored", "format-1.rds"))

test_that("stored objects print and sum up as fresh ones do", {
  inputs <- sound_inputs()
  for (name in intersect(names(stored), runnable_exports())) {
    old <- stored[[name]]
    fresh <- quiet_outcome(sound_calls[[name]], inputs)
    expect_identical(class(old), class(fresh))
    expect_identical(substr(printed(old), 1, 20), substr(printed(fresh), 1, 20))
    if (inherits(old, "lifeyears_result")) {
      expect_true(is_whole_result(old), label = name)
      expect_length(setdiff(names(old), names(fresh)), 0)
      expect_identical(names(summary(old)), head(names(summary(fresh)), length(summary(old))))
    }
  }
})

test_that("stored discounts, life tables and profiles still give their values", {
  expect_equal(discount_factor(10, stored$discount_constant), 1.03^-10)
  expect_equal(discount_factor(10, stored$discount_exponential), exp(-0.3))
  expect_equal(discount_factor(10, stored$discount_hyperbolic), 1 / 1.3)
  expect_equal(discount_factor(10, stored$discount_quasi_hyperbolic), 0.8 * 1.03^-10)
  expect_equal(discount_factor(40, stored$discount_stepped), 1.035^-30 * 1.03^-10)
  expect_equal(discounted_years(25, stored$discount_power), 5)
  expect_equal(discounted_years(20, stored$discount_curve), 1.5)
  expect_equal(life_expectancy(stored$life_table, 90), 1 / (0.001 * 1.33^20))
  expect_equal(predict(stored$age_bands, c(20, 50)), c(2, 3))
  expect_equal(predict(stored$quality_path, 60), 0.98^10)
  expect_equal(nrow(regret_table(stored$appraise)), 64)
})

test_that("a stored result of format 1 notices a change in place", {
  appraisal <- readRDS(test_path("stored", "format-1.rds"))$appraise
  data.table::set(appraisal, 1L, "cost", 12345)
  expect_refused(regret_table(appraisal), "unchanged")
})

# stored/format-2.rds is an ICER table with a column of each type, so it pins the fingerprints.
test_that("a stored result of format 2 opens whole", {
  icers <- readRDS(test_path("stored", "format-2.rds"))
  expect_true(is_whole_result(icers))
  expect_identical(summary(icers)$from, c(0, 400))
})
