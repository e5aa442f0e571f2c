# A report as a workbook: a sheet for each table and summary, and one for the assumptions.

# Excel's limits. One row is the header.
sheet_limits <- list(rows = 1048575, columns = 16384, characters = 32767, name = 31)

write_report_workbook <- function(parts, path, most_rows = sheet_limits$rows) {
  pieces <- lapply(parts, part_sheets, most_rows)
  owner <- rep(seq_along(parts), lengths(pieces))
  pieces <- unlist(pieces, recursive = FALSE)
  field <- function(name) vapply(pieces, `[[`, "", name)
  tabs <- sheet_names(field("name"), field("ending"), taken = c("Assumptions", "History"))
  contents <- rlang::set_names(sprintf("%s: %s", tabs, field("holds")), rep("Sheet", length(tabs)))
  about <- assumptions_table(parts, split(contents, factor(owner, seq_along(parts))))
  sheets <- c(
    lapply(pieces, function(piece) workbook_sheet(piece$table, piece$name)),
    list(workbook_sheet(about, "Assumptions", wrap = TRUE))
  )
  writexl::write_xlsx(rlang::set_names(sheets, c(tabs, "Assumptions")), path)
}

part_sheets <- function(part, most_rows) {
  pieces <- function(table, ending, what) {
    firsts <- if (length(table)) seq(1, max(nrow(table), 1), by = most_rows)
    lapply(firsts, function(first) {
      rows <- seq(first, length.out = min(most_rows, nrow(table) - first + 1))
      span <- paste(format_number(c(first, first + length(rows) - 1)), collapse = " to ")
      list(
        table = take_rows(table, rows), name = part$name, ending = ending,
        holds = paste0(what, if (length(firsts) > 1) paste(", rows", span))
      )
    })
  }
  c(
    pieces(part$table, "", "the table"), pieces(part$summary, " summary", "the summary"),
    pieces(part$overview, " overview", "the overview")
  )
}

# Names that Excel accepts, and that differ in more than case from each other and from `taken`.
sheet_names <- function(names, endings, taken) {
  trim <- function(text) trimws(text, whitespace = "[' ]")
  names <- trim(gsub("[][*?:/\\\\[:cntrl:] ]+", " ", names))
  names[!nzchar(names)] <- "Table"
  fit <- function(name, ending) {
    codes <- utf8ToInt(name)
    # Excel counts a character beyond the basic plane twice.
    fits <- cumsum(1 + (codes > 0xffff)) <= sheet_limits$name - nchar(ending)
    short <- intToUtf8(codes[fits])
    paste0(trim(if (all(fits)) short else sub("(.{12,}) .*", "\\1", short)), ending)
  }
  for (k in seq_along(names)) {
    name <- fit(names[k], endings[k])
    copy <- 1
    while (tolower(name) %in% tolower(taken)) {
      copy <- copy + 1
      name <- fit(names[k], paste0(endings[k], " (", copy, ")"))
    }
    taken <- c(taken, name)
  }
  utils::tail(taken, length(names))
}

assumptions_table <- function(parts, contents) {
  see_overview <- ": see the overview."
  rows <- function(part, sheets) {
    # An overview stands in for the print's grid of characters.
    replaced <- vapply(part$findings, `[[`, NA, "aligned") & !is.null(part$overview)
    texts <- lapply(part$findings, `[[`, "text")
    leads_in <- c(replaced, FALSE)[-1]
    texts[leads_in] <- lapply(texts[leads_in], sub, pattern = ":$", replacement = see_overview)
    findings <- as.character(unlist(texts[!replaced]))
    names(findings) <- rep("Finding", length(findings))
    text <- c(part$assumptions, findings, sheets)
    list(part = rep(part$name, length(text)), topic = names(text), statement = unname(text))
  }
  origin <- list(part = "Report", topic = "Written by", statement = report_origin())
  filled <- Filter(function(block) length(block$part), Map(rows, parts, contents))
  table <- plain_frame(data.table::rbindlist(c(filled, list(origin))))
  with_columns(table, statement = shorten(table$statement, 30000))
}

workbook_sheet <- function(table, name, wrap = FALSE) {
  if (length(table) > sheet_limits$columns) {
    ly_abort(c(
      "{show_values(name)} in {.arg x} has more columns than the 16,384 of a sheet.",
      i = "Leave some out, or write a page."
    ))
  }
  top <- writexl::xl_align(vertical = "top", wrap = TRUE)
  layout <- lapply(seq_along(table), function(j) {
    shown <- utils::head(table[[j]], 1000)
    marked <- is.numeric(shown) && is_large_amount(table[[j]], names(table)[j])
    widths <- if (is.character(shown)) nchar(shown, "width") else if (marked) 15 else 11
    width <- max(widths, nchar(names(table)[j], "width"), na.rm = TRUE) + 2
    format <- if (wrap) top else if (marked) writexl::xl_num_format("#,##0")
    writexl::xl_col_spec(j, width = min(width, if (wrap) 90 else 50), format = format)
  })
  cells <- new_frame(Map(workbook_column, table, names(table)), nrow(table))
  names(cells) <- literal_cell_text(names(table))
  writexl::xl_sheet(cells, cols = layout, freeze = "A2")
}

# Whether a column reads best in whole numbers, with marks between thousands.
is_large_amount <- function(x, name) {
  x <- abs(x[is.finite(x) & x != 0])
  length(x) && max(x) >= 1e4 && max(x) < 1e15 && all(x >= 1000 | x == round(x)) && !is_label(name)
}

workbook_column <- function(x, name) {
  if (is.character(x)) {
    long <- which(nchar(x) > sheet_limits$characters)
    if (length(long)) {
      abort_rows(
        name, "has text longer than the 32,767 characters of a cell", long,
        mend = "Shorten it, or write a page."
      )
    }
    return(literal_cell_text(x))
  }
  # writexl spells out an infinite value itself, but would leave NaN blank.
  if (is.double(x) && any(is.nan(x))) {
    return(writexl::xl_cell_general(replace(as.list(x), is.nan(x), "NaN")))
  }
  x
}

# The file's format reads _x0041_ as "A", and the writer takes <r>...</r> for markup of its own.
literal_cell_text <- function(text) {
  sub("^<r>", "_x003C_r>", gsub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text, perl = TRUE))
}
