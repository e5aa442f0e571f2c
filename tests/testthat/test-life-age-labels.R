test_that("age labels give their first and last age", {
  cases <- list(
    list(c("40", "040", "40.0", "40 years", "Age 40", "40 jaar", "Y40", "40\u6b73"), 40, 40),
    list(c("1-4", " 1 - 4  years", "1\u20134", "1 to 4", "AGE1-4", "Y1-4", "01-04"), 1, 4),
    list(c("<1 year", " &lt;1 year", "Under 1", "AGELT1", "Y_LT1", "less than 1 yr"), 0, 0),
    list(c("under 30", "30\u6b73\u672a\u6e80"), 0, 29),
    list(c("85+", "85+ years", "85 and over", "85 years or older", "AGE85PLUS", "Y_GE85"), 85, Inf),
    list(c("85 jaar of ouder", "\u226585", "over 84", "\uff18\uff15\u6b73\u4ee5\u4e0a"), 85, Inf),
    list(
      c("1 Jahr", "1 rok", "1\uc138", "1 \u0433\u043e\u0434", "1 \u0935\u0930\u094d\u0937"), 1, 1
    ),
    list(c("De 5 a 9 a\u00f1os", "5-9 lat", "5\uc138-9\uc138", "5 bis unter 10 Jahre"), 5, 9),
    list(c("1-<5", "1 to <5 years", "1 - under 5", "1 to less than 5"), 1, 4),
    list(c("80 ou mais", "80 y m\u00e1s a\u00f1os", "80 lat i wi\u0119cej", "80+ tahun"), 80, Inf),
    list(c("80\uc138 \uc774\uc0c1", "80 anni e pi\u00f9", "80 anos ou mais"), 80, Inf),
    list(c("2 Wochen", "6\u6708", "4 Jan", "04-Jan", "1 Provisional figure"), NA_real_, NA_real_),
    list(c("Total", "", NA, "4-1", "1.5", "-3", "2027-01-04", "3 months"), NA_real_, NA_real_)
  )
  for (case in cases) {
    n <- length(case[[1]])
    expected <- list(first = rep(case[[2]], n), last = rep(case[[3]], n))
    expect_identical(parse_age_labels(case[[1]]), expected)
  }
  expect_identical(parse_age_labels(character()), list(first = numeric(), last = numeric()))
})

test_that("a label in two languages is read in the first", {
  ages <- parse_age_labels(c("0 year / 0 an", "110 years and over / 110 ans et plus", "3M"))
  expect_identical(ages, list(first = c(0, 110, NA), last = c(0, Inf, NA)))
})

test_that("the intervals of cut() are read where whole and exact ages leave no doubt", {
  expected <- list(first = c(0, 1, 5, 10), last = c(0, 4, 9, Inf))
  labels <- function(breaks, ...) levels(cut(0, breaks, ...))
  expect_identical(parse_age_labels(labels(c(0, 1, 5, 10, Inf), right = FALSE)), expected)
  expect_identical(parse_age_labels(labels(c(-Inf, 0, 4, 9, Inf))), expected)
  expect_identical(parse_age_labels(c("[0, 1)", "[1;5[", "[5,9]", "[10,Inf]")), expected)
  expect_true(all(is.na(parse_age_labels(labels(c(0, 5, 10, Inf)))$first)))

  rates <- data.frame(age = cut(c(0, 5, 10), c(0, 5, 10, Inf), right = FALSE), mx = 1:3 / 10)
  expect_equal(life_table(rates), life_table(transform(rates, age = c("0-4", "5-9", "10+"))))
})
