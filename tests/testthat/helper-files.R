# Small files for the readers' tests. Every number in them is invented.

saved_text <- function(..., encoding = "UTF-8", prefix = NULL, end = "\r\n", extension = ".csv") {
  path <- tempfile(fileext = extension)
  text <- enc2utf8(paste0(c(...), end, collapse = ""))
  writeBin(c(as.raw(prefix), iconv(text, "UTF-8", iconv_name(encoding), toRaw = TRUE)[[1]]), path)
  path
}

# The data frame alone, without message or notes.
read_quietly <- function(file, ...) {
  structure(suppressMessages(read_data(file, ...)), notes = NULL)
}

read_lines <- function(...) read_quietly(saved_text(...))

notes_of <- function(file, ...) attr(suppressMessages(read_data(file, ...)), "notes")

expect_remark <- function(code, pattern) {
  message <- testthat::expect_message(result <- code, class = "lifeyears_message")
  testthat::expect_match(gsub("\\s+", " ", cli::ansi_strip(conditionMessage(message))), pattern)
  invisible(result)
}
