# What `columns` names is still held against the rest of the file.
men <- invented_table(1.6)
women <- invented_table()
age <- 0:100

test_that("a wrong measure or scale does not pass where the file has its own figures", {
  for (own in c("ex", "lx")) {
    file <- saved_text("x,a,b,c,d", as_lines(age, men$mx, women$mx, women[own], men[own])[1:96])
    read <- function(...) suppressMessages(read_life_table(file, columns = c(age = 1, ...)))
    expect_tables(expect_no_warning(read(mx = 2, mx = 3)), men, women)
    expect_warning(read(qx = 2), "disagrees.*the file has", class = "lifeyears_warning")
    expect_warning(read(qx = 2, qx = 3), paste(own, "= NA"), class = "lifeyears_warning")
    expect_no_warning(read(qx = 2, ex = NA, lx = NA))
  }
  file <- saved_text("x,a", as_lines(age, men$mx))
  expect_remark(read_life_table(file, columns = c(age = 1, mx = 2)), "no life expectancy or surv")
})

test_that("a long file's own figures are found in its other rows", {
  short <- men[1:86, ]
  file <- saved_text("x,n", as_lines(0:85, c(women$ex[1:86], short$qx, short$ex)))
  read <- function(...) read_life_table(file, columns = c(age = 1, ...), rows = 88:173)
  expect_tables(expect_remark(read(qx = 2), "Agrees"), men)
  expect_warning(suppressMessages(read(mx = 2, lx = NA)), "from line 174") |>
    suppressWarnings("lifeyears_guessed_closing")
})

test_that("chances of surviving, and counts in thousands, can be read", {
  expect_equal(read_table_lines(c("age,p(x)", as_lines(age, men$px)))$qx, 1 - men$px)
  table <- read_table_lines(as_lines(age, 100 * men$px), columns = c(age = 1, px = 2), per = 100)
  expect_equal(table$qx, 1 - men$px)
  counts <- c("age,deaths,population (thousands)", as_lines(age, men$dx, men$Lx / 1000))
  expect_refused(read_table_lines(counts), "set `per`")
  expect_tables(read_table_lines(counts, per = 1000), men)
})

test_that("one-year risks at every fifth age do not pass for five-year risks in silence", {
  fifth <- women[age %% 5 == 0, c("age", "qx")]
  expect_warning(read_table_lines(c("age,qx", as_lines(fifth)), close = "truncate"), "not just one")
})

test_that("a sex or year that labels no table does not stop `columns`", {
  read <- function(heading, key) {
    lines <- c(paste0(heading, ",Age,qx"), as_lines(key, 0:100, women$qx))
    read_life_table(saved_text(lines), columns = c(age = "B", qx = "C"))
  }
  halfway <- expect_remark(read("Sex", replace(rep("", 101), 51, "Female")), "Left out the sex")
  expect_tables(halfway, women)
  expect_tables(expect_remark(read("Year", 2020:1920), "Left out the year"), women)
})

test_that("a form does not offer rows that hold the line at fault", {
  lines <- c("Row\\Column,1", as_lines(women[c("age", "qx")]))
  expect_refused(read_table_lines(c("Table Identity:,3252", lines)), "rows = <first>:<last>")
})
