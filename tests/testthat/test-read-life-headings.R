# Which table is whose, under invented headings.
men <- invented_table(1.6)
women <- invented_table()
everyone <- invented_table(1.3)
age <- 0:100
part <- c("qx", "lx", "ex")

test_that("M is not taken for male beside a letter that may be", {
  rows <- as_lines(age, men[part], women[part])
  for (codes in list(c("H", "M"), c("V", "M"), c("F", "N"))) {
    stacked <- as_lines(rep(codes, each = 101), age, rbind(men, women)[part])
    table <- expect_tables(read_table_lines(c("sexo,edad,qx,lx,ex", stacked)), men, women)
    expect_identical(unique(table$sex), codes)
    heading <- c(paste0(",", codes[1], ",,,", codes[2], ",,"), "edad,qx,lx,ex,qx,lx,ex")
    table <- expect_tables(read_table_lines(c(heading, rows)), men, women)
    expect_identical(unique(table$group), codes)
  }
  table <- read_table_lines(c(",M,,,F,,", "x,qx,lx,ex,qx,lx,ex", rows))
  expect_identical(unique(expect_tables(table, men, women)$sex), c("male", "female"))
})

test_that("names that join a measure and a group give every table", {
  rows <- as_lines(age, men[part], women[part], everyone[part])
  sets <- list(
    list(c("Males", "Females", "Total"), part, c("male", "female", "both")),
    list(c("Hombres", "Mujeres", "Ambos sexos"), part, c("male", "female", "Ambos sexos")),
    list(c("Han", "Hun", "I alt"), c("Risiko for dod", "Antal i live", "Levetid"), NULL)
  )
  for (set in sets) {
    for (form in c("%s %s", "%s (%s)", "%2$s_%1$s")) {
      names <- paste(c("age", sprintf(form, set[[2]], rep(set[[1]], each = 3))), collapse = ",")
      table <- expect_tables(read_table_lines(c(names, rows)), men, women, everyone)
      expect_identical(unique(table[[life_keys(table)]]), set[[3]] %||% set[[1]])
    }
  }
})

test_that("a third heading beside the sexes is a table only if its numbers are like theirs", {
  table <- read_table_lines(c(
    "age,lx,,,ex,,", ",Male,Female,Alle,Male,Female,Alle",
    as_lines(age, men$lx, women$lx, everyone$lx, men$ex, women$ex, everyone$ex)
  ))
  expect_identical(unique(expect_tables(table, men, women, everyone)$sex)[3], "Alle")
  gap <- c("age,Male,Female,Difference", as_lines(age, men$ex, women$ex, women$ex - men$ex))
  expect_tables(read_table_lines(gap), men, women)
})

test_that("a sex that the text only mentions is no key", {
  for (text in list(c("Table for females", "For males see table 2"), "Isle of Man")) {
    table <- read_table_lines(c(text, "age,qx,lx,ex", as_lines(age, women[part])))
    expect_identical(life_keys(expect_tables(table, women)), character())
  }
})

test_that("one noisy column does not hide that headings repeat", {
  table <- read_table_lines(c(
    ",Han,,,,Hun,,,", "alder,a,b,c,d,a,b,c,d",
    as_lines(age, men[part], 1 + age / 100, women[part], 1.5 + sin(age) / 2)
  ))
  expect_identical(unique(expect_tables(table, men, women)$group), c("Han", "Hun"))
})

test_that("a unit of years is no year, and years lived in an interval are no life expectancy", {
  short <- invented_table(age = seq(0, 95, 5))
  within <- c(1.3, rep(2.5, 19))
  lines <- c("umur,a,b", ",no.,years", as_lines(short[c("age", "lx")], within))
  table <- suppressWarnings(read_table_lines(lines), "lifeyears_guessed_closing")
  expect_identical(life_keys(expect_tables(table, short, within = 0.2)), character())
  table <- read_table_lines(c("age,a,b,c", ",no.,years,years", as_lines(age, men$lx, 0.5, men$ex)))
  expect_identical(life_keys(expect_tables(table, men)), character())
})

test_that("years lived and years left are not deaths and population", {
  for (other in c("Lx", "dx")) {
    lines <- c("umur,a,b", as_lines(men[c("age", other, "Tx")]))
    expect_refused(read_table_lines(lines), "no column of mortality")
  }
  limits <- c("age,low,ex,high", as_lines(age, 0.99 * men$ex, men$ex, 1.01 * men$ex))
  expect_equal(read_table_lines(limits)$ex, men$ex)
  long <- as_lines(age, rep(c("Obitos", "Pessoas"), each = 101), c(men$dx, men$Lx))
  expect_tables(read_table_lines(c("idade,tipo,n", long)), men, within = 0.05)
})

test_that("rates on the wrong scale do not pass in silence", {
  percent <- c("age,qx", as_lines(0:50, 100 * women$qx[1:51]))
  expect_warning(read_table_lines(percent, close = "truncate"), "set `per`")
  expect_equal(read_table_lines(percent, close = "truncate", per = 100)$qx, women$qx[1:51])
  file <- saved_text("age,qx", as_lines(age, women$qx))
  table <- follow_refusal(file, "wrong scale", per = 1000, close = "truncate")
  expect_equal(table$qx, women$qx)
})

test_that("ages may have footnote marks, Arabic digits, and unknown words in a later panel", {
  read <- function(labels) read_table_lines(c("age,qx,lx,ex", as_lines(labels, men[part])))$age
  expect_equal(read(c("0 1)", "1\u00b2", 2:99, "100+ (a)")), age)
  expect_equal(read(vapply(age, function(x) intToUtf8(utf8ToInt(paste(x)) + 0x630), "")), age)
  rows <- c(as_lines(c(0:99, "100 \u00e5r og derover"), men[part]), ",,,")
  panels <- paste(c("x,a,b,c", rows[1:51]), c("x,a,b,c", rows[52:102]), sep = ",")
  expect_equal(read_table_lines(panels)$qx, men$qx)
})

test_that("a workbook's ages may run across", {
  skip_if_not_installed("readxl")
  short <- invented_table(age = seq(0, 95, 5))
  file <- write_workbook(list(A = list(c("Sex", as.list(short$age)), c("Men", as.list(short$ex)))))
  expect_equal(suppressMessages(read_life_table(file))$ex, short$ex)
})

test_that("a lone M is male only under a heading that leaves no doubt", {
  read <- function(name) {
    read_table_lines(c(paste0(name, ",age,qx,lx,ex"), as_lines("M", age, women[part])))
  }
  expect_identical(unique(read("sexo")$sex), "M")
  expect_identical(unique(read("sex")$sex), "male")
  expect_identical(life_keys(read("codigo")), character())
  rows <- as_lines(age, women[part], everyone[part])
  table <- read_table_lines(c(",M,,,T,,", "x,qx,lx,ex,qx,lx,ex", rows))
  expect_identical(unique(table$group), c("M", "T"))
})

test_that("a group may stand in brackets between a measure and its unit", {
  names <- sprintf(rep(c("Umur(%s) (tahun)", "Peluang(%s)"), each = 2), c("pria", "wanita"))
  rows <- as_lines(age, men$ex, women$ex, men$qx, women$qx)
  table <- read_table_lines(c(paste(c("x", names), collapse = ","), rows))
  expect_identical(unique(expect_tables(table, men, women)$group), c("pria", "wanita"))
})

test_that("titles side by side head their own columns, and no others", {
  men <- invented_table(1.6)
  women <- invented_table()
  panels <- c("Age,qx,,Age,qx", as_lines(0:100, women$qx, "", 0:100, men$qx))
  table <- read_table_lines(c("Females,,,Males,", "Source: invented,,,,", "", panels))
  expect_equal(split(table$qx, table$sex), list(female = women$qx, male = men$qx))

  lines <- c("Tafel A,,,Tafel Unisex", "", "age,qx,,qu", as_lines(0:100, men$qx, "", women$qx))
  expect_null(suppressWarnings(read_table_lines(lines))[["sex"]])
  lines <- c("age,Trend M,Trend F,qx", as_lines(0:100, 0.02, 0.03, men$qx))
  expect_null(read_table_lines(lines)[["sex"]])
})

test_that("a year in only some headings is part of a group's name", {
  tables <- lapply(c(1, 1.3, 1.6), invented_table)
  lines <- c("age,Old,New,Cohort 1950", as_lines(0:100, lapply(tables, `[[`, "qx")))
  table <- read_table_lines(lines, mortality = "qx")
  expect_identical(unique(table$group), c("Old", "New", "Cohort 1950"))
  expect_tables(table, tables[[1]], tables[[2]], tables[[3]])
})

test_that("a plain qx beside those of the sexes takes neither away", {
  men <- invented_table(1.6)
  women <- invented_table()
  own <- c("qx", "ex")
  rows <- as_lines(0:100, men[own], women[own], invented_table(1.3)[own])
  file <- saved_text("age,qx_male,ex_male,qx_female,ex_female,qx,ex", rows)
  expect_tables(follow_refusal(file, "qx = \"B\""), men)
  lines <- c("age,Male qx,ex,Female qx,ex", as_lines(0:100, men[own], women[own]))
  expect_tables(read_table_lines(lines), men, women)
})

test_that("the sex of one title does not pass to a table of persons", {
  rows <- c("age,qx", as_lines(invented_table()[c("age", "qx")]))
  table <- read_table_lines(c("Males 2019", rows, "Persons 2020", rows))
  expect_identical(unique(table$sex), c("male", "both"))
})
