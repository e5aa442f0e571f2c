in_words <- function(...) gsub("\\s+", " ", printed(switching_values(...)))

named <- data.frame(name = c("A", "B", "C"), cost = c(6, 4, 5), effect = c(7, 4, 5))

test_that("the print words each decision, the closest first", {
  words <- in_words(named, 10)
  expect_match(words, "2 of 3 funded Spends 10 of 10 .* A: funded.* C: not funded.* B: funded")
  expect_match(words, fixed = TRUE, paste(
    "C: not funded. It enters a best plan at a cost of 4 or less (now 5), or at an effect of 7 or",
    "more (now 5). Funding it as it is loses an effect of 2."
  ))
  expect_output(print(switching_values(named, 10), n = 1), "and 2 more")
})

test_that("the print words infinite values and ties", {
  words <- in_words(named, 10, exclusive = c(NA, 1, 1), required = c(0, 0, 1))
  expect_match(words, "A: not funded. It enters .* cost of 5 or less .* it fits in no plan")
  expect_match(words, "B: not funded. No change in its cost or its effect")
  expect_match(words, "C: required. It fits at a cost of 10 or less")
  expect_match(in_words(data.frame(cost = -5, effect = -1), -4), "No plan fits without its saving")
  words <- in_words(data.frame(cost = 1:3, effect = c(2, -1, 0)), Inf)
  expect_match(words, "row 3: not funded.*loses nothing.*No cut in its cost.*row 1: .*any cost")
})

test_that("a printed limit is itself funded, and differs from the present amount", {
  expect_identical(describe_limit("x", 2 / 3, 1, -1), "x of 0.6666 or less (now 1)")
  expect_identical(describe_limit("x", 1 / 3, 1, 1), "x of 0.3334 or more (now 1)")
  expect_identical(describe_limit("x", -1 / 3, 1, -1), "x of -0.3334 or less (now 1)")
  expect_identical(describe_limit("x", 0.3 - 0.1, 1, -1), "x of 0.2 or less (now 1)")
  expect_identical(describe_limit("x", 450123.7, 5e5, -1), "x of 450,123 or less (now 500,000)")
  expect_identical(describe_limit("x", 1.0000025, 1, 1), "x of 1.0000025 or more (now 1)")
})

test_that("the print and the plot say which rows were not proved", {
  table <- data.frame(cost = 1:60, effect = sqrt(1:60))
  values <- without_our_warnings(switching_values(table, 300, time_limit = 0))
  expect_output(print(values), "Not proved \\(44\\): row 1; row 2")
  expect_plots(values)
  expect_match(ggplot2::autoplot(values)$labels$caption, "not proved (88)", fixed = TRUE)
})

test_that("the plot places each change as a share of the present amount", {
  values <- switching_values(named, 10)
  points <- expect_plots(values)[[2]]
  expect_equal(0.05 * sinh(points$x), c(0, -1 / 5, 1 / 4, -2 / 7, 2 / 5, -1))
  plot <- ggplot2::autoplot(values, units = c("GBP", "QALY"))
  expect_identical(ggplot2::layer_scales(plot)$y$labels, c("A", "C", "B"))
  expect_match(plot$labels$subtitle, "10 (GBP)", fixed = TRUE)
})

test_that("a change that is no finite share is written out", {
  table <- data.frame(cost = c(0, 20, 1), effect = c(1, 1, 1))
  notes <- expect_plots(switching_values(table, 10, required = c(0, 0, 1)))[[3]]$label
  expect_setequal(trimws(notes), c("turns at 9", "never turns", "required"))
  expect_length(expect_plots(switching_values(table[3, ], 10, required = TRUE))[[3]]$label, 2)
})

test_that("a decision that is wrong within the plan's gap is not called a loss", {
  row <- take_rows(switching_margins(switching_values(named, 10)), 1:2)
  row$funded <- !row$funded
  expect_match(describe_switch(row[1, ]), "A: not funded. Reversing this gains an effect of 2")
  expect_match(describe_switch(row[2, ]), "C: funded. Reversing this gains an effect of 2")
})
