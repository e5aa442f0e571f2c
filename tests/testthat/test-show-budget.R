state_of <- function(data = NULL, ...) {
  bids <- opening_bids(data)
  budget_state(bids, utils::modifyList(opening_choices(bids), list(...)))
}
shown_prices <- function(state) {
  sub(" (Yes|No).*", "", vapply(budget_view(state)$cells, html_words, ""))
}
small <- data.frame(
  programme = c("Nets", "Pills", "Clinics"), cost = c(4, 3, 3), effect = c(5, 3, 3)
)

test_that("the example gives what the functions give, under any choices", {
  skip_if_not_installed("readxl")
  state <- state_of(
    budget = 3e7, country = "Malawi", percent = 1.5, norms = FALSE, measures = c("lives", "dalys"),
    lead = "dalys", required = "Kidney transplants", forbidden = "Statins"
  )
  gains <- subset(ministry_gains("Malawi", 0.015, 1), programme != "Statins")
  kidneys <- gains$programme == "Kidney transplants"
  for (measure in c("lives", "dalys")) {
    plan <- allocate(gains, 3e7, effect = measure, exclusive = choice, required = kidneys)
    rows <- state$values$appraisal[state$values$appraisal$measure == measure, ]
    expect_identical(rows$share, plan$share)
    expect_equal(rows$gain, plan[[measure]])
  }
  prices <- switching_values(gains, 3e7, effect = dalys, exclusive = choice, required = kidneys)
  expect_equal(state$values$switching$switch_cost, prices$switch_cost)
  expect_identical(shown_prices(state)[c(6, 19)], c("forbidden", "required"))
  expect_length(state$warnings, 0)
})

test_that("the view says what a plan worked out by hand says", {
  # Pills and Clinics gain 6 for 6. Nets with either gains 8, which fits once Nets costs 3.
  state <- state_of(small, budget = 6)
  view <- lapply(budget_view(state)$view, html_words)
  expect_identical(view$headline, "2 of 3 programmes funded 6 spent, of 6 6 gain in effect")
  expect_match(view$verdicts, "every measure .2. Pills Clinics Turns .* Nothing .* none .1. Nets$")
  expect_identical(view$remarks, "Every plan is proved best.")
  expect_identical(shown_prices(state), c("3", "3", "3"))
  rivals <- cbind(small, choice = c("a", "a", NA))
  expect_identical(shown_prices(state_of(rivals, budget = 9, required = "Pills"))[1], "at no price")

  tied <- data.frame(programme = c("A", "B"), cost = 1:2, lives = 1, qalys = 1:2)
  expect_match(budget_view(state_of(tied, budget = 2))$view$remarks, "just as good for: Lives.")
})

test_that("a price is rounded down, and only as far as it must be", {
  prices <- c(2 / 3, -2 / 3, 1234567.9, 0.1 + 0.2, 0.7 - 0.4, 0, 5e6 - 1e-9)
  expect_identical(price_rounded_down(prices), c(0.666666, -0.666667, 1234567, 0.3, 0.3, 0, 5e6))
})

test_that("reusing the steps that did not change gives what a fresh start gives", {
  skip_on_cran()
  skip_if_not_installed("readxl")
  state <- state_of()
  changes <- list(
    budget = 2e7, percent = 0, country = "Japan", norms = FALSE, lead = "lives",
    forbidden = "Statins", required = "Sepsis care", measures = c("lives", "evlys"),
    forbidden = character()
  )
  for (k in seq_along(changes)) {
    choices <- utils::modifyList(state$choices, changes[k])
    state <- budget_state(state$bids, choices, state)
    expect_identical(budget_view(state), budget_view(budget_state(state$bids, choices)))
  }
})

test_that("a lone table may hold gains, years of life or cohorts", {
  years <- state_of(example_programmes, budget = 5e7, percent = 3, measures = gain_measures)
  expected <- appraise(example_programmes, 5e7, people = people, exclusive = choice)
  expect_equal(summary(years$values$appraisal), summary(expected))
  expect_identical(years$bids$notes, "Columns not used: sex, life_expectancy.")

  cohorts <- data.frame(Name = c(20, 3), Cost = 1, Age = c(30, 70))
  cohorts$`Hazard ratio` <- 0.9
  impact <- health_impact(
    cohorts, country_life_table("United Kingdom"), norms = quality_norms, discount = 0.035
  )
  expect_equal(state_of(cohorts)$values$gains$qalys, impact$qalys)
  given <- state_of(impact, country = "Malawi")
  expect_identical(given$values$gains$qalys, impact$qalys)
  expect_identical(given$values$gains$programme, c("20", "3"))

  marked <- state_of(cbind(small, Required = c("yes", "", NA)))
  expect_identical(marked$values$switching$share[1], 1)
})

test_that("a misspelt column is warned of on the page and in its report", {
  cohorts <- cbind(small[1:2], age = 50, hazard_ratio = 0.9, "Duration (years)" = 5)
  state <- state_of(cohorts)
  state <- budget_state(state$bids, utils::modifyList(state$choices, list(budget = 7)), state)
  expect_match(budget_view(state)$view$remarks, "warning\">.*Duration .years.*rename it duration")
  expect_match(eval(state$report, state$values)[[1]]$Choice, "Duration .years.", all = FALSE)
})

test_that("what the reader set aside or guessed is told, whatever the file", {
  skip_without_workbooks()
  told <- function(file) {
    state <- state_of(file)
    settings <- eval(state$report, state$values)[[1]]
    shown <- html_words(budget_form(state)$form$reading)
    expect_identical(paste(settings$Choice[settings$Setting == "Reading"], collapse = " "), shown)
    shown
  }
  csv <- withr::local_tempfile(fileext = ".csv")
  writeLines(c("programme,cost,effect", "A,1,2", "B,3,4", "Total,4,6"), csv)
  expect_match(told(csv), "Set aside as a total: line 4")
  writeLines(c("programme;cost;effect", "A;1.000;2,5", "B;3.000;4"), csv)
  expect_match(told(csv), "was read as 1000.* upload the table as .xlsx.$")
  book <- writexl::write_xlsx(list(Old = small, New = small), withr::local_tempfile())
  expect_match(told(book), "Read sheet \"Old\". Not read: \"New\". To read a sheet, name it")
  writexl::write_xlsx(list(Programmes = small, Reach = small[0, ]), book)
  error <- expect_refused(state_of(book), "no rows")
  expect_match(problem_html(error, "No."), "in the sheet Reach")
})

test_that("every column that is not used is listed, and a doubtful one is warned of", {
  reach <- data.frame(programme = small$programme, Age = 50, Sex = "male", hazard_ratio = 0.9)
  state <- state_of(list(programmes = cbind(small, people = 9), reach = cbind(reach, discount = 0)))
  expect_identical(state$bids$notes, "Columns not used: effect, people, discount.")
  expect_match(budget_view(state)$view$remarks, "people of Programmes is not used")
  expect_match(budget_view(state)$view$assumed, "Columns used</dt><dd>[^<]*[Ss]ex")
  lone <- state_of(cbind(small, reach[-1], owner = "x"))
  expect_identical(lone$bids$notes, "Columns not used: effect, owner.")
  for (nothing in list("-", "No", "n/a", 0)) {
    expect_match(unlist(state_of(cbind(small, choice = nothing))$warnings), "leave those cells")
  }
  for (sets in list(c("a", "a", "-"), c("", "", NA), NA)) {
    expect_length(state_of(cbind(small, choice = sets))$warnings, 0)
  }
  expect_equal(state_of(cbind(small[1:2], "DALYs averted" = 1:3))$values$gains$dalys, 1:3)
})

test_that("a sheet that is not read is listed, and so is a rule that stands in Reach", {
  skip_without_workbooks()
  reach <- data.frame(programme = small$programme, age = 50, hazard_ratio = 0.9)
  sheets <- list("Read me" = small, Programmes = small[1:2], Reach = reach, "Reach (2)" = reach)
  for (ending in c(".xlsx", ".xls")) {
    book <- writexl::write_xlsx(sheets, withr::local_tempfile(fileext = ending))
    expect_identical(opening_bids(book)$notes, "Sheets not read: \"Reach (2)\".")
  }
  bids <- opening_bids(list(programmes = small[1:2], reach = cbind(reach, Cost = 1, owner = "x")))
  expect_identical(bids$notes, "Columns not used: Cost in Reach, owner.")
})

test_that("the page says when each programme counts as one patient", {
  years <- cbind(small[1:2], age = 40, untreated = 1, treated = 5)
  expect_match(budget_view(state_of(years))$view$assumed, "one for each programme")
  expect_no_match(budget_view(state_of(cbind(years, people = 9)))$view$assumed, "one for each")
})

test_that("the report says when its two sections show different plans that tie", {
  state <- state_of(small, budget = 3)
  expect_null(other_plan(state$values, "effect"))
  # Pills and Clinics each gain 3 for 3.
  without <- function(name) state_of(small, budget = 3, forbidden = name)$values
  values <- c(mget("appraisal", without("Clinics")), mget("switching", without("Pills")))
  expect_match(other_plan(values, "effect"), "just as good. It funds Clinics in place of Pills.$")
})

test_that("a typed number is read as it was meant, or refused", {
  bids <- opening_bids(small)
  read <- function(budget = "1", percent = "1") {
    sent <- list(budget = budget, percent = percent, country = "Japan", norms = TRUE)
    read_choices(c(sent, measures = "effect"), bids)
  }
  for (text in c("2,500,000", " 2 500 000 ", "25,00,000", "2.5e6", "2500000.")) {
    expect_identical(read(text)$budget, 2500000)
  }
  for (text in c("", ".", "-", "30m", "1,5", "0,500", "2.500.000", "0x10", "1e999", "1,000,0")) {
    expect_refused(read(text), "Type a number for the budget")
  }
  for (text in c("1,5", "1.5", "1.5 %", "1,500")) expect_equal(read(percent = text)$percent, 1.5)
})

test_that("tables that cannot be trusted are refused", {
  reach <- data.frame(programme = small$programme, age = 50, hazard_ratio = 0.9)
  two <- function(reach) state_of(list(programmes = small, reach = reach))
  expect_refused(two(reach[-2, ]), "Programmes has \"Pills\", which Reach lacks")
  expect_refused(two(rbind(reach, list("nets", 1, 1))), "Reach has \"nets\"")
  expect_refused(two(reach[-1]), "no column \"programme\"")
  error <- expect_refused(two(transform(reach, age = c(1, -1, 1))), "`age` must be at least 0")
  expect_match(html_words(problem_html(error, "No.")), "See row 2 .* \"Pills\"")
  expect_refused(state_of(small[c(1, 1), ]), "each programme once")
  expect_refused(state_of(small[-2]), "no column \"cost\"")
  expect_refused(state_of(small[-3]), "No column says what the programmes gain")
  expect_refused(state_of(cbind(small, Cost = 1)), "Rename one")
  expect_refused(state_of(cbind(small, choice = "a", exclusive = "b")), "Rename")
  expect_refused(state_of(transform(small, cost = c("1", "dear", "2"))), "`cost`.*dear")
  expect_refused(state_of(transform(example_programmes, people = -1)), "`people` must be at least")
  ranges <- system.file("extdata", "programmes.xlsx", package = "lifeyears")
  if (rlang::is_installed("readxl")) expect_refused(state_of(ranges), "`people`.*350 - 450")
  expect_refused(state_of(cbind(small, required = "perhaps")), "yes, no or empty")
  expect_refused(state_of(data.frame(cost = 1:1001, effect = 1)), "1,001 rows")
  expect_refused(state_of(small[0, ]), "no rows")
  for (data in list(NA, 3, list(1, "a"), list(reach = reach))) {
    expect_refused(state_of(data), "`data` must be a data frame")
  }
})

test_that("the script gives the page's numbers in a fresh R, and runs none of the user's text", {
  skip_on_cran()
  set.seed(18)
  names <- c(awkward_names, "tab\tand\nline", "NA")
  programmes <- data.frame(programme = names, cost = runif(13) * 1e6, choice = names[c(1:12, 1)])
  reach <- data.frame(programme = rep(names, 2), age = runif(26, 0, 90), hazard_ratio = runif(26))
  reach[c(awkward_names, "check.names")] <- "x"
  cases <- list(
    state_of(
      list(programmes = programmes, reach = reach),
      budget = 1e7 / 3, country = "Cote d'Ivoire", required = names[6], forbidden = names[c(3, 8)]
    ),
    state_of(example_programmes, percent = 1.1)
  )
  withr::local_options(OutDec = ",", scipen = -5, digits = 3)
  for (state in cases) {
    script <- budget_script(state)
    expect_false(any(grepl("[^ -~]", script, useBytes = TRUE)))
    values <- script_values(script, c(LC_ALL = "C"))
    expect_identical(values$programmes, state$bids$programmes)
    expect_identical(values$reach, state$bids$reach)
    for (name in c("appraisal", "regret", "switching")) {
      expect_identical(as.data.frame(values[[name]]), as.data.frame(state$values[[name]]))
    }
  }
})

test_that("any value is spelt as code that reads back the same", {
  set.seed(18)
  values <- list(
    c(rnorm(500) * 10^runif(500, -300, 300), 5e-324, Inf, -Inf, NaN, NA), NA_real_, c(1L, NA), TRUE,
    character(), c("", NA, "NA", intToUtf8(c(1:300, 0x202e, 0x1f600)))
  )
  for (value in values) {
    expect_identical(eval(str2lang(paste(code_lines(as_code(value)), collapse = "\n"))), value)
  }
})

test_that("a hard problem stops at the limit, and the page says so", {
  skip_on_cran()
  set.seed(18)
  hard <- data.frame(cost = runif(1000, 1, 1000))
  bids <- opening_bids(transform(hard, effect = cost^2))
  state <- budget_state(bids, opening_choices(bids), seconds = 0)
  remarks <- html_words(budget_view(state)$view$remarks)
  expect_match(remarks, "time limit")
  expect_no_match(remarks, "time_limit")
  expect_true("not proved" %in% shown_prices(state))
})

test_that("bad choices and bad files leave the last good state", {
  skip_without_budget_page()
  sent <- list()
  session <- shiny::MockShinySession$new()
  session$sendCustomMessage <- function(type, message) sent[[type]] <<- message
  shiny::testServer(budget_app(small), session = session, {
    choose <- function(...) {
      good <- list(
        edition = 1, budget = 6, country = "Japan", percent = 3, norms = TRUE, measures = "effect"
      )
      session$setInputs(choices = utils::modifyList(good, list(...)))
      html_words(sent$answer$problem)
    }
    upload <- function(lines) {
      file <- withr::local_tempfile(lines = lines)
      session$setInputs(upload = list(name = "<i>bids.csv", datapath = file))
      expect_no_match(sent$refusal, basename(file), fixed = TRUE)
      html_words(sent$refusal)
    }
    expect_identical(choose(), "")
    script <- readLines(output$script)
    expect_match(choose(budget = NULL), "Type a number for the budget")
    expect_match(choose(budget = "stop('run')"), "Type a number for the budget")
    expect_match(choose(percent = 350), "below 100%")
    expect_match(choose(measures = "stop('run')"), "Tick at least one measure")
    expect_match(choose(forbidden = 1:3), "Allow at least one")
    expect_match(choose(required = 1:2), "No plan fits .* costs 7")
    choose(edition = 0, budget = 1)
    expect_match(upload(c("programme,cost,effect", "A,dear,1")), "<i>bids.csv was not used. `cost`")
    expect_match(upload(character()), "is empty: \"<i>bids.csv\"")
    expect_match(upload(strrep("x", 2e6)), "larger than the 2 MB")
    expect_identical(readLines(output$script), script)
    expect_identical(sent$bids$edition, 1)
  })
})

test_that("the app listens on loopback, and limits uploads only while it runs", {
  skip_on_cran()
  skip_without_budget_page()
  seen <- script_values(c(
    "options(shiny.maxRequestSize = 123, shiny.host = 'localhost')",
    "app <- lifeyears::budget_app(lifeyears::example_programmes)",
    "limit <- function() getOption('shiny.maxRequestSize')",
    "before <- limit()",
    "note <- function(url) later::later(function() shiny::stopApp(list(url, limit())))",
    "during <- shiny::runApp(app, launch.browser = note)",
    "after <- limit()", "rm(app)"
  ))
  expect_match(seen$during[[1]], "^http://127.0.0.1:")
  expect_identical(c(seen$before, seen$during[[2]], seen$after), c(123, 2e6, 123))
})
