test_that("warnings and messages carry their classes and fields, and never run a value", {
  cell <- "{stop()}"
  warning <- expect_warning(ly_warn("It is {cell}.", class = "extra", rows = 2), class = "extra")
  message <- expect_message(ly_inform(c(i = "It is {cell}."), rows = 2))
  expect_s3_class(message, "lifeyears_message")
  expect_s3_class(warning, "lifeyears_warning")
  for (condition in list(warning, message)) {
    expect_match(conditionMessage(condition), "It is {stop()}.", fixed = TRUE)
    expect_identical(condition$rows, 2)
  }
})

test_that("advice on arguments works when it is followed", {
  text <- factor(c("10", "20"))
  expect_refused(qaly(1, text), "as.numeric\\(as.character")
  expect_equal(qaly(1, as.numeric(as.character(text))), c(10, 20))
  expect_refused(qaly(80, 10), "by 100")
  expect_equal(qaly(80 / 100, 10), 8)
  expect_refused(discounted_years(1, 3.5, timing = "end"), "0.035")
  expect_equal(discounted_years(1, 0.035, timing = "end"), 1 / 1.035)

  data <- data.frame(amount = 1, time = 0)
  expect_refused(present_value(data, amount, time, 0.25, timing = "end"), "duration = 1")
  mended <- present_value(data, amount, time, 0.25, duration = 1, timing = "end")
  expect_equal(mended$present_value, 0.8)

  squares <- function(g) {
    population_health(data.frame(t = 1:2), 1, t, 3, family = "hye_loss", g = g)$value
  }
  expect_refused(squares(function(x) x^2), "-x\\^2")
  expect_equal(squares(function(x) -x^2), -5)
  expect_refused(squares(function(x) min(x, 0)), "Vectorize")
  expect_equal(squares(Vectorize(function(x) min(x, 0))), -3)
})

test_that("advice on draws and curves works when it is followed", {
  draws <- two_groups()
  expect_refused(evpi_curve(draws, 1), "subgroups in `by`")
  expect_identical(evpi_curve(draws, 1, by = "age")$age, c("old", "young"))
  expect_refused(icer_table(normal_draws()), "summary\\(draws_table")
  expect_identical(icer_table(summary(draws_table(normal_draws())))$status, rep("frontier", 3))

  answers <- data.frame(id = rep(1:2, each = 3), level = 1:3 / 4, time = 1:3 * 10)
  expect_refused(direct_method(answers, horizon = 40), "respondents apart in `by`")
  curves <- direct_method(answers, horizon = 40, by = "id")
  expect_refused(fit_discount(curves), "respondents in `by`, or fit the medians")
  expect_equal(c(fit_discount(curves, by = "id")$rate, fit_discount(summary(curves))$rate), 0 * 1:3)
  expect_refused(discount_measured(curves), "one respondent's rows, or the medians")
  for (curve in list(curves[curves$id == 2, ], summary(curves))) {
    expect_equal(discounted_years(25, discount_measured(curve)), 25)
  }
  expect_refused(tto_utility(5, 10, curves), "id = 1:3")
  expect_equal(tto_utility(5, 10, curves, id = 1:2), c(0.5, 0.5))
})
