example_table <- function(file, ...) {
  path <- system.file("extdata", file, package = "lifeyears")
  suppressMessages(read_data(path, ...), classes = "lifeyears_message")
}

example_impact <- function() {
  health_impact(
    example_table("ministry-reach.csv"), country_life_table("United Kingdom"),
    norms = quality_norms, value = 60000, discount = 0.035, by = "programme"
  )
}

test_that("the workbook and the text files hold the same tables, labelled as invented", {
  skip_if_not_installed("readxl")
  for (sheet in c("Programmes", "Reach")) {
    text <- example_table(paste0("ministry-", tolower(sheet), ".csv"))
    expect_equal(example_table("ministry.xlsx", sheet = sheet), text, tolerance = 1e-15)
    expect_match(attr(text, "notes")$text, "Every figure is invented")
  }
})

test_that("joining the sheets loses no programme", {
  programmes <- example_table("ministry-programmes.csv")$programme
  expect_identical(anyDuplicated(programmes), 0L)
  expect_setequal(example_table("ministry-reach.csv")$programme, programmes)
})

test_that("the example's gains agree with the plain-R twin", {
  skip_on_cran()
  uk <- country_life_table("United Kingdom")
  # The twin takes single years. Those who start a year with the risk q live 1 - q / 2 of it.
  lives <- lapply(c(female = "female", male = "male"), function(sex) {
    lived <- life_expectancy(uk, 0:99, sex = sex, horizon = 1)
    list(qx = 2 * (1 - lived), open = uk$mx[uk$sex == sex & uk$age == 100])
  })
  row_gains <- function(row) {
    alive <- vapply(lives, function(life) prod(1 - life$qx[seq_len(row$age)]), 1)
    weights <- alive * (row$sex == "both" | row$sex == names(lives))
    gains <- vapply(names(lives), function(sex) {
      norms <- function(age) {
        pmax(0.9508566 + 0.0212126 * (sex == "male") - 0.0002587 * age - 0.0000332 * age^2, 0)
      }
      twin_impact(
        row, lives[[sex]], norms, function(age) 60000, NULL, function(t) 1.035^-t, NULL, Inf
      )
    }, numeric(7))
    row$people * drop(gains %*% weights) / sum(weights)
  }
  reach <- example_table("ministry-reach.csv")
  by_row <- lapply(seq_len(nrow(reach)), function(i) row_gains(reach[i, ]))
  expected <- rowsum(do.call(rbind, by_row), reach$programme)
  impact <- example_impact()
  found <- as.matrix(as.data.frame(impact)[colnames(expected)])
  expected <- expected[impact$programme, ]
  expect_lt(max(abs(found - expected) / pmax(abs(expected), 1)), 1e-5)
})

test_that("the example's plans are the best that a table over whole budgets finds", {
  bids <- merge(example_table("ministry-programmes.csv"), example_impact())
  sets <- split(bids, ifelse(is.na(bids$choice), bids$programme, bids$choice))
  best_gain <- function(measure) {
    best <- numeric(451) # for each budget up to 45 million, in steps of 100,000
    for (set in sets) {
      funded <- Map(
        function(steps, gain) c(rep(-Inf, steps), utils::head(best, -steps) + gain),
        set$cost / 1e5, set[[measure]]
      )
      best <- Reduce(pmax, funded, best)
    }
    best[451]
  }
  totals <- summary(expect_silent(appraise(bids, 45e6, exclusive = choice)))
  expect_length(totals$measure, 7)
  expect_equal(totals$gain / vapply(totals$measure, best_gain, 1, USE.NAMES = FALSE), rep(1, 7))
})
