test_that("separators and line ends make no difference", {
  expected <- data.frame(name = c("A", "B"), cost = c(1.5, 2), effect = c(3, 4))
  lines <- c("name,cost,effect", "A,1.5,3", "B,2,4")
  for (separator in c(",", ";", "\t", "|", "   ", ", ")) {
    expect_identical(expect_silent(read_data(saved_text(gsub(",", separator, lines)))), expected)
  }
  for (end in c("\n", "\r", "\r\r\n", ",\n")) {
    expect_identical(expect_silent(read_data(saved_text(lines, end = end))), expected)
  }
  expect_identical(read_lines("sep=;", gsub(",", ";", lines)), expected)
  expect_identical(read_quietly(saved_text(paste(lines, collapse = "\n"), end = "")), expected)
})

test_that("other marks in cells and titles do not pass for the separator", {
  expect_identical(
    read_lines("Costs, by name", "North, 2027", "name;cost", "A;1,5", "B;2,5")$cost, c(1.5, 2.5)
  )
  expect_identical(read_lines("cost,sets", "1,s1;s2", "2,s3;s4")$sets, c("s1;s2", "s3;s4"))
  expect_identical(read_lines("unit cost", "1,5", "2,25")$`unit cost`, c(1.5, 2.25))
  expect_identical(read_lines("name", "Hip, left", "Drug 1")$name, c("Hip, left", "Drug 1"))
  expect_named(read_quietly(saved_text("a;b|c", "x;y|2"), separator = "|"), c("a;b", "c"))
})

test_that("what write.table() writes comes back as it was", {
  withr::local_seed(2)
  pieces <- c("a", "b c", ",", ";", "\t", "\"", "\n", "\\", "'", "#", "|")
  for (separator in rep(c(",", ";", "\t"), 5)) {
    words <- replicate(6, paste(c("x", sample(pieces, 3, TRUE), "y"), collapse = ""))
    data <- data.frame(name = words, cost = round(stats::rnorm(6, 0, 1e4), 2), label = rev(words))
    file <- tempfile()
    utils::write.table(
      data, file,
      sep = separator, dec = if (separator == ";") "," else ".", qmethod = "double",
      row.names = FALSE
    )
    expect_equal(read_data(file), data)
  }
})

test_that("quotes that are not round a field are kept, and an open one is reported", {
  expect_identical(
    read_lines("name,cost", '5" nail,1', '"Big" pill,2', '="007",3')$name,
    c('5" nail', '"Big" pill', "007")
  )
  expect_refused(read_lines("name,cost", '"A', 'a",1', '"B,2', "C,3"), "line 4 .*never closed")
})

test_that("a line with too many fields is refused wherever it is", {
  rows <- rep("A,1,2", 500)
  expect_refused(
    read_lines("name,cost,effect", rows, "B,1,200,2", rows), "Line 502 .*4 fields.*has 3"
  )
  expect_refused(read_lines("name,cost,effect", "A,1,2", "B,1,200,"), "Line 3")
  expect_refused(read_lines("age qx lx", "0 0.1 10", "1 9", "2 0.3 8"), "Line 3")
  short <- saved_text("name,cost,effect", "A,1", "B,2,3")
  expect_identical(expect_remark(read_data(short), "few fields on line 2")$effect, c(NA, 3))
})

test_that("numbers stored from the middle of a long file read as their text would", {
  skip_on_cran()
  withr::local_seed(3)
  n <- 2400
  kinds <- list(
    function() as.character(sample(-500:500, n, TRUE)),
    function() sprintf("%.17g", stats::rnorm(n) * 10^sample(-8:20, n, TRUE)),
    function() sprintf("%.3f", stats::runif(n, 1, 900)),
    function() sprintf("%.2f", stats::runif(n)),
    function() replace(character(n), 1100:1300, 1100:1300)
  )
  odd <- c("", "NA", "007", "1,5", "n/a", "word", "1234567890123456", "$5", "0.5", "5.", "-", "1e3")
  outcome <- function(file, ...) {
    tryCatch(suppressMessages(read_data(file, ...)), lifeyears_error = conditionMessage)
  }
  for (trial in 1:25) {
    columns <- lapply(sample(kinds, 3, TRUE), function(draw) {
      replace(draw(), sample(c(5, 1200, 1201, n), sample(0:1, 1)), sample(odd, 1))
    })
    total <- if (trial %% 5 == 0) paste0("Total;", sum(1:n), ";;;")
    lines <- c("id;k;a;b;c", do.call(paste, c(list("x", 1:n), columns, sep = ";")), total)
    file <- saved_text(if (trial %% 2) lines else chartr(";", "\t", lines))
    text <- if (trial %% 3 == 0) "a"
    # A number among `na` turns the storing off.
    expect_identical(outcome(file, text = text), outcome(file, text = text, na = c("NA", "-98765")))
  }
})
