test_that("a value that was scaled at one discount warns at another, wherever it is used", {
  table <- japan_table()
  bands <- age_bands(c(0, 50), c(2, 3))
  cohort <- data.frame(age = 40, hazard_ratio = 0.9)
  uses <- list(
    function(value, ...) vsl(table, 40, value, ...),
    function(value, ...) life_extension_value(table, 40, value, ...),
    function(value, ...) qaly_value(table, 40, value, 0.9, ...),
    function(value, ...) value_by_age(table, 40, value, list(a = 1, b = 0.5), ...),
    function(value, ...) health_impact(cohort, table, value = value, ...)
  )
  for (shape in list(1, 1 + table$age / 100, bands, function(age) 1 + 0 * age)) {
    value <- scale_to_vsl(table, 40, shape, official = 300, discount = 0.035)
    for (use in uses) {
      expect_warning(use(value), "Scaled at: 3.5% a year", class = "lifeyears_calibration")
      expect_no_warning(use(value, discount = 0.035))
      expect_no_warning(use(value, discount = discount_exponential(log(1.035))))
    }
    expect_equal(vsl(table, 40, value, discount = 0.035), 300)
  }
})

test_that("any family of discount is recognised, and the last scaling counts", {
  table <- japan_table()
  first <- scale_to_vsl(table, 40, age_bands(0, 1), 300, discount = discount_green_book())
  expect_no_warning(vsl(table, 40, first, discount = discount_green_book()))
  expect_warning(vsl(table, 40, first, discount = discount_green_book("health")), "another")
  expect_warning(vsl(table, 40, first, discount = 0.035), "another")
  again <- scale_to_vsl(table, 40, first, 300, discount = 0.02)
  expect_no_warning(vsl(table, 40, again, discount = c(0.02, NA)))
  expect_warning(vsl(table, 40, again, discount = c(0.02, 0.03)), "another")
  expect_match(printed(again), "holds at this discounting: 2% a year")
})

test_that("a scaled number stays plain, and a round one is not taken for it", {
  expect_identical(scale_to_vsl(two_year_table(), 0, 1, official = 300, discount = 0), 300)
  expect_no_warning(vsl(two_year_table(), 0, 300))
  expect_null(attributes(scale_to_vsl(japan_table(), 40, 1, official = 300)))
})
