men <- invented_table(1.6)
women <- invented_table()
unnamed <- function(table, ...) {
  c(
    paste(c("umur", paste("kol", letters[seq_len(ncol(table) - 1)])), collapse = ","),
    as_lines(table)
  )
}

test_that("columns are known by their numbers, in any order and on any scale", {
  skip_on_cran()
  set.seed(1)
  for (age in list(0:100, c(0, 1, seq(5, 95, 5)), 60:105)) {
    for (trial in 1:12) {
      table <- invented_table(exp(runif(1, -0.5, 1)), age)
      table[c("qx", "mx")] <- table[c("qx", "mx")] * sample(c(1, 100, 1000, 1e5), 1)
      needed <- sample(list(c("qx", "lx"), c("mx", "lx"), c("qx", "ex"), c("mx", "ex")), 1)[[1]]
      kept <- sample(union(needed, sample(names(table)[-1], sample(0:6, 1))))
      read <- suppressWarnings(
        read_table_lines(unnamed(table[c("age", kept)])), "lifeyears_warning"
      )
      expect_tables(read, table, within = 0.1)
    }
  }
})

test_that("one column is enough where its numbers say what it is", {
  expect_tables(read_table_lines(unnamed(women[c("age", "lx")])), women)
  expect_equal(read_table_lines(unnamed(women[c("age", "ex")]))$ex, women$ex)
  expect_tables(read_table_lines(unnamed(women[c("age", "qx")])), women, within = 0.05)
  expect_tables(read_table_lines(unnamed(women[c("age", "qx", "mx")])), women)
  expect_tables(read_table_lines(unnamed(women[c("age", "Lx", "dx")])), women)
  expect_tables(
    read_table_lines(c("age,Population,Deaths", as_lines(women[c("age", "Lx", "dx")]))), women
  )
  expect_tables(
    read_table_lines(c("age,qx", as_lines(0:99, 1000 * women$qx[-101]))), women, within = 0.05
  )
})

test_that("numbers overrule a wrong label, and the message says so", {
  file <- saved_text("age,qx,lx", as_lines(women[c("age", "mx", "lx")]))
  table <- expect_remark(read_life_table(file), "Took \"qx\" as mx")
  expect_tables(table, women)
})

test_that("what the numbers leave open is asked, and the answer works", {
  rates <- unnamed(women[c("age", "mx")])
  expect_refused(read_table_lines(rates), "Set `mortality`")
  expect_tables(read_table_lines(rates, mortality = "mx"), women)

  young <- c("age,qx", as_lines(0:80, 1000 * women$qx[1:81]))
  expect_refused(read_table_lines(young), "Set `per`")
  expect_equal(read_table_lines(young, per = 1000, close = "truncate")$qx, women$qx[1:81])
  stated <- c("age,qx (per 1000)", young[-1])
  expect_equal(read_table_lines(stated, close = "truncate")$qx, women$qx[1:81])

  for (column in c("Lx", "Tx", "dx", "px", "sx")) {
    expect_refused(read_table_lines(unnamed(women[c("age", column)])), "no column of mortality")
  }
  healthy <- c("age,Healthy life expectancy", as_lines(women[c("age", "ex")]))
  expect_refused(read_table_lines(healthy), "no column of mortality")
})

test_that("actuaries' ages and symbols do not pass in silence", {
  both <- c("x,qx,qy", as_lines(0:100, men$qx, women$qx))
  expect_warning(read_table_lines(both), "from \"qx\", and not from the similar \"qy\"")
  expect_tables(read_table_lines(both, columns = c(age = 1, qx = 3)), women)
  next_birthday <- c("Age next birthday,qx", as_lines(1:101, women$qx))
  expect_warning(read_table_lines(next_birthday), "next birthday")
})

test_that("a sex that a title leaves out is not the table's", {
  lines <- c("Life table excluding men", "age,qx", as_lines(women[c("age", "qx")]))
  expect_null(read_table_lines(lines)$sex)
})
