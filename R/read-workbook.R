# From a workbook to a grid. readxl gives the values. It shows neither error cells nor merged
# cells, so in .xlsx files those are looked up in the sheet's XML.

workbook_grid <- function(bytes, format, sheet, options, fit) {
  rlang::check_installed("readxl", "to read workbooks.")
  path <- tempfile(fileext = paste0(".", format))
  on.exit(unlink(path))
  writeBin(bytes, path)
  book <- if (format == "xlsx") open_xlsx(path, options$max_bytes)
  names <- with_reader(readxl::excel_sheets(path))
  grid_of <- function(k) drop_placeholders(sheet_grid(path, k, names[k], book, options$max_bytes))
  if (!is.null(sheet) || length(names) == 1) {
    return(grid_of(find_sheet(sheet %||% 1, names)))
  }
  # The first visible sheet that fits well, or failing that the one that fits best.
  fits <- rep(-1, length(names))
  for (k in setdiff(seq_along(names), which(as.logical(book$hidden)))) {
    fits[k] <- fit(grid_of(k))
    if (fits[k] >= 0.5) break
  }
  chosen <- which.max(fits)
  grid <- grid_of(chosen)
  grid$remarks <- c(paste0(
    "Read sheet ", show_values(names[chosen]), ". Set `sheet` for another: ",
    list_first(names[-chosen]), "."
  ), grid$remarks)
  grid
}

find_sheet <- function(sheet, names) {
  found <- if (rlang::is_string(sheet)) {
    sheet <- as_utf8(sheet)
    c(which(names == sheet), which(tolower(trimws(names)) == tolower(trimws(sheet))))
  } else if (is.numeric(sheet) && length(sheet) == 1) {
    which(seq_along(names) == sheet)
  }
  if (!length(found)) {
    ly_abort(c(
      "{.arg sheet} must be the name or position of one sheet.",
      i = "The sheets are {list_first(names, most = 20)}."
    ))
  }
  found[1]
}

# No part is read past the size that the archive declares for it, here or in readxl.
open_xlsx <- function(path, max_bytes) {
  parts <- with_reader(utils::unzip(path, list = TRUE, unzip = "internal"))
  check_file_size(sum(parts$Length), max_bytes, "unzips to")
  read_part <- function(ending) {
    k <- which(endsWith(paste0("/", parts$Name), paste0("/", ending)))[1]
    if (is.na(k)) abort_file_format("is a zip archive, but not an .xlsx workbook")
    connection <- with_reader(unz(path, parts$Name[k], "rb"))
    on.exit(close(connection))
    with_reader(rawToChar(readBin(connection, "raw", parts$Length[k])))
  }
  sheets <- xml_tags(read_part("workbook.xml"), "sheet")
  links <- xml_tags(read_part("workbook.xml.rels"), "Relationship")
  links <- links[match(xml_attribute(sheets, "\\w+:id"), xml_attribute(links, "Id"))]
  targets <- sub("^/", "", xml_attribute(links, "Target"))
  list(
    hidden = grepl("idden", xml_attribute(sheets, "state")),
    sheet_xml = function(k) read_part(targets[k])
  )
}

xml_matches <- function(xml, pattern) {
  mark_utf8(regmatches(xml, gregexpr(pattern, xml, perl = TRUE, useBytes = TRUE))[[1]])
}

# `then` is a pattern for what must follow the opening tag.
xml_tags <- function(xml, name, then = "") {
  xml_matches(xml, paste0("<(?:\\w+:)?", name, "\\s[^>]*+>", then))
}

xml_attribute <- function(tags, name) {
  pattern <- paste0("(?s)^[^>]*?\\s", name, "=[\"']([^\"']*).*")
  found <- grepl(pattern, tags, perl = TRUE, useBytes = TRUE)
  replace(sub(pattern, "\\1", tags, perl = TRUE, useBytes = TRUE), !found, NA)
}

column_letters <- function(columns) {
  spell <- function(n) if (n > 0) paste0(spell((n - 1) %/% 26), LETTERS[(n - 1) %% 26 + 1])
  vapply(unname(columns), spell, "")
}

# References such as "AB12" as a matrix of rows and columns.
cell_positions <- function(references) {
  references <- grep("^[A-Z]+[0-9]+$", references, value = TRUE, perl = TRUE)
  columns <- column_numbers_of(sub("[0-9]+", "", references, perl = TRUE))
  cbind(as.double(sub("[A-Z]+", "", references, perl = TRUE)), columns)
}

column_numbers_of <- function(letters) {
  distinct <- unique(letters)
  number <- function(name) Reduce(function(sum, digit) 26 * sum + digit, utf8ToInt(name) - 64)
  vapply(distinct, number, 1, USE.NAMES = FALSE)[match(letters, distinct)]
}

sheet_grid <- function(path, k, name, book, max_bytes) {
  xml <- if (is.null(book)) "" else book$sheet_xml(k)
  used <- if (is.null(book)) xls_filled_cells(path, k) else xlsx_filled_cells(xml)
  spare <- spare_columns(path, k, used)
  used <- used[used[, 2] <= spare$after, , drop = FALSE]
  check_stray_cells(used, name, max_bytes)
  table <- read_cells(path, k, c(1, 1), c(NA, if (length(spare$note)) spare$after else NA), "list")
  values <- unlist(table, recursive = FALSE, use.names = FALSE)
  grid <- lapply(spell_sheet_values(values), matrix, nrow(table), ncol(table))
  grid[c("lines", "sheet")] <- list(seq_len(nrow(table)), name)
  grid$notes <- spare$note
  mark_unread_cells(fill_merged_cells(restore_error_cells(grid, xml), xml), attr(table, "unread"))
}

# readxl warns of a cell that it cannot read. Attribute "unread" lists those that it names; a date
# that it cannot read shows as a missing one.
read_cells <- function(path, k, from, to, type) {
  unread <- character()
  table <- with_reader(withCallingHandlers(
    readxl::read_excel(
      path, k,
      range = readxl::cell_limits(from, to), col_names = FALSE, col_types = type, trim_ws = FALSE,
      progress = FALSE, .name_repair = "minimal"
    ),
    warning = function(warning) {
      text <- conditionMessage(warning)
      cell <- xml_matches(text, "\\b[A-Z]+[0-9]+(?= / R[0-9]+C[0-9]+)")
      unread[length(unread) + seq_along(cell)] <<- cell
      if (length(cell) || startsWith(text, "NA inserted for")) invokeRestart("muffleWarning")
    }
  ))
  structure(table, unread = unread)
}

mark_unread_cells <- function(grid, named) {
  at <- cell_positions(named)
  grid$cells[at[at[, 1] <= nrow(grid$cells) & at[, 2] <= ncol(grid$cells), , drop = FALSE]] <-
    unread_cell
  at <- which(grid$cells == unread_cell, arr.ind = TRUE)
  if (nrow(at)) {
    grid$remarks <- paste0(
      "Could not read cell ", list_first(seq_len(nrow(at)), function(i) cell_name(at[i, ])),
      ": an impossible date, or a value of an unknown type."
    )
  }
  grid
}

unread_cell <- "#UNREADABLE!"

cell_name <- function(at) {
  at <- matrix(at, ncol = 2)
  paste0(column_letters(at[, 2]), as.integer(at[, 1]))
}

# The rows and columns of the cells with something in them. A cell need not say where it is; it is
# then taken to be as far out as any could be.
xlsx_filled_cells <- function(xml) {
  cell <- "<(?:\\w+:)?c(?=[\\s>/])"
  has_content <- "(?=[^>]*+(?<!/)>(?!\\s*</))"
  # Letters and numbers apart make far fewer different strings than whole references do.
  part <- function(reference) {
    xml_matches(xml, paste0(cell, "[^>]*?\\br=[\"']", reference, has_content))
  }
  used <- cbind(as.double(part("[A-Z]+\\K[0-9]++")), column_numbers_of(part("\\K[A-Z]+(?=[0-9])")))
  starts <- function(pattern) gregexpr(pattern, xml, perl = TRUE, useBytes = TRUE)[[1]]
  unplaced <- starts(paste0(cell, "(?![^>]*\\br=)", has_content))
  if (unplaced[1] < 0) {
    return(used)
  }
  rows <- starts("<(?:\\w+:)?row\\b")
  numbers <- as.double(xml_matches(xml, "<(?:\\w+:)?row\\s[^>]*?\\br=[\"']\\K[0-9]+"))
  width <- max(tabulate(findInterval(starts(cell), rows)))
  rbind(used, cbind(rep(max(numbers, length(rows)), length(unplaced)), width))
}

# As text, even the largest sheet of the older format is quick to read.
xls_filled_cells <- function(path, k) {
  rows <- lapply(read_cells(path, k, c(1, 1), c(NA, NA), "text"), function(x) which(!is.na(x)))
  cbind(as.double(unlist(rows)), rep(seq_along(rows), lengths(rows)))
}

# A table stretched to the edge of the sheet has thousands of columns with only a placeholder for a
# name. They come `after` a column, and are not worth a cell in each row.
spare_columns <- function(path, k, used) {
  count <- tabulate(used[used[, 2] <= 16384, 2])
  after <- max(1, which(count > 1))
  row <- unique(used[used[, 2] > after, 1])
  if (length(row) == 1 && sum(used[, 2] > after) > 50) {
    names <- unlist(read_cells(path, k, c(row, after + 1), c(row, length(count)), "text"))
    # In any language, they are one word with a number.
    word <- sub("[0-9]+$", "", names)
    kept <- max(0, which(word != word[length(word)] | word == names | !nzchar(word)))
    names <- stats::na.omit(unname(names[seq_along(names) > kept]))
    if (length(names)) {
      return(list(after = after + kept, note = placeholder_note(as.integer(row), names)))
    }
  }
  list(after = Inf)
}

# One far-off cell makes a small sheet into a huge rectangle, and each cell of that costs time.
check_stray_cells <- function(used, sheet, max_bytes) {
  size <- c(max(0, used[, 1]), max(0, used[, 2]))
  if (prod(size) > max(max_bytes / 200, 10 * nrow(used))) {
    far <- which.max(used[, 1] / stats::median(used[, 1]) + used[, 2] / stats::median(used[, 2]))
    ly_abort(c(
      "Sheet {show_values(sheet)} of {.arg file} spans {format_number(size[1])} rows and
       {format_number(size[2])} columns, but only {format_number(nrow(used))} cells are filled.",
      i = paste0("Delete stray cells far from the table, such as ", cell_name(used[far, ]), "."),
      i = if (prod(size) <= 1e7) "Or set {.code max_size = {ceiling(prod(size) / 5000)}}."
    ))
  }
  check_grid_size(size[1], size[2], max_bytes)
}

spell_sheet_values <- function(values) {
  cells <- rep(NA_character_, length(values))
  stored <- rep(NA_real_, length(values))
  is_date <- vapply(values, is.object, NA)
  is_number <- vapply(values, is.double, NA) & !is_date
  is_other <- !is_date & !is_number
  stored[is_number] <- as.double(values[is_number])
  cells[is_number] <- sprintf("%.15g", stored[is_number])
  cells[is_other] <- tidy_cells(as.character(unlist(values[is_other])))
  times <- .POSIXct(round(as.double(unlist(values[is_date]))), "UTC")
  cells[is_date] <- sub(" 00:00:00$|^1899-12-31 ", "", format(times, "%Y-%m-%d %H:%M:%S"))
  cells[is_date & is.na(cells)] <- unread_cell
  list(cells = cells, stored = stored)
}

# Errors get their text back, as in a .csv file. A formula that was never computed counts as one.
restore_error_cells <- function(grid, xml) {
  formula <- "\\s*<(?:\\w+:)?f\\b(?:[^>]*/>|[^>]*>[^<]*</[^>]*>)\\s*"
  error_value <- paste0("(?:", formula, ")?\\s*<[\\w:]+>#[^<]*")
  no_value <- paste0(formula, "(?:<v ?/>|<v></v>)?</(?:\\w+:)?c>")
  errors <- xml_tags(xml, "c(?=[^>]*\\st=[\"']e[\"'])", error_value)
  pending <- xml_tags(xml, "c(?![^>]*\\st=[\"']str)", no_value)
  at <- cell_positions(xml_attribute(c(errors, pending), "r"))
  shown <- c(sub("(?s).*>", "", errors, perl = TRUE), rep("#UNCALCULATED!", length(pending)))
  inside <- which(at[, 1] <= nrow(grid$cells) & at[, 2] <= ncol(grid$cells))
  grid$cells[at[inside, , drop = FALSE]] <- shown[inside]
  grid
}

# A label merged down several rows belongs to each. A merged number stays in its first row only,
# or a shared cost would count several times. `merged` marks the cells that were filled.
fill_merged_cells <- function(grid, xml) {
  spans <- xml_attribute(xml_tags(xml, "mergeCell"), "ref")
  spans <- grep("^([A-Z]+)[0-9]+:\\1[0-9]+$", spans, value = TRUE, perl = TRUE)
  from <- cell_positions(sub(":.*", "", spans))
  last <- pmin(cell_positions(sub(".*:", "", spans))[, 1], nrow(grid$cells))
  cells <- grid$cells
  for (k in which(from[, 1] >= 1 & from[, 1] < last & from[, 2] <= ncol(cells))) {
    label <- cells[from[k, , drop = FALSE]]
    if (!is_number_text(label)) cells[from[k, 1]:last[k], from[k, 2]] <- label
  }
  grid$merged <- is.na(grid$cells) & !is.na(cells)
  grid$cells <- cells
  grid
}
