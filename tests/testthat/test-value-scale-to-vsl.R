test_that("a number becomes the implied value of a life year", {
  expect_equal(scale_to_vsl(life_table(data.frame(age = 0, mx = 0.05)), 40, 1, 300), 300 * 0.06)
})

test_that("every kind of value then gives the official VSL", {
  tables <- invented_tables()
  at_40 <- function(value) vsl(tables, 40, value, sex = "male", discount = 0.03)
  scaled <- function(value) scale_to_vsl(tables, 40, value, 300, sex = "male", discount = 0.03)
  for (value in list(2, sqrt, "norm", japan_year(), scaled(japan_year()))) {
    expect_equal(at_40(scaled(value)), 300)
  }
})

test_that("several ages match their weighted mean, and the shape stays", {
  year <- japan_year(unit = "million yen")
  scaled <- scale_to_vsl(japan_table(), 20:99, year, 300, people = people)
  expect_equal(weighted.mean(vsl(japan_table(), 20:99, scaled), japan_table()$people[21:100]), 300)
  expect_equal(predict(scaled, 20:99), scaled$scale * predict(year, 20:99))
  expect_match(printed(scaled), "\\(million yen\\), scaled by")
})

test_that("what cannot be scaled is refused", {
  expect_refused(scale_to_vsl(two_year_table(), 0, 0, 300), "gives a VSL of 0")
  expect_refused(scale_to_vsl(two_year_table(), 0, 1, -1), "`official` must be above 0")
  expect_refused(scale_to_vsl(two_year_table(), NA, 1, 1), "`age` must not be missing")
})
