numbers_of <- function(data, column, ...) {
  column_numbers(check_table(data), rlang::enquo(column), "cost", ...)
}

test_that("a column is a name, an expression, a string or a variable that holds one", {
  data <- data.frame(price = 1:2, `Unit Cost` = c(5, 6), check.names = FALSE)
  chosen <- "price"
  expect_identical(numbers_of(data, price), c(1, 2))
  expect_identical(numbers_of(data, price * 2), c(2, 4))
  expect_identical(numbers_of(data, chosen), c(1, 2))
  expect_identical(numbers_of(data, "unitcost"), c(5, 6))
  expect_identical(numbers_of(data, 3), c(3, 3))
})

test_that("an exact name wins, and an ambiguous one is refused", {
  data <- data.frame(Cost = 1, COST = 2)
  expect_identical(numbers_of(data, "COST"), 2)
  expect_refused(numbers_of(data, "cost"), "more than one column")
})

test_that("the text in a table of one row is not taken for a column's name", {
  data <- data.frame(name = "cost", cost = 1)
  expect_identical(column_values(data, rlang::quo(name), "strategy"), "cost")
})

test_that("bad columns are refused with their rows", {
  data <- data.frame(text = c("1", "119 - 663"), gap = c(1, NA), day = Sys.Date())
  expect_refused(numbers_of(data, text), "row 2 .*119 - 663")
  expect_identical(expect_refused(numbers_of(data, gap), "missing")$rows, 2L)
  expect_refused(numbers_of(data, day), "years")
  expect_refused(numbers_of(data, time), "no column \"time\"")
  expect_refused(numbers_of(data, 1:3), "one for each row")
  expect_refused(numbers_of(data, log(text)), "Could not evaluate `cost`")
  expect_refused(numbers_of(data, c(0, 2), max = 1), "at most 1.*row 2 \\(2\\)")
  expect_refused(numbers_of(data), "`cost` is required")
  expect_refused(numbers_of(data[0, ], gap), "no rows")
})

test_that("integer64 and labelled columns give their numbers", {
  skip_if_not_installed("bit64")
  data <- data.frame(big = bit64::as.integer64(c("5000000000", "9007199254740993")))
  expect_identical(numbers_of(data[1, , drop = FALSE], big), 5e9)
  expect_refused(numbers_of(data, big), "too large")
  coded <- structure(c(1, 99), na_values = 99, class = c("haven_labelled_spss", "haven_labelled"))
  expect_identical(as_numbers(coded), c(1, NA))
})

test_that("a column named after an argument that was left out is warned of, and both mends work", {
  data <- data.frame(
    strategy = 1:2, age = 40, q = 0.5, time = 0:1, People = 3, duration = 2, death = 4
  )
  calls <- rlang::exprs(
    people = population_health(data, q, 10, 20), people = compare_health(data, q, 10, 20),
    duration = qaly_profile(data, q), duration = profile_gain(data, q),
    duration = present_value(data, q, time, 0.03), death = qaly_auc(data, q, time)
  )
  for (i in seq_along(calls)) {
    warning <- expect_warning(unused <- eval(calls[[i]]), "not used", class = "lifeyears_warning")
    text <- cli::ansi_strip(conditionMessage(warning))
    mends <- regmatches(text, gregexpr(paste(names(calls)[i], "= [^`]+"), text))[[1]]
    follow <- function(mend) {
      eval(as.call(c(as.list(calls[[i]]), eval(str2lang(paste0("list(", mend, ")"))))))
    }
    expect_no_warning(follow(mends[1]))
    expect_identical(expect_no_warning(follow(mends[2])), unused)
  }
  expect_no_warning(population_health(transform(data, People = 1), q, 10, 20))
})
