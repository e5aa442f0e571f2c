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

test_that("each column has its heading right over it, and no name is cut while there is room", {
  name <- c("Childhood leukaemia treatment centre", "Dialysis", "Statins for the over 70s")
  cases <- data.frame(name, age = c(5, 45, 75), untreated = c(1, 2, 8), treated = c(60, 12, 10))
  appraisal <- appraise(cases, 90, cost = c(90, 60, 3), people = c(1, 3, 12))
  # The cell that ends where a heading ends, in the first row of that name below it.
  cell <- function(lines, measure, row) {
    found <- regexpr(paste0("^ {4,}(.* )?", measure, "\\b"), lines)
    heading <- which(found > 0)
    below <- lines[seq_along(lines) > heading & startsWith(lines, paste0("  ", row, " "))][1]
    sub(".* ", "", substr(below, 1, attr(found, "match.length")[heading]))
  }
  regret <- regret_table(appraisal)
  for (width in c(52, 80, 140)) {
    withr::local_options(width = width)
    lines <- capture.output(appraisal)
    cells <- mapply(cell, list(lines), appraisal$measure, appraisal$name, USE.NAMES = FALSE)
    expect_identical(cells, ifelse(appraisal$share == 1, "x", "."))
    expect_lte(max(nchar(lines)), width)
    cells <- mapply(cell, list(capture.output(regret)), regret$judged_by, regret$optimised_for)
    expect_identical(cells, sprintf("%.1f", 100 * regret$regret))
  }
})
