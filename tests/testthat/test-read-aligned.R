test_that("blank cells and names of several words keep their columns", {
  lines <- c(
    "Options for next year",
    "Programme       Total cost   Life years",
    "Screening             1200          3.5",
    "Generic drugs          300           12",
    "Statins                             0.5",
    "Dialysis             90000            7",
    "Vaccines                40           21"
  )
  expect_identical(read_lines(lines), data.frame(
    Programme = c("Screening", "Generic drugs", "Statins", "Dialysis", "Vaccines"),
    "Total cost" = c(1200, 300, NA, 90000, 40), "Life years" = c(3.5, 12, 0.5, 7, 21),
    check.names = FALSE
  ))
  astray <- replace(lines, 5, "Statins                     0.5")
  expect_refused(read_lines(astray), "Line 5")
})

test_that("headings stand over their own columns of a life table", {
  men <- invented_table(1.6)
  women <- invented_table()
  table <- read_table_lines(c(
    "                    Females                Males",
    "   Exact age        qx      ex        qx      ex",
    sprintf(
      "%12s%10.6f%8.2f%10.6f%8.2f", c(0:99, "100 and over"), women$qx, women$ex, men$qx, men$ex
    ),
    "1) Provisional figures for ages 90 and over."
  ))
  expect_identical(unique(expect_tables(table, women, men)$sex), c("female", "male"))
})

test_that("labels of several words stay in one column", {
  ages <- c("Under 1", "1 to 4", "5 to 9", "10 and over")
  deaths <- c(412, 80, 7, 1200)
  lines <- sprintf("%-13s %6s %5s", c("Age", ages), c("deaths", deaths), c("rate", 1:4 / 4))
  expected <- data.frame(Age = ages, deaths, rate = 1:4 / 4)
  expect_identical(read_lines("Deaths by age", lines), expected)
})

test_that("labels, blank cells and spaces between thousands keep to their columns", {
  withr::local_seed(1)
  labels <- c("Usual care", "New drug plus test", "Surgery", "Dose 2", "Drug", "Test", "1 to 4")
  for (trial in seq_len(as.integer(Sys.getenv("LIFEYEARS_FUZZ_TRIALS", "40")))) {
    n <- sample(5:9, 1)
    table <- data.frame(
      Programme = sample(labels, n, TRUE), Cost = round(stats::rnorm(n) * 10^sample(2:6, 1)),
      QALYs = sample(99, n) / 10 + 0.01
    )
    cost <- format(table$Cost, big.mark = sample(c("", " "), 1), scientific = FALSE, trim = TRUE)
    if (trial %% 2) cost[3] <- ""
    table$Cost[!nzchar(cost)] <- NA
    lines <- sprintf(
      "%-22s%12s%9s", c("Programme", table$Programme), c("Cost", cost), c("QALYs", table$QALYs)
    )
    expect_equal(tryCatch(read_lines(lines), error = conditionMessage), table, info = lines)
  }
})

test_that("numbers under their own names are not joined as thousands", {
  lines <- c("age   a   b    c", sprintf("%3d %3d %3d  %3d", 1:3, 11:13, 101:103, 7:9))
  expect_equal(read_lines(lines), data.frame(age = 1:3, a = 11:13, b = 101:103, c = 7:9))
})

test_that("a table that R printed keeps each name over its own column", {
  table <- data.frame(
    effect = c(718, 456, 774), "Total cost" = c(722, 499, 113), x = c(8.86, 6.19, 35.74),
    check.names = FALSE
  )
  expect_equal(read_lines(utils::capture.output(print(table)))[-1], table)
  expect_equal(read_lines(utils::capture.output(print(table, row.names = FALSE))), table)
})
