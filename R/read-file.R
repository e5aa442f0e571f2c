# The one way into a user's file: the checks on its name and size, and what kind of file it is.

check_read_options <- function(..., header = NULL, decimal = NULL, separator = NULL,
                               encoding = NULL, na = "NA", text = NULL, max_size = 100) {
  if (...length()) {
    unknown <- setdiff(rlang::names2(rlang::enquos(...)), "")
    ly_abort(c(
      "Arguments after {.arg sheet} must be options, given by name.",
      x = if (length(unknown)) "There is no option {.arg {unknown}}.",
      i = "The options are {.arg {names(formals(check_read_options))[-1]}}."
    ))
  }
  strings <- function(x, arg) {
    if (!is.null(x) && (!is.character(x) || anyNA(x))) {
      ly_abort("{.arg {arg}} must be strings in quotes, none of them missing.")
    }
    as_utf8(as.character(x))
  }
  one_of <- function(x, choices, arg) if (!is.null(x)) check_choice(x, choices, arg)
  list(
    header = if (!is.null(header)) check_number(header, min = 0, whole = TRUE),
    decimal = one_of(decimal, c(".", ","), "decimal"),
    separator = one_of(separator, c(",", ";", "\t", "|", " "), "separator"),
    encoding = if (!is.null(encoding)) check_string(encoding),
    na = strings(na, "na"), text = strings(text, "text"),
    max_bytes = 1e6 * check_number(max_size, above = 0, max = 2000)
  )
}

# The grid of a file. `fit()` scores a grid from 0 to 1, to choose among a workbook's sheets.
read_grid <- function(file, sheet, options, fit) {
  bytes <- read_local_bytes(file, options$max_bytes)
  format <- file_format(bytes)
  if (format != "text") {
    return(workbook_grid(bytes, format, sheet, options, fit))
  }
  if (!is.null(sheet)) {
    ly_abort("{.arg sheet} is for workbooks, but {.arg file} is a text file. Leave it out.")
  }
  decoded <- decode_text(bytes, options$encoding)
  grid <- text_grid(decoded$text, options)
  grid$remarks <- decoded$remarks
  drop_placeholders(grid)
}

# Only bytes leave here, so no other code, and no library, ever sees the user's file name.
read_local_bytes <- function(file, max_bytes) {
  check_string(file)
  if (grepl("^\\s*[a-z][a-z0-9+.-]+://", file, ignore.case = TRUE, useBytes = TRUE)) {
    ly_abort(c(
      "{.arg file} must be a local file, but is a URL.",
      i = "Save a copy on this computer, and give its path."
    ))
  }
  about <- tryCatch(
    suppressWarnings(file.info(file, extra_cols = FALSE)),
    error = function(error) list(size = NA)
  )
  if (is.na(about$size)) {
    ly_abort(c(
      "{.arg file} does not exist: {show_values(file)}.",
      i = "The working directory is {show_values(getwd())}."
    ))
  }
  if (about$isdir) ly_abort("{.arg file} is a folder: {show_values(file)}.")
  # Pipes and devices have size 0 too, and opening one could wait for ever.
  if (about$size == 0) ly_abort("{.arg file} is empty: {show_values(file)}.")
  check_file_size(about$size, max_bytes, "is")
  # A full path keeps names such as "stdin" and "clipboard" from meaning something else.
  connection <- with_reader(file(normalizePath(file), "rb", raw = TRUE))
  on.exit(close(connection))
  readBin(connection, "raw", about$size)
}

# By content, since exports often carry the wrong extension.
file_format <- function(bytes) {
  if (starts_with_bytes(bytes, c(0x50, 0x4b, 0x03, 0x04))) {
    return("xlsx")
  }
  if (starts_with_bytes(bytes, c(0xd0, 0xcf, 0x11, 0xe0))) {
    return("xls")
  }
  others <- list(compressed = c(0x1f, 0x8b), "a PDF" = charToRaw("%PDF-"))
  found <- names(Filter(function(start) starts_with_bytes(bytes, start), others))
  if (length(found)) abort_file_format(paste("is", found))
  "text"
}
