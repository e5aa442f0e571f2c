inputs <- sound_inputs()
outcomes <- lapply(sound_calls[runnable_exports()], quiet_outcome, inputs)
results <- Filter(function(x) inherits(x, "lifeyears_result"), outcomes)

# Functions, environments and pointers would tie a stored object to this version's code.
holds_only_values <- function(x) {
  parts <- c(if (is.list(x) || is.call(x)) as.list(unclass(x)), attributes(x))
  !typeof(x) %in% c("closure", "builtin", "environment", "externalptr") &&
    all(vapply(parts, holds_only_values, NA))
}

test_that("every outcome holds only values, and prints the same after saveRDS()", {
  file <- withr::local_tempfile()
  for (name in names(outcomes)) {
    expect_true(holds_only_values(outcomes[[name]]), label = name)
    saveRDS(outcomes[[name]], file)
    expect_identical(readRDS(file), outcomes[[name]])
    expect_identical(printed(readRDS(file)), printed(outcomes[[name]]))
  }
})

test_that("every result survives dplyr's verbs and kable()", {
  skip_if_not_installed("dplyr")
  skip_if_not_installed("knitr")
  for (result in results) {
    expect_identical(summary(dplyr::mutate(result, note = 1))[1], summary(result)[1])
    doubled <- dplyr::bind_rows(result, result)
    expect_identical(capture.output(doubled), capture.output(as.data.frame(doubled)))
    for (part in list(dplyr::slice(result, 0), dplyr::select(result, 1), dplyr::count(result))) {
      expect_identical(summary(part), summary(as.data.frame(part)))
    }
    expect_length(knitr::kable(result, "pipe"), nrow(result) + 2)
  }
})

test_that("tibbles and data.tables give what data frames give, and are not modified", {
  skip_if_not_installed("tibble")
  for (name in names(results)) {
    call <- sound_calls[[name]]
    data <- eval(call[[2]], inputs)
    if (!identical(class(data), "data.frame")) next
    for (table in list(tibble::as_tibble(data), data.table::as.data.table(data))) {
      call[[2]] <- table
      expect_equal(quiet_outcome(call, inputs), results[[name]], label = name)
      expect_equal(as.data.frame(table), data, ignore_attr = TRUE)
    }
  }
})

test_that("every result plots, or says that it has no plot", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  for (result in results) {
    drawn <- tryCatch(ggplot2::autoplot(result), lifeyears_error = conditionMessage)
    if (is.character(drawn)) {
      expect_match(drawn, "no plot")
    } else {
      expect_no_warning(ggplot2::ggplot_build(drawn))
    }
  }
})

plotted <- function() {
  can_plot <- function(x) {
    is_ours <- any(startsWith(class(x), "lifeyears_"))
    is_ours && inherits(try(ggplot2::autoplot(x), silent = TRUE), "ggplot")
  }
  Filter(can_plot, outcomes)
}

test_that("every plot takes units, and warns of an option that it does not know", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  for (x in plotted()) {
    expect_no_warning(ggplot2::autoplot(x, units = c("GBP", "QALY")))
    expect_error(ggplot2::autoplot(x, units = 3), "units", class = "lifeyears_error")
    expect_warning(plot(x, main = "Title"), "option `main`", class = "lifeyears_warning")
  }
})

test_that("axes of costs and effects carry their units", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  words <- function(grob) {
    c(if (is.character(grob$label)) grob$label, unlist(lapply(c(grob$grobs, grob$children), words)))
  }
  shows <- function(x, units, titles, ...) {
    drawn <- words(ggplot2::ggplotGrob(ggplot2::autoplot(x, units = units, ...)))
    expect_identical(setdiff(titles, trimws(drawn)), character())
  }
  shows(results$allocate, c("GBP", "QALY"), c("Cost (GBP)", "Effect (QALY)"))
  shows(results$allocate, c(effect = "QALY", cost = "GBP"), c("Cost (GBP)", "Effect (QALY)"))
  shows(results$allocate, c(effect = "QALY"), c("Cost", "Effect (QALY)"))
  shows(results$budget_curve, c("GBP", "QALY"), c("Budget (GBP)", "Threshold (GBP per QALY)"))
  shows(results$present_value, "yen", "Present value (yen)")
  shows(results$treatment_plan, "yen", "Spending on each patient (yen)")
  shows(results$spread_gain, "QALY", "Gain a year (QALY)")
  cohorts <- data.frame(age = c(40, 60), hazard_ratio = 0.9)
  shows(health_impact(cohorts, inputs$table, value = 5), "yen", "Money\n(yen)")
  shows(outcomes$age_bands, "yen", "Value (yen)")
  expect_error(ggplot2::autoplot(results$allocate, units = "GBP"), class = "lifeyears_error")

  patients <- function(qalys) qaly_shortfall(inputs$table, 50, qalys, quality = 0.9)
  shows(patients(c(10, 2)), NULL, c("age 50, 10 QALYs", "age 50, 2 QALYs"))
  shows(patients(c(early = 10, late = 2)), NULL, c("early", "late"))
  skip_if_not_installed("Rglpk")
  ways <- data.frame(name = c("Pills", "Pills", "Nets"), effect = 3:1, cost = 1)
  package <- benefit_package(ways, effect, c(cost = 1.5), intervention = name)
  shows(package, NULL, c("Pills (row 1)", "Nets"), type = "funded")
  bars <- ggplot2::layer_data(ggplot2::autoplot(package, type = "funded"), 2)
  expect_equal(bars$x[order(-bars$y)], c(100, 50, 0))
})

test_that("every result that takes a discount states it", {
  for (name in names(results)) {
    arguments <- names(formals(name))
    if (!"discount" %in% arguments) next
    call <- rlang::call_match(sound_calls[[name]], get(name))
    call$discount <- 0.0275
    if ("measure" %in% arguments) call$measure <- "discounted"
    if (name == "evpi_curve") call[c("people", "horizon")] <- list(100, 10)
    expect_match(printed(quiet_outcome(call, inputs)), "2.75% a year", fixed = TRUE, label = name)
  }
  programmes <- data.frame(age = c(40, 60), hazard_ratio = 0.9, cost = 1)
  impact <- health_impact(programmes, inputs$table, discount = 0.0275)
  appraisal <- appraise(impact, 1)
  for (x in list(appraisal, regret_table(appraisal), allocate(impact, 1, cost, qalys))) {
    expect_match(printed(x), "2.75% a year, effective, in health_impact()", fixed = TRUE)
  }
})

# Overwrites a table's first row and its names, in place.
spoil_in_place <- function(table) {
  for (j in which(vapply(table, is.atomic, NA) & nrow(table) > 0)) {
    data.table::set(table, 1L, j, table[[j]][NA_integer_])
  }
  data.table::setnames(table, paste0("spoilt", seq_along(table)))
}

test_that("changes in place to an input, a summary or a result reach nothing else", {
  skip_on_cran()
  for (name in names(results)) {
    expected <- rlang::duplicate(results[[name]])
    own <- list2env(rlang::duplicate(as.list(inputs)), parent = environment())
    result <- quiet_outcome(sound_calls[[name]], own)
    for (table in Filter(is.data.frame, c(as.list(own), list(summary(result))))) {
      spoil_in_place(table)
    }
    expect_identical(result, expected, label = name)

    result <- quiet_outcome(sound_calls[[name]], inputs)
    spoil_in_place(result)
    expect_false(is_whole_result(result), label = name)
    expect_identical(quiet_outcome(sound_calls[[name]], inputs), expected, label = name)
  }
})

test_that("a result that takes amounts as given says so", {
  given <- c(
    "allocate", "allocate_draws", "budget_curve", "benefit_package", "icer_table", "draws_table",
    "acceptability_curve", "evpi_curve", "pairwise_comparison", "pairwise_acceptability",
    "spread_gain"
  )
  for (name in intersect(given, names(results))) {
    expect_match(printed(results[[name]]), "Discounting: [a-z ]+ taken as given", label = name)
  }
})

test_that("prints fit a narrow console, and keep the names of their rows", {
  name <- "Bowel screening: colonoscopy"
  bids <- data.frame(name, kind = "screening", age = 60, people = 100, hazard_ratio = 0.9, cost = 1)
  impact <- health_impact(bids, inputs$table, value = 6e4)
  plan <- allocate(data.frame(name, kind = "screening", cost = 1, effect = 2), 1)
  for (width in c(40, 80, 200)) {
    withr::local_options(width = width)
    for (x in list(impact, plan)) expect_match(capture.output(x), name, all = FALSE)
    for (x in list(impact, results$check_axioms, discount_green_book())) {
      expect_lte(max(nchar(capture.output(x))), width)
    }
  }
})

test_that("a plot of groups names those that are missing, and titles an axis only of codes", {
  skip_if_not_installed("ggplot2")
  visits <- data.frame(id = rep(1:2, each = 2), time = 0:1, utility = c(1, 1, 1, NA))
  visits$arm <- c("Drug", "Usual care")[visits$id]
  drawn <- function(by) {
    ggplot2::autoplot(qaly_auc(visits, utility, time, by = by))
  }
  expect_identical(drawn("arm")$labels$caption, "Missing, so not drawn: Usual care.")
  expect_null(drawn("arm")$scales$get_scales("y")$name)
  expect_identical(drawn("id")$scales$get_scales("y")$name, "id")
})
