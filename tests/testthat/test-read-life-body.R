# Invented tables in the kinds of layout that offices use.
men <- invented_table(1.6)
women <- invented_table()
age <- 0:100

test_that("a row of units is no key, and a period row is no data", {
  part <- c("lx", "qx", "Lx", "ex")
  table <- read_table_lines(c(
    "Table 1", ",Males,,,,Females,,,", ",lx,qx,Lx,ex,lx,qx,Lx,ex",
    "Age,no.,rate,no.,years,no.,rate,no.,years", "2022/24,,,,,,,,",
    as_lines(age, men[part], women[part])
  ))
  expect_tables(table, men, women)
  expect_identical(life_keys(table), "sex")
})

test_that("flags may follow each number, and ages may have words", {
  expect_tables(read_table_lines(c(
    ";m\u00e4nnlich;;;;weiblich;;;", ";a [q(x)];;b [e(x)];;a [q(x)];;b [e(x)];",
    as_lines(
      paste(age, "Jahre"), men$qx, "e", men$ex, "e", women$qx, "e", women$ex, "e", sep = ";"
    ),
    "_____", "1 Vorl\u00e4ufig"
  )), men, women)
})

test_that("two pages or two panels make one table", {
  labels <- c(0:99, "100 ou mais")
  rows <- as_lines(labels, 1000 * women$qx, women[c("dx", "lx", "ex")])
  header <- c("Idades,Probabilidades,Obitos,l ( X ),Expectativa", "(X),Q (X N),D (X N),,E(X)")
  table <- read_table_lines(c(
    "Brasil", header, rows[1:40], "", "Notas:", "Women are counted too", "Brasil", header,
    rows[-(1:40)]
  ))
  expect_tables(table, women)
  expect_equal(table$qx, women$qx)

  rows <- as_lines(women[c("age", "lx", "Lx", "px", "qx", "sx", "ex")])
  lines <- paste(
    c("x,a,b,c,d,e,f", rows[1:51]), c("x,a,b,c,d,e,f", rows[52:101], ",,,,,,"), sep = ",,"
  )
  expect_equal(read_table_lines(lines)$qx, women$qx)
  named <- read_table_lines(lines, columns = c(age = 1, qx = 5, age = 9, qx = 13))
  expect_equal(named$qx, women$qx)
})

test_that("headings that are not understood become `group`", {
  part <- function(x) data.frame(x$lx, 1e5 * x$qx, x$ex)
  rows <- as_lines(age, part(men), part(women), sep = ";")
  names <- "\u00c2ge x;S(x);Q(x, x+1);E(x);S(x);Q(x, x+1);E(x)"
  for (heading in c(";Masculin;;;F\u00e9minin;;", ";;Masculin;;;F\u00e9minin;")) {
    table <- expect_tables(read_table_lines(c(heading, names, rows)), men, women)
    expect_identical(unique(table$group), c("Masculin", "F\u00e9minin"))
  }
  fused <- paste0(c("elossa", "vaara", "odote"), rep(c(" (miehet)", " (naiset)"), each = 3))
  fused <- paste(c("ika", fused), collapse = ";")
  table <- expect_tables(read_table_lines(c(fused, rows)), men, women)
  expect_identical(unique(table$group), c("miehet", "naiset"))

  table <- expect_tables(read_table_lines(c(
    "\u00c5lder;Risktid;;D\u00f6dsrisker;;Kvarlevande;;\u00c5terst\u00e5ende;",
    ";Han;Hon;Han;Hon;Han;Hon;Han;Hon",
    as_lines(age, men$Lx, women$Lx, 1000 * men$qx, 1000 * women$qx, men$lx, women$lx, men$ex,
             women$ex, sep = ";")
  )), men, women)
  expect_identical(unique(table$group), c("Han", "Hon"))

  table <- read_table_lines(
    c(",Hommes,Femmes,Ensemble", "age,lx,lx,lx", as_lines(age, men$lx, women$lx, men$lx))
  )
  expect_identical(unique(table$sex), c("male", "female", "Ensemble"))
})

test_that("a column for each country is a table for each", {
  for (measure in c("qx", "lx", "ex")) {
    lines <- c(
      "Age,Utopia,Erewhon,New Atlantis", as_lines(age, men[measure], women[measure], men[measure])
    )
    table <- expect_tables(read_table_lines(lines), men, women, men, within = 0.05)
    expect_identical(unique(table$group), c("Utopia", "Erewhon", "New Atlantis"))
  }
})

test_that("a 0/1 column named for a sex gives the sex, and other codes are kept", {
  rows <- as_lines(age, rep(1:0, each = 101), rbind(men, women)[c("qx", "lx", "ex")])
  table <- expect_tables(read_table_lines(c("age,male,qx,lx,ex", rows)), men, women)
  expect_identical(unique(table$sex), c("male", "female"))
  expect_identical(unique(read_table_lines(c("age,female,a,b,c", rows))$sex), c("female", "male"))

  table <- read_table_lines(c(
    "P\u0142e\u0107,Wiek,Liczba,Zgony,Trwanie", "1,2,3,4,5",
    as_lines(rep(1:2, each = 101), age, rbind(men, women)[c("lx", "qx", "ex")])
  ))
  expect_tables(table, men, women)
  expect_identical(table[[life_keys(table)]], rep(c(1, 2), each = 101))
})

test_that("tables below one another take their keys from the text above them", {
  block <- function(title, x) c(title, "age,qx,ex", as_lines(x[c("age", "qx", "ex")]), "")
  read <- function(a, b) {
    expect_tables(read_table_lines(c("Report", block(a, men), block(b, women))), men, women)
  }
  expect_identical(unique(read("Males", "Total")$sex), c("male", "both"))
  expect_identical(unique(read(",Males,", ",Females,")$sex), c("male", "female"))
  expect_identical(unique(read("Table for 2030", "Table for 2031")$year), c(2030, 2031))
  expect_identical(unique(read("Norte", "Sul")$group), c("Norte", "Sul"))
  mixed <- read("Hombres", "Ambos sexos")
  expect_identical(life_keys(mixed), "group")

  other <- c(
    "age,qx,ex", as_lines(men[c("age", "qx", "ex")]), "age,mx,ex",
    as_lines(women[c("age", "mx", "ex")])
  )
  expect_tables(follow_refusal(saved_text(other), "line 103.*other headings"), men)
  expect_tables(read_table_lines(other, rows = 104:204), women)
})

test_that("a key may stand only in the first row of its table", {
  first <- c("North", rep("", 100), "South", rep("", 100))
  table <- read_table_lines(c("place,age,lx", as_lines(first, age, c(men$lx, women$lx))))
  expect_identical(table$place, rep(c("North", "South"), each = 101))
})

test_that("measures may run down the rows, in any words and any order", {
  long <- do.call(rbind, Map(function(sex, x) {
    data.frame(
      sex, age = paste(age, "a\u00f1os"), unit = rep(c("mil", "n", "n", "a"), each = 101),
      what = rep(c("Riesgo", "Supervivientes", "Defunciones", "Esperanza"), each = 101),
      period = 2031, value = c(1000 * x$qx, x$lx, x$dx, x$ex)
    )
  }, c("Hombres", "Mujeres"), list(men, women)))
  set.seed(1)
  for (rows in list(seq_len(nrow(long)), sample(nrow(long)))) {
    table <- read_table_lines(
      c("Sexo;Edad;Unidad;Funciones;Periodo;Total", as_lines(long[rows, ], sep = ";"))
    )
    expect_near(
      life_expectancy(table, 0, sex = c("male", "female")), c(men$ex[1], women$ex[1]), 0.02
    )
  }

  elements <- c(
    "Death probability between age x and x+1 (qx)",
    "Margin of error of the death probability (m.e.(qx))",
    "Life expectancy (in years) at age x (ex)", "Margin of error of the life expectancy (m.e.(ex))"
  )
  expect_tables(read_table_lines(c(
    "REF_DATE,GEO,Age group,Sex,Element,UOM_ID,VECTOR,VALUE,STATUS,DECIMALS",
    as_lines("2030/2032", "Utopia", rep(paste(age, "years"), each = 4), "Females", elements, 223,
             paste0("v", 1:404), c(rbind(women$qx, women$qx / 20, women$ex, 0.1)), "",
             c(5, 5, 2, 1))
  )), women)
})

test_that("measures may stand below one another, each under its title", {
  lines <- function(title, x) c(title, as_lines(age, men[x], women[x]))
  table <- read_table_lines(
    c("Et\u00e0,2030,2031", lines("Sopravviventi", "lx"), lines("Speranza", "ex"))
  )
  expect_tables(table, men, women)
  expect_identical(life_keys(table), "year")
})

test_that("Eurostat's joined keys, flags and sums are read", {
  codes <- c("Y_LT1", paste0("Y", 1:99), "Y_GE100", "Y_GE85")
  rows <- function(name, x) {
    values <- function(table) as_lines(c(table[[x]], table[[x]][86]))
    paste0("A,", name, ",T,", codes, ",UT\t: \t", values(men), " \t", values(women), " ep")
  }
  table <- read_table_lines(c(
    "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2029 \t2030 \t2031 ",
    sort(c(rows("PROBDEATH", "qx"), rows("LIFEXP", "ex"), rows("PYLIVED", "Lx")))
  ))
  expect_tables(table, men, women)
  expect_identical(unique(table$year), c(2030, 2031))
})

test_that("ages may run across", {
  across <- function(...) paste(c(...), collapse = ";")
  table <- read_table_lines(c(
    "Survivants", across("Ann\u00e9e", paste(age, "ans")), across(2030, men$lx),
    across(2031, women$lx),
    "Champ : Utopie"
  ))
  expect_tables(table, men, women)
  expect_identical(attr(table, "notes")$line, c(1L, 5L))
})

test_that("weeks and months before age 0 are set aside", {
  labels <- c("0\u9031", 1:4, "2\u6708", 3, 6, "0\u5e74", 1:99, "100\uff5e")
  rows <- rbind(women[rep(1, 8), ], women)[c("qx", "lx", "ex")]
  table <- read_table_lines(c("\u5e74\u9f62,a,b,c", as_lines(labels, rows)))
  expect_equal(table$qx, women$qx)
  expect_identical(attr(table, "notes")$line, 2:9)
})

test_that("first and last groups in unknown words are kept, and no row of numbers is lost", {
  short <- invented_table(age = c(0, 1, seq(5, 85, 5)))
  labels <- c("do 1 roku", "1-4", paste0(seq(5, 80, 5), "-", seq(9, 84, 5)), "85 ve daha fazla")
  read <- function(labels) {
    read_table_lines(c("vek,a,b,c", as_lines(labels, short[c("mx", "lx", "ex")])))
  }
  expect_tables(read(labels), short, within = 0.05)
  expect_refused(read(replace(labels, 1, "infants")), "line 2 .*needs an age")
  expect_refused(read(replace(labels, 19, "the rest")), "line 20 .*needs an age")
})

test_that("row numbers are not taken for ages", {
  rows <- function(first, table) c("n,umur,a,b", as_lines(first, table[c("age", "lx", "qx")]))
  expect_equal(read_table_lines(rows(1:101, women))$age, age)
  for (write in list(utils::write.csv, utils::write.table)) {
    file <- withr::local_tempfile()
    write(women[c("age", "qx", "lx")], file)
    expect_equal(suppressMessages(read_life_table(file))$age, age)
  }
  expect_refused(read_table_lines(rows(1:81, women[21:101, ])), "surely the ages")
  expect_refused(read_table_lines(rows(0:80, women[21:101, ])), "surely the ages")
})

test_that("a symbol or a word of a heading is not taken for a sex", {
  columns <- women[c("age", "lx", "qx", "mx", "Tx", "ex")]
  table <- read_table_lines(c("x,l,q,m,T,e", as_lines(columns)))
  expect_identical(life_keys(expect_tables(table, women)), character())
  table <- read_table_lines(c("For males", ",,,,Total,", "x,lx,qx,mx,Tx,ex", as_lines(columns)))
  expect_identical(unique(expect_tables(table, women)$sex), "male")

  lines <- c("age,weight,Male,Female", as_lines(age, 0.5 - age / 300, men$qx, women$qx))
  expect_tables(read_table_lines(lines), men, women)
})

test_that("two tables with nothing to tell them apart are not read as one", {
  lines <- c("vek,a,c,d,g", as_lines(age, men[c("qx", "ex")], women[c("qx", "ex")]))
  expect_refused(read_table_lines(lines), "same measure twice")
})

test_that("an age may stand only in the first of its rows, and totals are set aside", {
  rows <- as_lines(c(rbind(age, "")), c("Male", "Female"), c(rbind(men$lx, women$lx)))
  table <- expect_tables(read_table_lines(c("age,sex,lx", "Total,Male,5", rows)), men, women)
  expect_identical(attr(table, "notes")$kind, "total")
})

test_that("row numbers that run past any age are no ages, and no row below the ages is a note", {
  rows <- as_lines(0:201, 10000 + 100 * age, rbind(men, women)[c("qx", "lx", "ex")])
  expect_refused(read_table_lines(c("ID,code,qx,lx,ex", rows)), "no column of ages")
  rows <- as_lines(c(0:97, "a", "b", "c"), women[c("qx", "lx")])
  expect_refused(read_table_lines(c("age,qx,lx", rows)), "lines 100, 101, 102 .*needs an age")
})

test_that("a column of the ages' intervals is no second panel", {
  short <- invented_table(age = c(0, 1, seq(5, 85, 5)))
  rows <- as_lines(short$age, c(diff(short$age), -1), short[c("mx", "lx", "ex")])
  table <- read_table_lines(c("Age (x),Age interval (n),mx,lx,ex", rows))
  expect_tables(table, short, within = 0.05)
})

test_that("tens of years may run down the side, and single years across the top", {
  rows <- as_lines(seq(0, 90, 10), matrix(women$ex[1:100], 10, byrow = TRUE))
  table <- read_table_lines(c("Life expectancy", paste(c("Age", 0:9), collapse = ","), rows))
  expect_equal(table$ex[order(table$age)], women$ex[1:100])
})

test_that("each age may have a line of its own, above its measures", {
  stairs <- function(sex, x) {
    c(sex, rbind(paste0(",", age), as_lines(",,Levende", x$lx), as_lines(",,Tid", x$ex)))
  }
  table <- read_table_lines(c(",,,2031", stairs("Men", men), stairs("Women", women)))
  expect_identical(unique(expect_tables(table, men, women)$sex), c("male", "female"))
})

test_that("survivors that start from 100,000 show which mark is for thousands", {
  for (mark in c(",", ".")) {
    lives <- sub(" ", mark, formatC(men$lx, format = "d", big.mark = " "))
    file <- saved_text("age;lx", paste0(age, ";", lives))
    expect_tables(expect_remark(read_life_table(file), "was read as 100000"), men)
  }
})

test_that("tables that take turns all keep a last group in unknown words", {
  labels <- rep(c(0:99, "100 og derover"), each = 2)
  rows <- as_lines(c("Han", "Hun"), labels, c(rbind(men$mx, women$mx)))
  expect_identical(nrow(read_table_lines(c("kon,alder,mx", rows))), 202L)
})
