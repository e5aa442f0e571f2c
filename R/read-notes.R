# What a reader set aside or decided: kept with the result, and told in one message.

# `aside` lists rows of the grid by their kind.
row_notes <- function(grid, aside) {
  rows <- unlist(aside, use.names = FALSE)
  new_notes(grid$lines[rows], rep(names(aside), lengths(aside)), row_text(grid, rows))
}

row_text <- function(grid, rows) {
  glue <- switch(grid$separator %||% ";", "," = ", ", " " = " ", "; ")
  vapply(rows, function(i) paste(grid$cells[i, !is.na(grid$cells[i, ])], collapse = glue), "")
}

list_lines <- function(grid, rows, lines = grid$lines[rows]) {
  paste0(line_word(grid), if (length(lines) > 1) "s", " ", list_first(lines))
}

# Sends the message, and returns `result` with the notes attached.
report_reading <- function(result, grid, notes, remarks) {
  notes <- rbind(grid$notes, notes)
  notes <- take_rows(notes, order(notes$line))
  brief <- function(text) show_values(shorten(text, 32))
  describe <- function(kind) {
    found <- notes[notes$kind == kind, ]
    where <- list_lines(grid, lines = unique(found$line))
    if (kind == "placeholder") {
      return(paste0("Left out as empty placeholder columns: ", toString(found$text), "."))
    }
    if (kind != "missing") {
      return(paste0("Set aside as a ", kind, ": ", where, " (", brief(found$text[1]), ")."))
    }
    paste0(
      "Read as missing: ", list_first(unique(found$text), brief, most = 3), " in ",
      list_first(unique(found$column), most = 3), " (", where, ")."
    )
  }
  remarks <- c(
    grid$remarks, vapply(unique(notes$kind), describe, ""), remarks,
    if (nrow(notes)) "The result's attribute \"notes\" has all that was set aside."
  )
  if (length(remarks)) {
    # Each remark is put in by reference, so that braces in a cell are never run as markup.
    shown <- c(utils::head(remarks, 15), if (length(remarks) > 15) "... and more of the like.")
    bullets <- stats::setNames(sprintf("{shown[[%d]]}", seq_along(shown)), rep("i", length(shown)))
    ly_inform(bullets, remarks = unname(remarks))
  }
  if (nrow(notes)) attr(result, "notes") <- notes
  result
}
