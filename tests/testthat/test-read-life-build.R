women <- invented_table()

test_that("the message says how near the table is to the file's own figures", {
  file <- saved_text("age,qx,lx,ex", as_lines(women[c("age", "qx", "lx", "ex")]))
  expect_remark(read_life_table(file), "expectancy to within 0.0.*survivors to within 1 in 100,000")
  expect_equal(suppressMessages(read_life_table(file, close = "truncate"))$width[101], 1)

  file <- saved_text("age,qx,ex", as_lines(women$age, women$qx, women$ex - 0.5))
  table <- expect_remark(read_life_table(file), "whole years lived")
  expect_near(table$ex, women$ex, 0.05)
})

test_that("the file's last life expectancy closes the table", {
  short <- women[1:86, c("age", "qx", "ex")]
  table <- expect_no_warning(read_table_lines(c("age,qx,ex", as_lines(short))))
  expect_near(table$ex, short$ex, 0.02)
  named <- read_table_lines(c("a,b,c", as_lines(short)), columns = c(age = 1, qx = 2))
  expect_equal(named$ex, table$ex)

  bare <- c("age,qx", as_lines(short[1:2]))
  expect_warning(read_table_lines(bare), "`columns`.*constant_hazard", "lifeyears_guessed_closing")
  expect_no_warning(read_table_lines(bare, close = "constant_hazard"))
})

test_that("a real disagreement stops with both numbers, and leaves the choice to the user", {
  low <- c(women$qx[-101] / 3, 1)
  file <- saved_text("age,qx,ex", as_lines(women$age, low, women$ex))
  pattern <- paste0("At age 0, the file has ", women$ex[1], " and the table has 8")
  expect_equal(follow_refusal(file, pattern, fill = c("ex", "C", 1))$ex, women$ex)

  slip <- replace(women$qx, 41, 10 * women$qx[41])
  lines <- c("age,qx,lx", as_lines(women$age, slip, women$lx))
  expect_refused(read_table_lines(lines), "line 43.*survivors.*At age 41")
  expect_tables(read_table_lines(lines, columns = c(age = 1, lx = 3)), women)

  unknown <- c("age,qx,harapan", as_lines(women$age, women$qx, invented_table(2)$ex))
  expect_warning(read_table_lines(unknown), "disagrees", class = "lifeyears_warning")
  expect_no_warning(read_table_lines(unknown, columns = c(age = 1, qx = 2, ex = NA)))
})

test_that("what no life table can be is refused", {
  expect_refused(read_table_lines(c("age,year,qx", as_lines(0:100, 2019.5, women$qx))), "2019.5")
  expect_refused(read_table_lines(c("age,sex,qx", as_lines(0:100, 0.5, women$qx))), "No sex can")
  expect_refused(
    read_table_lines(c("age,year,qx", as_lines(0:100, 2000:1900, women$qx))), "one age"
  )
  expect_refused(read_table_lines(c("age,qx", as_lines(0:99, women$px[-101]))), "lower after 70")
})

test_that("`columns`, `rows` and `per` read any table", {
  men <- invented_table(2)
  lines <- c("x,y,z,w", "9,9,9,9", as_lines(men$qx * 1000, 0:100, women$qx * 1000, 7), "1,1,1,1")
  read <- function(...) read_table_lines(lines, ..., rows = 3:103, per = 1000)
  expect_equal(read(columns = c(age = 2, qx = 3))$qx, women$qx)
  expect_false("x" %in% names(read(columns = c(age = 2, qx = 3))))
  expect_equal(read(columns = c(qx = "A", age = "b"))$qx, men$qx)
  both <- read(columns = c(age = 2, qx = 1, qx = 3))
  expect_equal(both$qx, c(men$qx, women$qx))
  expect_identical(unique(both$group), c("A", "C"))

  stacked <- as_lines(rep(c("N", "S"), each = 101), 0:100, c(men$lx, women$lx))
  table <- read_table_lines(stacked, columns = c(region = 1, age = 2, lx = 3))
  expect_identical(life_keys(table), "region")
  expect_tables(table, men, women)

  wrong <- list(
    1:2, c(age = 1), c(age = 0, qx = 1), c(age = 1, qx = 1), c(age = 1, deaths = 2), sum
  )
  for (columns in wrong) expect_refused(read(columns = columns), "`columns` must")
  expect_refused(read(columns = c(age = 1, qx = 9)), "among the 4")
  expect_refused(read_table_lines(lines, rows = 1.5), "`rows`")
  expect_refused(read_table_lines(lines, rows = 500), "no rows")
  expect_refused(read_table_lines(lines, per = 0), "`per`")
})

test_that("a refusal names the sheet", {
  skip_if_not_installed("readxl")
  rows <- c(list(list("age", "qx", "qx")), Map(list, 0:100, women$qx, women$qx))
  file <- write_workbook(list(Cover = list(list("Tables")), "Table 1" = rows))
  table <- follow_refusal(file, "sheet \"Table 1\".*twice.*rows = 2:102", fill = c("qx", "C", 1))
  expect_equal(table$qx, women$qx)
})

test_that("`columns` reads irregular intervals", {
  ages <- c(0, 1, 15, 45, 65, 80)
  short <- invented_table(age = ages)
  lines <- c("x,n,e,m", as_lines(ages, c(diff(ages), NA), women$ex[ages + 1], short$mx))
  expect_equal(read_table_lines(lines, columns = c(age = 1, ex = 3))$ex, women$ex[ages + 1])
  expect_refused(read_table_lines(lines, columns = c(age = 1, mx = 4)), "gap")
  columns <- c(age = 1, width = 2, mx = 4, ex = NA)
  table <- read_table_lines(lines, columns = columns, close = "constant_hazard")
  expect_equal(table$width, c(diff(ages), Inf))
})
