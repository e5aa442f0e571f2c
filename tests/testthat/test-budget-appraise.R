test_that("each measure gets its gains and the optimum of enumeration", {
  table <- transform(colignatus_cases, people = 5:1, set = c("a", "a", NA, NA, NA))
  appraisal <- appraise(table, 12, people = people, exclusive = set)
  expect_identical(summary(appraisal)$measure, gain_measures)
  for (rows in split(appraisal, appraisal$measure)) {
    table$effect <- with(table, people * life_gain(age, untreated, treated, rows$measure[1]))
    expect_identical(rows$case, 1:5)
    expect_equal(rows$gain, table$effect)
    expect_equal(sum(rows$share * rows$gain), best_by_enumeration(table, 12))
  }
})

test_that("cost per gain is that of Colignatus's appendix D", {
  appraisal <- appraise(colignatus_cases, 15, measures = "unit_sqrt")
  expect_near(appraisal$cost_per_gain, c(6.09546, 6.48126, 7.62276, 55.4654, 6.9454), 5e-5)
})

# The young gain 60 years and one life; the old gain 8 years and four lives.
rivals <- data.frame(
  name = c("Young", "Old", "Free", "Harmful"), age = c(0, 80, 50, 50), untreated = c(0, 1, 1, 5),
  treated = c(60, 3, 2, 1), people = c(1, 4, 1, 1), cost = c(1, 1, 0, 1)
)

test_that("the print sorts programmes by what turns on the measure", {
  appraisal <- appraise(rivals, 1, people = people, measures = c("lives", "absolute"))
  expect_match(
    printed(appraisal), "all \\(1\\): Free .*none \\(1\\): Harmful .*\\(2\\).*Young [.] x Old x [.]"
  )
  expect_identical(appraisal$cost_per_gain[1:4], c(1, 0.25, 0, NA))
  expect_equal(nrow(expect_plots(appraisal)[[1]]), 8)
  expect_match(printed(appraise(example_programmes, 5e7, people = people)), "8 measures")
})

test_that("the print says when a difference between plans is only a tie", {
  # Both plans save three lives, but only one has the most life years.
  tied <- appraise(colignatus_cases, 15, measures = c("lives", "absolute"))
  expect_match(printed(tied), "just as good under: lives[.]$")
  clear <- appraise(rivals, 1, people = people, measures = c("lives", "absolute", "discounted"))
  expect_false(grepl("just as good", printed(clear)))
})

test_that("regret is the share of the best that another plan loses", {
  appraisal <- appraise(rivals, 1, people = people, measures = c("lives", "absolute"))
  regret <- regret_table(appraisal)
  expect_identical(regret$optimised_for, rep(c("lives", "absolute"), each = 2))
  expect_equal(regret$regret, c(0, 52 / 61, 3 / 5, 0))
  expect_equal(summary(regret)$worst_regret, c(52 / 61, 3 / 5))
  expect_match(printed(regret), "lives 0.0 85.2 absolute 60.0 0.0")
  expect_plots(regret)
  expect_refused(regret_table(appraisal[1:4, ]), "result of `appraise\\(\\)`")
})

test_that("an undefined measure is left out with a warning", {
  expect_warning(appraisal <- appraise(rivals[-5], 1), "relative", class = "lifeyears_warning")
  expect_identical(summary(appraisal)$measure, setdiff(gain_measures, "relative"))
  expect_refused(appraise(rivals[-5], 1, measures = "relative"), "None.*row 1")
})

test_that("bad input is refused", {
  expect_refused(appraise(rivals[-5], 1, measures = "qaly"), "`measures` must be one of")
  expect_refused(appraise(rivals, 1, people = -people), "`people` must be at least 0")
  expect_refused(appraise(rivals[-5], 1, age = age - 1), "`age` must be at least 0.*row 1")
  expect_refused(appraise(rivals, 1, treated = c(1, NA, 1, 1)), "`treated` must not be missing")
})

test_that("regrets do not turn on the order of rows that tie under one measure", {
  two <- data.frame(age = c(80, 20), untreated = 0, treated = c(2, 60), cost = 10)
  for (rows in list(1:2, 2:1)) {
    appraisal <- appraise(two[rows, ], 10, measures = c("lives", "absolute"))
    expect_identical(regret_table(appraisal)$regret, rep(0, 4))
  }
})

test_that("a column of people that is not used gives a warning, whose advice works", {
  lives <- function(...) summary(appraise(rivals, 1, measures = "lives", ...))$gain
  expect_warning(lives(), "people = \"people\".*people = 1", class = "lifeyears_warning")
  expect_identical(c(lives(people = "people"), lives(people = 1)), c(5, 2))
})
