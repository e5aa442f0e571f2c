test_that("a measured curve is rescaled to present years", {
  measured <- discount_measured(data.frame(time = c(30, 10), utility = c(1, 0.5)))
  expect_equal(discounted_years(c(4, 10, 30), measured), c(4, 10, 20))
  expect_refused(discounted_years(31, measured), "beyond")
})

test_that("the extension continues an exponential curve exactly", {
  for (rate in c(-0.02, 0.04, 0.6)) {
    curve <- direct_method(exact_answers(rate), level, time, 50)
    years <- discounted_years(c(50, 51, 80, 120.5), discount_measured(curve, extend_to = 120.5))
    expect_equal(years / years[1], exponential_utility(c(50, 51, 80, 120.5), rate))
  }
  expect_identical(discount_measured(curve, extend_to = 20), discount_measured(curve))
})

test_that("anything but one sound curve is refused", {
  curves <- direct_method(exact_answers(1:2 / 100), level, time, 50, by = "id")
  expect_refused(discount_measured(curves), "several curves")
  expect_refused(discount_measured(data.frame(time = 2:1, utility = 1:2)), "out of order")
  expect_refused(discount_measured(data.frame(time = 1, utility = 1), 5), "too few points")
  expect_refused(discount_measured(paper_medians), "no column \"time\"")
})

test_that("other functions take a measured discount", {
  straight <- discount_measured(data.frame(time = c(20, 50), utility = c(0.4, 1)), extend_to = 120)
  table <- life_table(data.frame(age = 0:99, qx = 0.02), close = "truncate")
  expect_equal(life_expectancy(table, 10, discount = straight), life_expectancy(table, 10))
  expect_equal(qaly(0.5, 70, straight), 35)
})
