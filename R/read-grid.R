# Text and workbooks both become a *grid*, from which the rest of the reading works:
#   cells    a character matrix, trimmed; NA where a cell is empty
#   lines    the line of the file, or row of the sheet, on which each row starts
#   stored   workbooks: a matrix like `cells` with the value of each cell that is stored as a number
#   fields   text: the number of fields in each row
#   separator  text: what separates them
#   remarks  sentences for the user on choices that were made

check_file_size <- function(bytes, max_bytes, verb) {
  if (bytes > max_bytes) {
    ly_abort(c(
      "{.arg file} {verb} {format_number(bytes / 1e6)} MB, past the limit of
       {format_number(max_bytes / 1e6)} MB.",
      i = "Raise {.arg max_size} if there is the memory for it."
    ))
  }
}

# One far-off cell makes a small file into a huge rectangle.
check_grid_size <- function(rows, columns, max_bytes) {
  if (as.double(rows) * columns > max_bytes / 2 || columns > 16384) {
    ly_abort(c(
      "{.arg file} spans {format_number(rows)} rows and {format_number(columns)} columns, which
       is too large.",
      i = "Delete stray cells far from the table, or raise {.arg max_size}."
    ))
  }
}

starts_with_bytes <- function(bytes, start) {
  length(bytes) >= length(start) && all(bytes[seq_along(start)] == as.raw(start))
}

abort_file_format <- function(problem, ...) {
  ly_abort(c("{.arg file} {problem}.", i = "Save the table as .csv or .xlsx."), ...)
}

# Runs a library's reader. Its warnings mean that something was lost, so they are errors too.
with_reader <- function(code) {
  failure <- NULL
  keep <- function(condition) failure <<- failure %||% condition
  result <- withCallingHandlers(tryCatch(code, error = keep), warning = function(warning) {
    keep(warning)
    invokeRestart("muffleWarning")
  })
  if (!is.null(failure)) {
    abort_file_format("could not be read: it may be damaged, locked or encrypted", parent = failure)
  }
  result
}

# Trims every kind of space, and makes empty cells NA.
tidy_cells <- function(cells) {
  space <- "[\\s\u00a0\u2000-\u200b\u202f\u3000\ufeff]"
  padded <- which(grepl("^[^!-~]|[^!-~]\\z", cells, perl = TRUE, useBytes = TRUE))
  ends <- paste0("^", space, "+|(?<!", space, ")", space, "++$")
  cells[padded] <- gsub(ends, "", cells[padded], perl = TRUE)
  cells[!nzchar(cells)] <- NA
  cells
}

line_word <- function(grid) {
  if (is.null(grid$separator)) "sheet row" else "line"
}
