test_that("subsets, added columns and new orders keep working", {
  table <- invented_tables()
  expected <- table$ex[table$sex == "male" & table$age == 60]
  file <- withr::local_tempfile()
  saveRDS(table, file)
  kept <- list(
    readRDS(file), table[202:1, ], subset(table, age >= 60), transform(table, half = norm / 2),
    within(table, extra <- 1), merge(table, data.frame(age = 0:100, extra = 1)),
    split(table, table$sex)$male, rbind(table[1:101, ], table[102:202, ]),
    life_table(table, by = "sex")
  )
  for (part in kept) expect_equal(life_expectancy(part, 60, sex = "male"), expected)
  expect_equal(life_expectancy(subset(table, sex == "male"), 60), expected)
  expect_equal(life_expectancy(subset(table, sex == "male", -sex), 60), expected)
  expect_s3_class(table[c("age", "qx")], "data.frame", exact = TRUE)
  expect_identical(table[1, "age"], 0)
})

test_that("the older ages of an abridged table give the same answers", {
  table <- country_life_table("Chad")
  expect_equal(
    life_expectancy(table[table$age >= 60, ], 62.3, sex = "male"),
    life_expectancy(table, 62.3, sex = "male")
  )
})

test_that("a broken table is refused, and never misread", {
  edit <- function(table, column, row, f) {
    table[[column]][row] <- f(table[[column]][row])
    table
  }
  table <- country_life_table("Chad")
  closed <- invented_tables(close = "truncate")
  broken <- c(
    list(
      table[table$age <= 80, ], closed[closed$age <= 80, ], table[-5, ], rbind(table, table),
      table[names(table) != "sex"], table[c(1, NA), ], edit(table, "width", 5, function(x) Inf),
      edit(table, "mx", 22, function(x) 2 * x), edit(closed, "mx", 9, function(x) 2 * x)
    ),
    lapply(life_columns, edit, table = table, row = 9, f = function(x) 0.99 * x)
  )
  for (part in broken) expect_refused(life_expectancy(part, 0), "`table` was changed")
  expect_refused(life_expectancy(table[0, ], 0), "`table` has no rows")
  expect_refused(life_expectancy(invented_rates(), 0), "must be a life table.*life_table\\(\\)")
  expect_refused(life_expectancy(age = 0), "`table` is required")
})

test_that("an edited table is built again only from a named column", {
  doubled <- transform(invented_tables(), mx = 2 * mx)
  expect_refused(life_table(doubled, by = "sex"), "Name the one to build from")
  expect_equal(
    life_table(doubled, mx = mx, by = "sex")$ex,
    life_table(invented_rates(), mx = 2 * mx, by = "sex")$ex
  )
  expect_refused(life_table(doubled[doubled$age %% 5 == 0, ], qx = qx, by = "sex"), "gap")
})

test_that("dplyr verbs keep a table, or leave one that is refused", {
  skip_if_not_installed("dplyr")
  table <- invented_tables()
  expected <- life_expectancy(table, 60, sex = "male", quality = norm)
  kept <- table |>
    dplyr::filter(sex == "male") |>
    dplyr::arrange(dplyr::desc(age)) |>
    dplyr::left_join(data.frame(age = 0:100, one = 1), by = "age") |>
    dplyr::mutate(utility = norm * one) |>
    dplyr::select(-norm)
  expect_equal(life_expectancy(kept, 60, quality = utility), expected)
  expect_refused(life_expectancy(dplyr::mutate(kept, qx = qx / 2), 60), "was changed")
  expect_refused(life_expectancy(dplyr::slice(kept, -1), 60), "was changed")
  expect_refused(life_expectancy(dplyr::rename(table, gender = sex), 60), "was changed")
})

test_that("an edit in place is seen in a table that has just been used", {
  table <- life_table(data.frame(age = 0:1, qx = c(0, 1), norm = 1), close = "truncate")
  expect_equal(life_expectancy(table, 0, quality = norm), 1.5)
  data.table::set(table, 1L, "norm", 0.5)
  expect_equal(life_expectancy(table, 0, quality = norm), 1)
  data.table::set(table, 1L, "qx", 0.5)
  expect_refused(life_expectancy(table, 0), "was changed")
})

test_that("a summary that is changed in place leaves the table alone", {
  table <- life_table(data.frame(sex = c("f", "m"), age = c(0, 20), mx = 1:2 / 10), by = "sex")
  totals <- summary(table)
  data.table::setorder(totals, life_expectancy)
  data.table::setnames(totals, "sex", "group")
  expect_equal(life_expectancy(table, c(10, 30), sex = c("f", "m")), c(10, 5))
  expect_equal(summary(table)$first_age, c(0, 20))
})
