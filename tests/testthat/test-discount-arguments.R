test_that("an object that was used before is checked again once it is edited", {
  discount <- discount_constant(0.25)
  for (use in 1:2) expect_equal(discount_factor(1, discount), 0.8)
  discount$rate <- 1
  expect_equal(discount_factor(1, discount), 0.5)
  discount$family <- "exponential"
  expect_equal(discount_factor(1, discount), exp(-1))
  discount$rate <- 101
  expect_refused(discount_factor(1, discount), "rate")
})

test_that("a change in place does not reach what was remembered", {
  discount <- discount_stepped(c(0.25, 1), c(0, 1))
  for (use in 1:2) expect_equal(discount_factor(2, discount), 0.4)
  columns <- data.table::setDT(list(from = discount$from))
  data.table::set(columns, 2L, "from", -1)
  expect_identical(discount$from, c(0, -1))
  expect_refused(discount_factor(2, discount), "from")
})

test_that("a warning about a discount comes on every call", {
  for (use in 1:2) {
    expect_warning(discounted_years(2, discount_power(0.5), timing = "start"), "infinitely")
  }
})

test_that("single numbers are held to the end of a curve", {
  curve <- discount_curve(10, 5)
  expect_equal(qaly(1, 6, curve, start = 4), 3)
  expect_equal(life_gain(30, 6, 10, "discounted", curve), 2)
  beyond <- alist(
    qaly(1, 6, curve, start = 5), discounted_years(6, curve, 5), discount_factor(11, curve),
    continuity_correction(curve, "end", 6, 5), added_income(30, 11, 0, 1, curve),
    life_gain(30, 0L, 11L, "discounted", curve), haly(1, 1, 11, 1, curve), daly(1, 1, 11, curve),
    yld(1, 11, 0, curve), yll(11, 0, curve), tto_utility(1, 6, curve, 5)
  )
  for (call in beyond) expect_refused(eval(call), "goes beyond the discount curve")
})
