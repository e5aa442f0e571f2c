read_column <- function(..., decimal = NULL) {
  read_quietly(saved_text("name\tx", paste0("A\t", c(...))), decimal = decimal)$x
}

test_that("a code that looks like an exponent is no number", {
  expect_identical(read_lines("code,cost", "E11,1", "E14,2", "7,3")$code, c("E11", "E14", "7"))
  expect_false(any(is_number_text(c("E11", "$E5"))))
})

test_that("numbers are read as people write them", {
  expect_identical(
    read_column(
      "1,200.5", "1 200.5", "1'200.5", "1.2005e3", "+1200.5", "$1,200.50", "$ 1200.5",
      "\uff11\uff0c\uff12\uff10\uff10\uff0e\uff15"
    ),
    rep(1200.5, 8)
  )
  expect_identical(
    read_column("1.200,5", "1\u202f200,50 \u20ac", "\u20ac1200,5", "1.200,-"),
    c(1200.5, 1200.5, 1200.5, 1200)
  )
  expect_identical(
    read_column("(300)", "($300.00)", "$(300)", "-$300", "$-300", "300-", "\u2212300", "\u25b2300"),
    rep(-300, 8)
  )
  expect_identical(read_column(" $ 1,200.50 ", " $ -   ", " $ (3.00)"), c(1200.5, 0, -3))
  expect_identical(read_column("2,50 \u20ac", " -   \u20ac"), c(2.5, 0))
  expect_identical(read_column("7%", "12.5 %", "(3%)", "0"), c(0.07, 0.125, -0.03, 0))
  expect_identical(read_column("12,34,567", "1,234,567"), c(1234567, 1234567))
  expect_identical(read_column("USD 5", "Inf", "-inf"), c(5, Inf, -Inf))
})

test_that("what only looks like a number stays text", {
  cells <- c("1,20,0", "1.2.3", "--3", "(-3)", "0x1F", "1e", "$", "5%%", "1 2", "12 years", "1d3")
  expect_false(any(is_number_text(cells)))
})

test_that("formatted numbers come back in every style", {
  withr::local_seed(3)
  x <- round(stats::rnorm(200) * 10^stats::runif(200, 0, 9), 2)
  for (marks in list(c(",", "."), c(".", ","), c(" ", ","), c("'", "."))) {
    cells <- formatC(abs(x), format = "f", digits = 2, big.mark = marks[1], decimal.mark = marks[2])
    expect_equal(read_column(ifelse(x < 0, paste0("(", cells, ")"), cells)), x, tolerance = 1e-15)
  }
})

test_that("an ambiguous column is settled by evidence or by `decimal`, never in silence", {
  expect_refused(read_column("1,200", "300"), "\"x\" is ambiguous.*line 2.*1200 or 1.2.*decimal")
  expect_identical(read_column("1,200", decimal = "."), 1200)
  expect_identical(read_column("1,200", decimal = ","), 1.2)
  expect_identical(read_column("1,200", "2,5"), c(1.2, 2.5))
  expect_identical(read_column("1,200", "2.5"), c(1200, 2.5))
  expect_identical(read_column("1,200", "0,200"), c(1.2, 0.2))

  expect_refused(read_lines("name;cost", "A;1.200"), "decimal")
  expect_refused(read_lines("a;b;c", "1,200;2,5;2.5"), "decimal")
  expect_identical(expect_silent(read_data(saved_text("name,cost", "A,1.200")))$cost, 1.2)
  settled <- function(...) expect_remark(read_data(saved_text(...)), "ambiguous.*`decimal`")$cost
  expect_identical(settled("cost;effect", "1.200;2,5"), 1200)
  expect_identical(settled("cost,effect", '"1,200",2.5'), 1200)
  expect_identical(settled("cost;effect", "\u00a31,200;2"), 1200)
  expect_identical(settled("cost\teffect", "1.200\t2"), 1.2)
})

test_that("mixed marks and units stay text", {
  expect_identical(read_column("1.5", "2.5", "3,5"), c("1.5", "2.5", "3,5"))
  expect_identical(read_column("$5", "\u20ac6", "7"), c("5", "\u20ac6", "7"))
  expect_identical(read_column("5%", "7"), c("5%", "7"))
})
