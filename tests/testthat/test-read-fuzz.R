# Seeded mutations of sound input must give a result or a lifeyears_error: no other error, and no
# warning but the package's own.

scraps <- c(
  ",", ";", "\t", " ", "\"", "\n", "\n\n", "-", "+", ".", "0", "1", "9", "e", "e999", "%", "(", ")",
  "{", "}", "\\", "<", "NA", "Inf", "$", "\u00a0", "\uff15", "\u6b73", "\u0301", "age", "qx", "ex",
  "Total", "Males", "2031", "Column1"
)

mutate_text <- function(text) {
  at <- sample(nchar(text) + 1, 1) - 1
  paste0(substr(text, 1, at), sample(c("", scraps), 1), substring(text, at + sample(1:3, 1)))
}

mutate_lines <- function(lines) {
  i <- if (stats::runif(1) < 0.5) sample(min(4, length(lines)), 1) else sample(length(lines), 1)
  fields <- strsplit(lines, "[,;]")
  j <- sample(max(lengths(fields), 1), 1)
  each_line <- function(change) vapply(fields, function(x) paste(change(x), collapse = ","), "")
  scrap <- sample(c("", scraps), 1)
  switch(sample(9, 1),
    replace(lines, i, mutate_text(lines[i])),
    replace(lines, i, mutate_text(mutate_text(lines[i]))),
    c(lines[-i], ""),
    append(lines, lines[i], sample(length(lines), 1)),
    utils::head(lines, i),
    append(lines, scrap, i - 1),
    each_line(function(x) x[-j]),
    each_line(function(x) c(x, x[j])),
    c(lines[1], each_line(function(x) replace(x, j, scrap))[-1])
  )
}

# The faults that `read` shows on `trials` mutants of each sample.
fuzz_faults <- function(read, samples, trials) {
  unlist(lapply(rep(samples, each = trials), function(lines) {
    for (k in seq_len(sample(3, 1))) lines <- mutate_lines(lines)
    fault <- function(condition) {
      paste(conditionMessage(condition), "in", deparse1(utils::head(lines, 6)))
    }
    tryCatch(
      {
        suppressWarnings(suppressMessages(read(saved_text(lines))), "lifeyears_warning")
        NULL
      },
      lifeyears_error = function(error) NULL, error = fault, warning = fault
    )
  }))
}

test_that("mutated numbers and ages are read or left alone", {
  withr::local_seed(1)
  seeds <- c(
    "1,200.50", "(1.200,5 \u20ac)", "-12%", "1e-3", "85 and over", "1-4 years", "<1", "Y_GE85"
  )
  cells <- vapply(sample(seeds, 3000, TRUE), function(x) mutate_text(mutate_text(x)), "")
  numbers <- expect_silent(spell_numbers(unname(cells)))
  spelled <- stats::na.omit(c(numbers$point, numbers$comma))
  expect_false(anyNA(as.double(spelled)))
  ages <- expect_silent(parse_age_labels(cells))
  expect_identical(is.na(ages$first), is.na(ages$last))
  expect_true(all(ages$first >= 0 & ages$first <= ages$last, na.rm = TRUE))
})

test_that("mutated tables are read or refused", {
  skip_on_cran()
  withr::local_seed(as.integer(Sys.getenv("LIFEYEARS_FUZZ_SEED", "2")))
  samples <- list(
    c(
      "Options", "", "name,cost,effect", ",USD,QALYs", "A,\"1,200\",1.5", "B,20,2.5", "Total,1220,4"
    ),
    c("code;cost;when", "001;1.200,5;2027-01-31", "002;(3,0);2027-02-01", "", "a;b", "x;1"),
    sprintf(
      "%-14s%8s%6s", c("name", "Usual care", "Dose 2", "Drug", "Test"),
      c("cost", "1 200", "", 30, 4), c("effect", 1:4)
    ),
    c("  a Total cost", "1 7         22", "2 4          9", "3 7        113")
  )
  expect_null(fuzz_faults(read_data, samples, 60))
})

test_that("mutated life tables are read or refused", {
  skip_on_cran()
  withr::local_seed(as.integer(Sys.getenv("LIFEYEARS_FUZZ_SEED", "3")))
  x <- invented_table(age = c(0, 1, seq(5, 90, 5)))
  labels <- c("<1", "1-4", paste0(x$age[3:19], "-", x$age[3:19] + 4), "90+")
  part <- x[c("qx", "lx", "ex")]
  samples <- list(
    c("Title", ",Males,,,Females,,", "age,qx,lx,ex,qx,lx,ex", as_lines(labels, part, part)),
    c("umur,a,b,c,d", as_lines(x[c("age", "mx", "dx", "lx", "ex")])),
    c(
      "what,age,2030,2031",
      as_lines(rep(c("qx", "ex"), each = 20), labels, c(x$qx, x$ex), c(x$qx, x$ex))
    ),
    c("North", "x,a,x,a", as_lines(x[1:10, c(1, 5)], x[11:20, c(1, 5)])),
    c("Men", "age,lx", as_lines(x[c(1, 5)]), "Women", "age,lx", as_lines(x[c(1, 5)])),
    c(toString(c("year", labels)), toString(c(2030, x$lx)), toString(c(2031, x$lx)))
  )
  expect_null(fuzz_faults(read_life_table, samples, 20))
  named <- function(file) read_life_table(file, columns = c(age = 1, mx = 2, ex = 5), rows = 2:21)
  expect_null(fuzz_faults(named, samples[2], 20))
  paged <- function(file) {
    rows <- list(men = 3:22, women = 25:44)
    read_life_table(file, columns = c(lx = 2), rows = rows, ages = labels)
  }
  expect_null(fuzz_faults(paged, samples[5], 20))
})
