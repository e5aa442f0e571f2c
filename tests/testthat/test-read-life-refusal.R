# A refusal shows a call that the file bears out, or else a form and what is needed to fill it in.
men <- invented_table(1.6)
women <- invented_table()
age <- 0:100

test_that("a lone column gets a form, with its letter, values and lines", {
  file <- saved_text("Tabel", "umur,angka", as_lines(age, 1000 * men$mx))
  values <- paste(as_lines(1000 * men$mx[1:3]), collapse = " . ")
  shown <- paste0("Column \"B\" .angka. has ", values, ".*lines 3 to 103.*Fill in")
  expect_tables(follow_refusal(file, shown, fill = c("mx", "B", 1000)), men)

  rows <- c(as_lines(age, men$mx), ",")
  panels <- saved_text(paste(c("x,a", rows[1:51]), c("x,a", rows[52:102]), sep = ","))
  expect_tables(follow_refusal(panels, "Fill in", fill = c("mx", "B", "mx", "D", 1)), men)
})

test_that("the call is complete where the reader or a second column bears it out", {
  turns <- saved_text("age,lx", as_lines(rep(age, each = 2), c(rbind(men$lx, women$lx))))
  expect_tables(follow_refusal(turns, "rows = seq\\(3, 203, 2\\) starts.*reads one"), men)
  wrong <- saved_text("age,qx,lx,ex", as_lines(age, men$qx / 2, men$lx, men$ex))
  expect_tables(follow_refusal(wrong, "disagrees.*lx = \"C\""), men)
  two <- saved_text("vek,a,c,d,g", as_lines(age, 1000 * men$mx, women$ex, women$qx, men$ex))
  expect_tables(follow_refusal(two, "mx = \"B\".*per = 1000", mortality = "lx"), men)
})

test_that("the runs of a long file are listed, and any of them can be read", {
  what <- rep(c("Tasa", "Vividos"), each = 101)
  file <- saved_text("edad,que,valor", as_lines(age, what, c(men$mx, men$Tx)))
  shown <- "rows = 2:102 starts with \"Tasa.*rows = 103:203 starts with \"Vividos"
  expect_tables(follow_refusal(file, shown, fill = c("mx", "C", 2, 102, 1)), men)
})

test_that("ages across the top get a form too", {
  across <- function(...) paste(c(...), collapse = ",")
  file <- saved_text("Tabel", "", across("", age), across("A", men$mx), across("B", women$mx))
  table <- follow_refusal(file, "Line 5 .B. has.*columns 2 to 102", fill = c("mx", 5, 1))
  expect_tables(table, women)
  expect_refused(read_life_table(file, across = TRUE), "needs `columns`")
})

test_that("a file with nothing like a table still shows what it holds", {
  expect_refused(read_table_lines(c("name,cost", "A,1")), "Column \"B\" .cost. has 1.*<first>")
  expect_refused(read_table_lines(c("one", "two")), "No `separator`")
})
