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
