# Text and workbooks both become a *grid*, from which the rest of the reading works:
#   cells    a character matrix, trimmed; NA where a cell is empty
#   lines    the line of the file, or row of the sheet, on which each row starts
#   stored   a matrix like `cells` with the value of each cell that is stored as a number: in a
#            workbook, or in the middle of a long text, where `bytes` has its spelling (spell_out())
#   sheet    workbooks: the name of the sheet
#   fields   text: the number of fields in each row
#   separator  text: what separates them
#   notes    what was left out of it (see new_notes())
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
  if (length(padded)) cells[padded] <- gsub(ends, "", cells[padded], perl = TRUE)
  if (!all(nzchar(cells))) cells[!nzchar(cells)] <- NA
  cells
}

used_rows <- function(grid) {
  used <- which(rowSums(is.na(grid$cells)) < ncol(grid$cells))
  if (!length(used)) ly_abort("{.arg file} is empty: it has no cell with anything in it.")
  used
}

line_word <- function(grid) {
  if (isTRUE(grid$across)) "column" else if (is.null(grid$separator)) "sheet row" else "line"
}

# Excel names the spare columns of a table in its own language.
placeholder_pattern <- "^(?:col(?:umna?|onn[ae]|una)|kol(?:om|umna?)|spalte|\u5217) ?[0-9]+$"

placeholder_note <- function(line, names) {
  text <- paste(unique(names[c(1, length(names))]), collapse = " to ")
  new_notes(line, "placeholder", text)
}

# Leaves out the columns that have such a name and nothing else.
drop_placeholders <- function(grid) {
  if (!any(cells_match(utils::head(grid$cells, 200), placeholder_pattern))) {
    return(grid)
  }
  filled <- !is.na(grid$cells)
  lone <- which(colSums(filled) == 1)
  at <- cbind(max.col(t(filled[, lone, drop = FALSE]), "first"), lone)
  at <- at[cells_match(grid$cells[at], placeholder_pattern), , drop = FALSE]
  if (!nrow(at) || nrow(at) == sum(colSums(filled) > 0)) {
    return(grid)
  }
  grid$notes <- rbind(placeholder_note(grid$lines[at[1, 1]], grid$cells[at]), grid$notes)
  grid$cells[at] <- NA
  kept <- seq_len(max(setdiff(which(colSums(filled) > 0), at[, 2])))
  for (part in intersect(c("cells", "stored", "merged"), names(grid))) {
    grid[[part]] <- grid[[part]][, kept, drop = FALSE]
  }
  if (!is.null(grid$fields)) grid$fields <- pmin(grid$fields, length(kept))
  grid
}

# What a reader set aside.
new_notes <- function(line, kind, text, column = NA_character_) {
  n <- length(line)
  new_frame(list(line = line, column = rep_len(column, n), kind = rep_len(kind, n), text = text))
}

# The grid with the text of these columns in place of their stand-ins.
spell_out <- function(grid, columns) {
  if (is.null(grid$bytes) || !length(columns)) {
    return(grid)
  }
  columns <- sort(columns)
  wanted <- seq_len(ncol(grid$cells)) %in% columns
  text <- .Call(ly_split_fields, grid$bytes, logical(nrow(grid$cells)), wanted)$cells
  grid$cells[, columns] <- ifelse(is.na(grid$stored[, columns]), grid$cells[, columns], text)
  grid$stored[, columns] <- NA
  grid
}
