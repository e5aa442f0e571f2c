# Columns and titles that look like a life table's, but mean something else.
men <- invented_table(1.6)
women <- invented_table()
everyone <- invented_table(1.3)
age <- 0:100
part <- c("qx", "lx", "ex")
starts <- c(0, 1, seq(5, 95, 5))
abridged <- invented_table(age = starts)

test_that("the ages are where intervals start, and not their ends, codes or an age at entry", {
  read <- function(heading, ...) read_table_lines(c(heading, as_lines(...)))
  expect_tables(read("age_end,age_start,qx", age + 1, age, women$qx), women)
  expect_tables(read("age at entry,attained age,qx", 0, age, women$qx), women)
  coded <- read("age_id,age_start,qx,ex", seq_along(starts), starts, abridged[c("qx", "ex")])
  expect_identical(expect_tables(coded, abridged, within = 0.1)$age, starts)
})

test_that("'over 95' after '90-94' starts at 95, and '4 or less' before 5 at 0", {
  from <- seq(0, 95, 5)
  table <- invented_table(age = from)
  labels <- c("hasta los 4", paste0(from, "-", from + 4)[2:19], "over 95")
  read <- read_table_lines(c("age,qx,lx,ex", as_lines(labels, table[part])))
  expect_identical(expect_tables(read, table, within = 0.1)$age, from)
})

test_that("a cohort's calendar year is no key", {
  table <- read_table_lines(c("year,age,qx,ex", as_lines(1950 + age, age, women[c("qx", "ex")])))
  expect_identical(life_keys(expect_tables(table, women)), character())
})

test_that("a title's sex holds for the tables nested under it, and for no others", {
  block <- function(title, table) c(title, "age,qx,lx,ex", as_lines(age, table[part]))
  table <- read_table_lines(c(
    block("Females", women), block("Males", men), block("Combined", everyone)
  ))
  expect_identical(unique(expect_tables(table, women, men, everyone)$group)[3], "Combined")
  expect_null(table$sex)
  table <- read_table_lines(c(
    block(c("Males", "North"), men), block("South", everyone),
    block(c("Females", "North"), women), block("South", everyone)
  ))
  expect_tables(table, men, everyone, women, everyone)
  expect_identical(table$sex[table$age == 0], rep(c("male", "female"), each = 2))
  expect_null(read_table_lines(block("Proportion male: 0.45", everyone))$sex)
})

test_that("a flag or a singular noun gives the sex", {
  rows <- function(sexes) as_lines(rep(sexes, each = 101), age, rbind(men, women)[part])
  for (key in list(list("is_male", 1:0), list("sexo", c("Hombre", "Mujer")))) {
    table <- read_table_lines(c(paste0(key[[1]], ",age,qx,lx,ex"), rows(key[[2]])))
    expect_identical(unique(expect_tables(table, men, women)$sex), c("male", "female"))
  }
})

test_that("observed rates end where the people run out", {
  rates <- 3e-5 * exp(0.09 * 0:103)
  for (rest in list(c(NA, 2, NA), c(0, 0, NA))) {
    table <- suppressWarnings(read_table_lines(c("age,mx", as_lines(0:106, c(rates, rest)))))
    expect_near(table$mx[1:103], rates[1:103], 1e-9)
    expect_identical(max(table$age), 103)
  }
})

test_that("discounted years and monthly risks are not a life table's measures", {
  for (name in c("Discounted life expectancy", "Life expectancy in good health")) {
    lines <- c(paste0("age,", name), as_lines(age, 0.9 * women$ex))
    expect_refused(read_table_lines(lines), "no column of mortality")
  }
  monthly <- 1 - (1 - women$qx)^(1 / 12)
  lines <- c("age,Monthly probability of death", as_lines(age, monthly))
  expect_refused(read_table_lines(lines), "no column of mortality")
})

test_that("a column much like the one that was read is named", {
  lines <- c("age,Cancer death rate,All causes", as_lines(age, 0.4 * men$mx, men$mx))
  expect_warning(read_table_lines(lines, close = "truncate"), "All causes")
})

test_that("a title gives a lone column's symbol and scale", {
  title <- "Death rates (qx) per 1000"
  expect_tables(read_table_lines(c(title, "age,2020", as_lines(age, 1000 * women$qx))), women)
})

test_that("a margin of error or a confidence limit is not the risk itself", {
  heading <- "age,Margin of error of the death probability,Death probability"
  expect_tables(read_table_lines(c(heading, as_lines(age, women$qx / 20, women$qx))), women)
  limit <- c("age,Probability of dying lower 95% CI", as_lines(age, 0.9 * women$qx))
  expect_refused(read_table_lines(limit), "no column of mortality")
})

test_that("rows of qx and of mx in unknown words are one table", {
  rows <- as_lines(rep(c("Tasa", "Riesgo"), each = 101), age, 1000 * c(women$mx, women$qx))
  expect_tables(read_table_lines(c("Funciones,Edad,Total", rows)), women)
})

test_that("ages at death, risks since birth, and yearly risks in wide groups do not pass", {
  at_death <- c("age,Life expectancy", as_lines(age, age + women$ex))
  expect_refused(read_table_lines(at_death), "age at death")
  since_birth <- c("age,Probability of dying by age x", as_lines(age, 1 - women$lx / 1e5))
  expect_warning(read_table_lines(since_birth, close = "truncate"), "more die each year")
  yearly <- -expm1(-invented_table(4, starts)$mx)
  for (lines in list(
    c("age,qx", as_lines(c(starts[-21], "95+"), yearly)),
    c("age,Annual probability of death", as_lines(starts, yearly))
  )) {
    expect_warning(read_table_lines(lines, close = "truncate"), "single year")
  }
})

test_that("codes for age groups, and risks that are called rates, get a warning", {
  codes <- c("age,mx", as_lines(seq_along(starts), abridged$mx))
  expect_warning(read_table_lines(codes, close = "truncate"), "codes for age groups")
  risks <- c("age,Death rate", as_lines(c(starts[-21], "95+"), abridged$qx))
  expect_warning(read_table_lines(risks), "name it `qx`")
})

test_that("pages of the two sexes may take turns", {
  page <- function(title, table, rows) c(title, "age,qx", as_lines(age, table$qx)[rows])
  table <- read_table_lines(c(
    page("Males", men, 1:50), page("Females", women, 1:50),
    page("Males (continued)", men, 51:101), page("Females (continued)", women, 51:101)
  ))
  expect_identical(unique(expect_tables(table, men, women)$sex), c("male", "female"))
})

test_that("'Total' over the only numbers is no sex, and a column may say what they are not", {
  table <- read_table_lines(c("Hombres", "Edad,Total", as_lines(age, men$qx)))
  expect_identical(unique(expect_tables(table, men)$sex), "male")
  healthy <- c("Indicator,Age,Value", as_lines("Healthy life expectancy", age, 0.85 * men$ex))
  expect_refused(read_table_lines(healthy), "no column of mortality")
})

test_that("unlabelled columns pass for deaths and population only if nothing speaks against it", {
  people <- round(women$Lx * (1 + sin(age / 7) / 5))
  deaths <- round(people * women$mx)
  read <- function(...) read_table_lines(c("ika,a,b,c", as_lines(age, ...)))
  expect_tables(read(deaths, people, 1000 * deaths / people), women, within = 0.05)
  expect_refused(read(1000 * women$mx, women$dx, women$Tx), "no column of mortality")
  expect_refused(read(women$dx, people, 1000 * women$mx), "no column of mortality")
})

test_that("several years' deaths beside one year's population get a warning", {
  low <- invented_table(0.6)
  people <- round(low$Lx * (1 + sin(age / 7) / 5))
  lines <- c("age,Deaths 2019-2021,Population 2020", as_lines(age, 3 * people * low$mx, people))
  expect_warning(read_table_lines(lines), "per = 3")
  expect_tables(expect_no_warning(read_table_lines(lines, per = 3)), low)
})

test_that("columns that the user names need no remark", {
  file <- saved_text(c("age,qx,lx,ex", as_lines(age, women[part])))
  said <- testthat::capture_messages(read_life_table(file, columns = c(age = 1, qx = 2)))
  expect_no_match(said, "Took")
})

test_that("a table of very high mortality is not lost beside a milder one", {
  tables <- lapply(c(4, 1.5), invented_table, age = 0:80)
  rows <- as_lines(0:80, tables[[1]][c("qx", "ex")], tables[[2]][c("qx", "ex")])
  table <- read_table_lines(c(",Mies,,Nainen,", "ika,a,b,a,b", rows))
  expect_tables(table, tables[[1]], tables[[2]])
})

test_that("a lone rate that is out of line with its neighbours is pointed out", {
  table <- invented_table()
  for (times in c(10, 0.1)) {
    slipped <- replace(table$qx, 61, times * table$qx[61])
    expect_warning(read_table_lines(c("age,qx", as_lines(0:100, slipped))), "age 60 is out of line")
  }
  few <- replace(table$qx, 9:13, c(0, 0.00002, 0.0009, 0.00002, 0))
  expect_no_warning(read_table_lines(c("age,qx", as_lines(0:100, few))))
})

test_that("a population, months and row numbers do not pass in silence for a table's own", {
  table <- invented_table()
  expect_warning(read_table_lines(c("Age,Population", as_lines(0:100, table$lx))), "one cohort")
  expect_warning(read_table_lines(c("Age (months),qx", as_lines(0:100, table$qx))), "in months")
  numbered <- c("No,Umur,qx", as_lines(0:99, 1:100, table$qx[-1]))
  expect_warning(read_table_lines(numbered), "could be in column B")
  expect_no_warning(read_table_lines(c("No,Umur,qx", as_lines(1:101, 0:100, table$qx))))
  weekly <- c("Week,qx", as_lines(1:52, table$qx[1:52]))
  expect_refused(read_table_lines(weekly), "no column of ages")
})

test_that("a sex is not taken from words that only look like one, and its title is quoted", {
  table <- c("Age,qx", as_lines(invented_table()[c("age", "qx")]))
  titles <- c("Varones y mujeres", "Table du Y\u00e9men", "Antal \u00e5r man kan leva")
  for (title in titles) expect_null(read_table_lines(c(title, table))[["sex"]])
  expect_remark(read_life_table(saved_text("Women in 2031", table)), "\"female\" from \"Women in")
  groups <- paste0(rep(c("Varones,", "Mujeres,"), each = 101), table[-1])
  expect_null(read_table_lines(c("Mujeres con varones", "Grupo,Age,qx", groups))[["sex"]])
})

test_that("the Japanese word for qx is a death rate in vital statistics", {
  table <- invented_table()
  people <- round(7 * table$Lx * (1 + sin(table$age / 7) / 5))
  word <- "\u6b7b\u4ea1\u7387"
  counted <- as_lines(table$age, people, round(people * table$mx), table$mx)
  expect_tables(read_table_lines(c(paste0("age,a,b,", word), counted)), table)
  lone <- function(x, ..., ages = c(0:99, "100+")) {
    read_table_lines(c(paste0("age,", word), as_lines(ages, x)), ...)
  }
  expect_equal(lone(1000 * table$mx, per = 1000)$mx, table$mx)
  expect_equal(lone(table$qx)$qx, table$qx)
  expect_equal(lone(1000 * table$qx)$qx, table$qx)
  expect_equal(lone(1000 * table$qx[1:100], per = 1000, ages = 0:99)$qx[1:99], table$qx[1:99])
})

test_that("what a lone measure cannot show is said", {
  table <- invented_table()
  expect_remark(read_life_table(saved_text("Edad,Valor", as_lines(0:100, table$ex))), "healthy")
  many <- c("age,mx", as_lines(0:100, replace(table$mx, 1, 0.2)))
  expect_warning(read_table_lines(many), "so many infants")
  small <- replace(table$mx, c(7, 9, 20:22), c(0, 0, 0.0005, 0.003, 0.0005))
  expect_no_warning(read_table_lines(c("age,mx", as_lines(0:100, small))))
})
