test_that("a band runs from its first birthday to the one after its last", {
  bands <- age_bands(c("70 and over", "under 30", "30-69"), c(3, 1, 2))
  expect_identical(predict(bands, c(0, 29.99, 30, 69.99, 70, 200)), c(1, 1, 2, 2, 3, 3))
  expect_identical(age_bands(c(70, 0, 30), c(3, 1, 2)), bands)
  expect_identical(age_bands(factor(c("70+", "<30", "30 to 69")), c(3, 1, 2)), bands)
  expect_match(printed(bands), "from until value 1 0 30 1")
})

test_that("ages outside the bands are refused", {
  bands <- age_bands(c("20-24", "25-64"), 1:2)
  expect_refused(predict(bands, 19), "no band for age 19.*start at 20")
  expect_refused(predict(bands, 65), 'no band for age 65.*"65\\+"')
})

test_that("bad bands are refused by row", {
  expect_refused(age_bands(c("20-24", "Total"), 1:2), 'row 2 \\("Total"\\)')
  expect_refused(age_bands(c("20-24", "30-34"), 1:2), "overlap or leave a gap.*row 2")
  expect_refused(age_bands(c("20-26", "25-30"), 1:2), "overlap or leave a gap")
  expect_refused(age_bands(c(20, 20), 1:2), "must not repeat")
  expect_refused(age_bands(c(20, 30), c(1, NA)), "`value` must not be missing")
  expect_refused(age_bands(c(20, 30), 1:3), "one a band")
  expect_refused(age_bands(character(), 1), "at least one band")
})

test_that("bands may run from birthday to birthday, if all do", {
  bands <- age_bands(c("30-40", "under 20", "20-30"), c(3, 1, 2))
  expect_identical(predict(bands, c(19.9, 20, 29.9, 30, 39.9)), c(1, 2, 2, 3, 3))
  expect_refused(predict(bands, 40.07), "no band for age 40\\.\\s")
  expect_refused(age_bands(c("20-30", "30-39", "40+"), 1:3), "overlap or leave a gap")
})

test_that("values that are named after the bands are matched by name", {
  bands <- age_bands(c("5-9", "10+"), tapply(1:2, c("5-9", "10+"), sum))
  expect_equal(predict(bands, c(7, 12)), 1:2)
})
