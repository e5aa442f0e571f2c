# Whatever stands around a table, `columns`, `rows` and `per` read the cells that they name.

misleading_headings <- c(
  "", "age", "Age", "x", "qx", "mx", "lx", "ex", "px", "sex", "year", "group", "width", "value",
  "indicator", "deaths", "population", "Males", "Females", "male", "Total", "2031", "Column7",
  "per 1000", "published_ex", "Alter", "{x}", "1", "2", "3"
)

misleading_column <- function(n) {
  draw <- function(...) sample(c(...), n, TRUE)
  switch(sample(14, 1),
    draw("Male", "Female"), draw("", "", "", "Females"), rep(sample(c("M", "2030.5", "qx"), 1), n),
    draw(1990:2030), seq_len(n), draw(0:1), draw("1,200", "3,400"), draw("1.200", "3.400"),
    draw("0,5", "1,25"), draw("0.5", "1.25"), draw("2031-01-02", "2031-03-04"),
    draw("Total", "months", "Source: x", "..", "#N/A", "-", "Inf", ""), rep("", n),
    rep(c("qx", "ex"), length.out = n)
  )
}

# The `lines` of a file, and the `columns`, `rows` and `per` of `table` in it.
hidden_table <- function(table) {
  kind <- sample(c("qx", "px", "mx", "lx", "ex"), 1)
  per <- if (kind %in% c("lx", "ex")) 1 else sample(c(1, 1000, 1e5), 1)
  width <- sample(2:7, 1)
  at <- sample(width, 2)
  cells <- replicate(width, as.character(misleading_column(nrow(table))))
  cells[, at] <- c(table$age, as_lines(per * table[[kind]], sep = sample(c(",", ";"), 1)))
  join <- function(x) paste(x, collapse = ";")
  junk <- function(n) {
    vapply(seq_len(n), function(k) join(sample(misleading_headings, width, TRUE)), "")
  }
  above <- junk(sample(0:3, 1))
  break_lines <- gsub(";", " a;", junk(sample(0:1, 1)))
  rows <- length(above) + seq_len(nrow(table)) + length(break_lines) * (seq_len(nrow(table)) > 10)
  list(
    lines = c(above, append(apply(cells, 1, join), break_lines, 10), junk(sample(0:2, 1))),
    columns = stats::setNames(at, c("age", kind)), rows = rows, per = per
  )
}

test_that("the named cells are read among any others", {
  withr::local_seed(as.integer(Sys.getenv("LIFEYEARS_FUZZ_SEED", "4")))
  tables <- list(invented_table(age = 0:105), invented_table(1.5, c(0, 1, seq(5, 105, 5))))
  for (trial in seq_len(as.integer(Sys.getenv("LIFEYEARS_FUZZ_TRIALS", "30")))) {
    table <- tables[[trial %% 2 + 1]]
    table <- table[table$lx > 0, ]
    hidden <- hidden_table(table)
    call <- c(list(saved_text(hidden$lines)), hidden[-1], if (trial %% 3 == 0) table["age"])
    names(call)[names(call) == "age"] <- "ages"
    read <- tryCatch(
      suppressWarnings(suppressMessages(do.call(read_life_table, call)), "lifeyears_warning"),
      error = conditionMessage
    )
    expect(
      is.data.frame(read) && identical(read$age, as.double(table$age)) &&
        abs(read$ex[1] - table$ex[1]) < 0.15,
      paste(c(substr(read[[1]][1], 1, 400), deparse1(hidden[c(2, 4)]), hidden$lines[1:5]),
            collapse = "\n")
    )
  }
})

men <- invented_table(1.6)
women <- invented_table()
abridged <- invented_table(age = c(0, 1, seq(5, 100, 5)))

test_that("`ages` stands in for codes, unknown words or no ages at all", {
  read <- function(lines, ...) read_life_table(saved_text(lines), rows = 2:23, ...)
  coded <- c("agegroup,qx,ex", as_lines(1:22, abridged[c("qx", "ex")]))
  for (columns in list(c(age = 1, qx = 2), c(qx = 2))) {
    table <- expect_remark(read(coded, columns = columns, ages = abridged$age), "Agrees")
    expect_equal(table$qx, abridged$qx)
    expect_equal(table$age, abridged$age)
  }
  words <- c("Age,qx", as_lines(paste("Up to", 1:101), women$qx))
  table <- follow_refusal(saved_text(words), "add `ages`", fill = c(
    "A", "qx", "B", 2, 102, "1, ages = c(0:99, \"100+\")"
  ))
  expect_tables(table, women)
  expect_tables(
    read_table_lines(as_lines(women$lx), columns = c(lx = 1), rows = 101:1, ages = 100:0), women
  )
  across <- paste(c("qx", as_lines(women$qx)), collapse = ",")
  expect_tables(
    read_table_lines(across, columns = c(qx = 1), rows = 2:102, ages = 0:100, across = TRUE), women
  )
})

test_that("`ages` cannot slip against the rows", {
  lines <- c("code,qx", as_lines(1:22, abridged$qx))
  read <- function(...) read_table_lines(lines, columns = c(qx = 2), ...)
  expect_refused(read(rows = 1:22, ages = abridged$age), "See line 1 ")
  expect_refused(read(rows = 3:24, ages = abridged$age), "has no line 24")
  expect_refused(read(rows = 2:23, ages = 0:20), "21 ages and 22 rows")
  expect_refused(read(rows = c(2, 2), ages = 0:1), "no row can have two")
  expect_refused(read(rows = 2:3, ages = c(0, 0.5)), "whole ages.*0.5")
  expect_refused(read(rows = 2:3, ages = c("2" = 1, "1" = 0)), "by position")
  expect_refused(read(ages = 0:21), "needs `columns` and `rows`")
})

test_that("pages may each have their own columns", {
  young <- 1:50
  file <- saved_text(
    "Age,Male,Female", as_lines(0:49, men$qx[young], women$qx[young]),
    "Female,Male,Age", as_lines(women$qx[-young], men$qx[-young], 50:100)
  )
  read <- function(...) suppressMessages(read_life_table(file, ...))
  first <- c(age = "A", qx = "B", qx = "C")
  both <- read(columns = list(first, c(age = "C", qx = "B", qx = "A")), rows = list(2:51, 53:103))
  expect_equal(split(both$qx, both$group), list(B = men$qx, C = women$qx))
  columns <- list(c(age = 1, qx = 3), c(age = 3, qx = 1))
  one <- expect_no_warning(read(columns = columns, rows = list(Women = 2:51, Women = 53:103)))
  expect_equal(one$qx, women$qx)
  expect_identical(unique(one$sex), "female")

  expect_refused(read(columns = columns, rows = 2:103), "`rows` as a list")
  expect_refused(read(columns = columns, rows = list(2:51)), "an element for each page")
  expect_refused(read(columns = columns, rows = list(a = 2:51, 53:103)), "a name for each page")
  expect_refused(read(columns = columns, rows = list(2:51, 0.5)), "rows")
  columns[[2]] <- c(age = 3, mx = 1)
  expect_refused(read(columns = columns, rows = list(2:51, 53:103)), "the same names")
})

test_that("headings that swap between named rows are refused, and others are a warning", {
  page <- function(heading) {
    rows <- as_lines(0:100, men$qx, women$qx)
    lines <- c("Age,Male,Female", append(rows, heading, 50))
    read_table_lines(lines, columns = c(age = 1, qx = 2), rows = 2:103)
  }
  expect_refused(page("Age,Female,Male"), "line 52.*as lists")
  expect_warning(table <- page("Alter,Wert 1,Wert 2"), "other headings on line 52")
  expect_equal(table$qx, men$qx)
})

test_that("the names of pages are a key, and each page is held to its own figures", {
  own <- c("age", "qx", "ex")
  lines <- c(as_lines(men[own]), "Males", as_lines(women[own]), "Females")
  read <- function(...) read_table_lines(lines, columns = c(age = 1, qx = 2), rows = list(...))
  table <- read(male = 1:101, female = 103:203)
  expect_near(life_expectancy(table, 0, sex = c("male", "female")), c(men$ex[1], women$ex[1]), 0.02)
  expect_identical(unique(read(North = 1:101, South = 103:203)$group), c("North", "South"))
  expect_refused(read(1:101, 103:203), "must not repeat")
  lines[103:203] <- as_lines(women[c("age", "qx")], men$ex)
  expect_warning(read(male = 1:101, female = 103:203), "disagrees.*female")
})

test_that("page names are neither cut short nor matched by position", {
  lines <- c("age,a,b", as_lines(0:100, men$qx, women$qx))
  columns <- list(c(age = 1, qx = 2), list(age = factor("A"), qx = factor("C")))
  read <- function(names, given = NULL) {
    rows <- stats::setNames(list(2:102, 2:102), names)
    read_table_lines(lines, columns = stats::setNames(columns, given), rows = rows)
  }
  for (names in list(c("male_2019", "male_2020"), c("male smoker", "male non-smoker"))) {
    table <- read(names)
    expect_equal(split(table$qx, table$group)[names], list(men$qx, women$qx), ignore_attr = TRUE)
  }
  expect_identical(unique(read(c("M", "F"), c("M", "F"))$sex), c("male", "female"))
  expect_refused(read(c("male", "female"), c("female", "male")), "those of `rows` in order")
  expect_refused(read(NULL, c("male", "female")), "those of `rows` in order")
  lines <- c("age,qx,sex", as_lines(0:100, women$qx, "Female"))
  expect_warning(
    read_table_lines(lines, columns = c(age = 1, qx = 2), rows = list(male = 2:102)), "says female"
  )
})

test_that("a footnote's mark, and a dash for no deaths among the young, are read with a warning", {
  read <- function(qx) read_table_lines(c("age;qx", paste(0:100, qx, sep = ";")))
  qx <- as_lines(women$qx, sep = ";")
  expect_warning(table <- read(replace(qx, c(9, 31), c("-", paste0(qx[31], "*")))), "age 8 as 0")
  expect_equal(table$qx, replace(women$qx, 9, 0))
  expect_refused(read(replace(qx, 71, "-")), "line 72")
  expect_refused(read(replace(qx, 9, "<0,001")), "line 10")
})

test_that("rows that run on into the next table do not make one table of the two", {
  lines <- c("sex,age,qx", as_lines("Male", 0:100, men$qx), as_lines("Female", 0:100, women$qx))
  read <- function(rows) read_table_lines(lines, columns = c(age = 2, qx = 3), rows = rows)
  expect_refused(read(3:103), "only one age for sex = \"female\"")
  expect_setequal(suppressWarnings(read(52:152))$sex, c("male", "female"))
})

test_that("the first age is not lost to a mark or a missing number", {
  read <- function(first) {
    read_table_lines(c("age,qx", as_lines(0:100, replace(as_lines(women$qx), 1, first))))
  }
  expect_warning(table <- read(paste0(women$qx[1], "*")), "at age 0")
  expect_equal(table$qx, women$qx)
  for (first in c("#N/A", "-", "")) expect_warning(read(first), "no number for age 0.*starts at 1")
})
