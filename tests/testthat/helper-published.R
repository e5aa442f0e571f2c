# Invented life tables with all the columns that offices print, rounded as they round them.

# `level` multiplies mortality. The last age is open.
invented_table <- function(level = 1, age = 0:100) {
  alive <- function(x) exp(-level * (0.003 * (x > 0) + 2e-4 * x + 3e-4 * (exp(0.1 * x) - 1)))
  lived <- mapply(function(from, to) integrate(alive, from, to)$value, age, c(age[-1], 130))
  lx <- alive(age)
  dx <- -diff(c(lx, 0))
  n <- length(age)
  data.frame(
    age = age, qx = round(dx / lx, 6), px = round(1 - dx / lx, 6), mx = round(dx / lived, 6),
    lx = round(1e5 * lx), dx = round(1e5 * dx), Lx = round(1e5 * lived),
    Tx = round(1e5 * rev(cumsum(rev(lived)))), ex = round(rev(cumsum(rev(lived))) / lx, 2),
    sx = round(c(lived[-1] / lived[-n], 0), 6)
  )
}

# Lines from columns, with a decimal comma between semicolons.
as_lines <- function(..., sep = ",") {
  columns <- lapply(data.frame(..., check.names = FALSE), function(x) {
    if (!is.numeric(x)) {
      return(x)
    }
    text <- replace(trimws(formatC(x, 10, format = "fg")), is.na(x), "")
    if (sep == ";") chartr(".", ",", text) else text
  })
  do.call(paste, c(unname(columns), sep = sep))
}

read_table_lines <- function(lines, ...) suppressMessages(read_life_table(saved_text(lines), ...))

# The tables, in the order of the file, must have the life expectancies of the invented ones.
expect_tables <- function(table, ..., within = 0.02) {
  first <- table[table$age == min(table$age), ]
  expect_near(first$ex, vapply(list(...), function(x) x$ex[1], 1), within)
  invisible(table)
}

# Runs the call that a refusal shows, with each blank of a form replaced by the next of `fill`.
follow_refusal <- function(file, pattern, ..., fill = NULL) {
  error <- expect_refused(read_life_table(file, ...), pattern)
  call <- sub("(?s).*(read_life_table\\(file)", "\\1", conditionMessage(error), perl = TRUE)
  for (answer in fill) {
    testthat::expect_match(call, "<[^>]+>")
    call <- sub("<[^>]+>", answer, call)
  }
  suppressMessages(eval(str2lang(call)))
}
