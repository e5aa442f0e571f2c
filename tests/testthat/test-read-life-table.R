# One invented pair of tables, written out in each publisher's layout.
men <- c(0.1, 0.2, 0.4)
women <- c(0.05, 0.1, 0.25)

# These tables are too short to close well, so the guess is accepted.
read_short <- function(lines, ..., close = "constant_hazard") {
  read_table_lines(lines, ..., close = close)
}

# Survivors fall linearly within a year, and the last age's rate goes on for ever.
expectancy_by_hand <- function(qx) {
  alive <- cumprod(c(1, 1 - qx[1:2]))
  sum(alive[1:2] * (1 - qx[1:2] / 2)) + alive[3] * (1 - qx[3] / 2) / qx[3]
}

printed_ex <- function(qx) {
  back <- function(q, later) 1 - q / 2 + (1 - q) * later
  round(Reduce(back, qx[1:2], 1 / qx[3] - 0.5, right = TRUE, accumulate = TRUE), 2)
}

expect_both_sexes <- function(table, ..., age = 0) {
  expect_equal(
    life_expectancy(table, age, sex = c("male", "female"), ...),
    c(expectancy_by_hand(men), expectancy_by_hand(women))
  )
}

test_that("the ONS workbook has the sexes side by side, after a cover sheet", {
  skip_if_not_installed("readxl")
  period <- function(men, women) {
    c(list(
      list("Life tables for males and females, 2031-2033"),
      list("Life tables, Males", NA, NA, NA, "Life tables, Females"),
      list("age", "qx", "ex", NA, "age", "qx", "ex")
    ), Map(list, 0:2, men, printed_ex(men), NA, 0:2, women, printed_ex(women)))
  }
  file <- write_workbook(list(
    Contents = list(list("table", "page"), list("qx", 1), list("Notes"), list("Contact")),
    "2031-2033" = period(men, women), "2030-2032" = period(women, men)
  ))
  table <- expect_remark(read_life_table(file), "Read sheet \"2031-2033\"")
  expect_both_sexes(table)
  expect_identical(life_keys(table), "sex")
  expect_identical(table$published_ex, c(printed_ex(men), printed_ex(women)))
  expect_identical(attr(table, "notes")$line, 1:2)
  earlier <- suppressMessages(read_life_table(file, "2030-2032", close = "truncate"))
  expect_equal(earlier$qx, c(women, men))
})

test_that("Human Mortality Database text has the sex in its title", {
  rates <- c(men, women) / (1 - c(men, women) / 2)
  table <- read_short(c(
    "Utopia, Total Population, Life tables (period 1x1), Females\tLast modified: 1 May 2034;  v6",
    "", "  Year     Age      mx      qx    lx    Lx",
    sprintf(
      "  %d  %5s  %.15f  %.5f  %g  95", rep(2031:2032, each = 3), c("108", "109", "110+"), rates,
      c(men[1:2], 1, women[1:2], 1), c(100, 90, 72, 100, 95, 85.5)
    )
  ))
  expect_equal(
    life_expectancy(table, 108, year = 2031:2032),
    c(expectancy_by_hand(men), expectancy_by_hand(women))
  )
  expect_identical(unique(table$sex), "female")
  expect_identical(table$Lx, rep(95, 6))

  table <- read_short(c(
    "Utopia, Death rates (period 1x1)", "", "Year Age Female Male Total",
    sprintf("2031 %s %.15f %.15f 0.3", c("0", "1", "2+"), rates[4:6], rates[1:3])
  ))
  expect_both_sexes(table, year = 2031)
})

test_that("the SSA's three layouts are read", {
  table <- read_short(c(
    "Life table functions at 2 percent interest", "Males", ",,,,o,..",
    "Year,x,q(x),l(x),e(x),D(x),M(x)",
    as_lines(2031, 0:2, men, c(100, 90, 72), printed_ex(men), 7, 8)
  ))
  expect_equal(life_expectancy(table, 0, sex = "male", year = 2031), expectancy_by_hand(men))
  expect_identical(table[["M(x)"]], rep(8, 3))

  lives <- function(thousands) sprintf('"%g,000"', thousands)
  expect_both_sexes(read_short(c(
    "Exact age,Male,,Female,",
    ",Death probability a,Number of lives b,Death probability a,Number of lives b",
    as_lines(0:2, men, lives(c(100, 90, 72)), women, lives(c(100, 95, 86)))
  ), decimal = "."))

  table <- read_short(c(
    "Female probabilities of death", paste(c("Year", 0:11), collapse = ","),
    paste0(2031:2032, c(strrep(",0.1", 12), strrep(",0.2", 12)))
  ), close = "truncate")
  expect_equal(table$qx, rep(c(0.1, 0.2), each = 12))
  expect_equal(table$age, rep(0:11, 2))
  expect_equal(table$year, rep(2031:2032, each = 12))
})

test_that("WHO's layouts have a row for each measure and age group", {
  ages <- c(" &lt;1 year", " 1-4 years", " 5-9  years", " 10+ years")
  measures <- rep(each = 4, c(
    "nMx - age-specific death rate between ages x and x+n",
    "nqx - probability of dying between ages x and x+n"
  ))
  values <- c(0.05, 0.01, 0.02, 0.1, 0.04, 0.03, 0.09, 1)
  halved <- c(values[1:7] / 2, 1)
  wide <- read_short(c(
    '"","","2031","2031","2030","2030"',
    '"Indicator","Age Group"," Both sexes"," Male","Male","Female"',
    paste(measures, ages, values, halved, values, halved, sep = ",")
  ))
  expect_identical(wide$year, rep(c(2031, 2030), each = 8))
  expect_identical(wide$sex, rep(c("both", "male", "male", "female"), each = 4))
  expect_equal(wide$qx, rep(c(values[5:8], halved[5:8]), 2))
  expect_equal(wide$width[1:4], c(1, 4, 5, Inf))
  expect_equal(life_expectancy(wide, 10, year = 2031, sex = c("both", "male")), c(10, 20))

  long <- read_short(c(
    "Indicator,Location,Period,Dim1,Dim2,FactValueNumeric,Value",
    paste(measures, "North", 2031, "MLE", ages, values, round(values, 1), sep = ","),
    paste(measures, "South", 2031, "MLE", ages, halved, round(halved, 1), sep = ",")
  ))
  expect_equal(long$qx, wide$qx[1:8])
  expect_setequal(life_keys(long), c("year", "sex", "Location"))
})

test_that("Statistics Netherlands names the measure and the sex in headings", {
  table <- read_short(c(
    '"Levensverwachting; geslacht, leeftijd"', '""', '"";"Geslacht";"Totaal mannen en vrouwen"',
    '"";"Onderwerp";"Sterftekans"', '"Leeftijd (op 31 december)";"Perioden";"kans"',
    paste0(c("97 jaar", "98 jaar", "99 jaar of ouder"), ";2031 tot 2036;0,", men * 10),
    '"Bron: verzonnen"'
  ))
  expect_equal(life_expectancy(table, 97, sex = "both"), expectancy_by_hand(men))

  expect_both_sexes(read_short(c(
    ";Geslacht;Mannen;Vrouwen", ";Onderwerp;Sterftekans;Sterftekans", "Leeftijd;Perioden;kans;kans",
    paste(0:2, 2031, men, women, sep = ";")
  )))
})

test_that("home-made layouts are read", {
  expect_both_sexes(read_short(c("age,qx_male,qx_female", paste(0:2, men, women, sep = ","))))
  expect_both_sexes(read_short(c(
    "Gender,Age,QX",
    paste(rep(c("M", "F"), each = 3), c("0-1", "1-2", "2+"), c(men, women), sep = ",")
  )))
  expect_both_sexes(read_short(c(
    "Men", "age,qx", paste0(0:2, ",", men), "", "Women", "age,qx", paste0(0:2, ",", women)
  )))
  bare <- c("age,men,women", paste(0:2, men, women, sep = ","))
  expect_refused(read_short(bare), "Set `mortality`")
  expect_both_sexes(read_short(bare, mortality = "qx"))

  ending <- read_short(c("age,qx,ex", "80-84,0.3,8", "85+,,6"))
  expect_equal(life_expectancy(ending, 85), 6)
  survivors <- read_short(c(",North,South", "age,lx,lx", "0,10,10", "1,9,8", "2,5,4"))
  expect_equal(survivors$qx[c(1, 4)], c(0.1, 0.2))

  places <- read_short(c(",North,South", "age,qx,qx", "0,0.1,0.2", "1,0.3,0.4", "2,,0.5"))
  expect_identical(places$group, rep(c("North", "South"), 2:3))
  expect_identical(attr(places, "notes")$kind, c("heading", "blank age"))
})

test_that("faults are reported with their line in the file", {
  refused <- function(rows, pattern) {
    expect_refused(read_short(c("Title", "age,qx", rows)), pattern)
  }
  refused(c("0,0.1", "1,No data", "2,0.3"), "line 4 of the file.*No data")
  refused(c("0,0.1", "1,", "2,0.3"), "line 4 of the file.*missing")
  refused(c("0,0.1", "1,12", "2,0.3"), "line 4 of the file.*at most 1\\. . Column")
  refused(c("0,0.1", "1-4,0.1", "10-14,0.1"), "line 5 of the file.*gap")
  refused(c("0,0.1", "04-Jan,0.1", "5-9,0.1"), "line 4 of the file.*into a date")
  expect_refused(
    read_short(c("sex,age,qx", paste0(c("mael", "male", "male", "male"), ",", 0:3, ",0.1"))),
    "line 2 of the file.*one age for sex = \"mael\""
  )
  expect_refused(read_short(c("name,cost", "A,1")), "no column of ages")
  expect_refused(read_short(c("age,qx,qx", "0,0.1,0.2")), "same measure twice")
  expect_refused(read_short(c("age,qx", "0,0.1"), mortality = "lx"), "has no lx")
  expect_refused(read_short(c("age,qx", "0,0.1"), close = "open"), "`close`")
})
