# From the cells of a table to typed columns: numbers, logicals, dates or text.

error_cell_pattern <- "^#(?:N/A|[A-Z][A-Z/0_]+[!?]|NV|#{3,})$"
# A dash is not among these: accountants mean zero by it.
missing_mark_pattern <- "^(?:n/a|n\\.a\\.?|na|nan|null|\\.{1,3}|\u2026|:|\\[[xz]\\])$"

# Returns the `columns`, `remarks` on them, and `notes` on the cells that were read as missing. A
# column that is not `needed` stays text if its decimal mark is unclear.
type_columns <- function(grid, layout, options, needed = layout$columns) {
  names <- new_frame(stats::setNames(as.list(layout$names), layout$names))
  as_text <- vapply(options$text, function(name) find_column(names, name, "text"), 1L)
  take <- function(k) {
    column <- list(name = layout$names[k], as_text = k %in% as_text)
    column$is_needed <- layout$columns[k] %in% needed
    take_column(grid, layout$rows, layout$columns[k], column, options$na)
  }
  columns <- lapply(seq_along(layout$columns), take)
  mixed <- which(vapply(columns, is.null, NA))
  grid <- spell_out(grid, layout$columns[mixed])
  columns[mixed] <- lapply(mixed, take)
  evident <- unique(unlist(lapply(columns, function(column) column$evident)))
  typed <- lapply(columns, function(column) {
    if (is.null(column$numbers)) {
      return(if (column$as_text) list(values = column$cells) else type_words(column))
    }
    decimal <- if (is.null(options$decimal)) {
      choose_decimal(column, evident[!is.na(evident)], grid$separator, options$hinted_decimal)
    }
    if (is.null(options$decimal %||% decimal$mark)) {
      return(list(values = column$cells, remarks = decimal$remark))
    }
    numbers <- type_numbers(column, options$decimal %||% decimal$mark)
    list(values = column$complete(numbers$values), remarks = c(decimal$remark, numbers$remark))
  })
  list(
    columns = stats::setNames(lapply(typed, `[[`, "values"), layout$names),
    remarks = unlist(lapply(typed, `[[`, "remarks")),
    notes = do.call(rbind, lapply(columns, `[[`, "notes"))
  )
}

# Adds the `cells` that need reading, and `complete()` to put their values among the stored ones.
# NULL if stored numbers need their spelling back, as the rest of their column is not as plain.
take_column <- function(grid, rows, j, column, na) {
  stored <- grid$stored[rows, j]
  read <- seq_along(rows)
  # One stand-in speaks for them all.
  stand_in <- if (!is.null(grid$bytes)) which.max(stored)
  if (length(stand_in)) {
    read <- sort(c(which(is.na(stored)), stand_in))
    rows <- rows[read]
    cells <- setdiff(grid$cells[rows, j], c(NA, na))
    plain <- all(grepl(plain_number_pattern, cells, perl = TRUE, useBytes = TRUE))
    if (column$as_text || are_codes(cells) || !plain) {
      return(NULL)
    }
  }
  column <- c(column, list(
    cells = grid$cells[rows, j], lines = grid$lines[rows],
    place = function(row) paste(line_word(grid), column$lines[row]),
    complete = function(x) if (length(stand_in)) replace(stored, read, x) else x
  ))
  has_na <- any(data.table::chmatch(na, column$cells, 0) > 0)
  only_words <- !has_na && all(starts_as_word(column$cells))
  if (only_words) column else survey_column(column, stored[read], na, column$as_text)
}

# Blanks the missing cells. A column that is at least half numbers gets `numbers`, their readings.
survey_column <- function(column, stored, na, as_text) {
  cells <- column$cells
  numbers <- spell_numbers(cells)
  is_number <- !is.na(numbers$point) | !is.na(numbers$comma)
  words <- which(!is_number & !is.na(cells))
  distinct <- unique(cells[words])
  words_like <- function(pattern) words[cells[words] %in% distinct[cells_match(distinct, pattern)]]
  errors <- words_like(error_cell_pattern)
  marks <- words_like(missing_mark_pattern)
  missing <- union(which(cells %in% na), if (!as_text) errors)
  is_number[missing] <- FALSE
  typed <- if (is.null(stored)) is_number else is_number & is.na(stored)
  codes <- are_codes(cells[typed])
  others <- length(setdiff(words, c(missing, marks)))
  if (!as_text && !codes && any(is_number) && sum(is_number) >= others) {
    missing <- union(missing, marks)
    column$numbers <- lapply(numbers, replace, !typed, NA)
    column$stored <- if (!is.null(stored)) replace(stored, missing, NA)
    column$evident <- evident_decimal(column$numbers)
  }
  # "NA" among numbers needs no comment, but among words it may be Namibia.
  noted <- sort(missing[cells[missing] != "NA" | others > sum(is_number)])
  column$notes <- new_notes(column$lines[noted], "missing", cells[noted], column$name)
  column$cells <- replace(cells, missing, NA)
  column
}

# Leading zeros, more digits than a double holds, or price years such as "2015 US$" throughout.
are_codes <- function(cells) {
  has <- function(pattern) grepl(pattern, cells, perl = TRUE, useBytes = TRUE)
  any(has("^(?:0[0-9]|[0-9]{16,}$)")) ||
    (isTRUE(endsWith(cells[1], "$")) && all(has("^(19|20)[0-9]{2} [A-Z]+ ?[$]$")))
}

type_words <- function(column) {
  cells <- column$cells
  distinct <- unique(cells)
  if (anyNA(distinct)) distinct <- distinct[!is.na(distinct)]
  if (length(distinct) < 50 && all(cells_match(distinct, "^(true|false)$"))) {
    return(list(values = as.logical(toupper(cells))))
  }
  dates <- date_readings(distinct)
  if (length(dates) == 1) {
    return(list(values = dates[[1]][match(cells, distinct)]))
  }
  problem <- if (length(dates)) {
    "is kept as text, since day and month cannot be told apart. Convert it with `as.Date()`."
  } else if (length(distinct) < sum(!is.na(cells))) {
    describe_near_twins(distinct)
  }
  remarks <- if (length(problem)) paste("Column", show_values(column$name), problem)
  list(values = cells, remarks = remarks)
}

# The different ways in which all the cells are dates.
date_readings <- function(cells) {
  shape <- "^(?:[0-9]{4}([-/.])\\d\\d?\\1\\d\\d?|\\d\\d?([-/. ])(?:\\d\\d?|[a-z]{3})\\g2[0-9]{4})$"
  if (!cells_match(cells[1], shape) || !all(cells_match(cells, shape))) {
    return(list())
  }
  cells <- gsub("[/. ]", "-", cells)
  formats <- if (any(cells_match(cells, "^[0-9]{4}|[a-z]"))) NULL else "%m-%d-%Y"
  formats <- c(formats, if (all(cells_match(cells, "^[0-9]{4}"))) "%Y-%m-%d" else "%d-%m-%Y")
  # English month names, whatever the locale.
  for (month in 1:12) cells <- sub(month.abb[month], month, cells, ignore.case = TRUE)
  unique(Filter(Negate(anyNA), lapply(formats, as.Date, x = cells)))
}

# Labels that differ only in case, accents, width or a full stop would make separate groups.
describe_near_twins <- function(labels) {
  labels <- utils::head(labels, 5000)
  accented <- "[A-Za-z][\u0300-\u036f]+|[\u00c0-\u024f]"
  folded <- gsub(accented, "?", narrow_characters(labels), perl = TRUE)
  folded <- gsub("([A-Z])|\\s|[.]$", "\\L\\1", folded, perl = TRUE)
  second <- anyDuplicated(folded)
  if (second) {
    twins <- show_values(labels[c(match(folded[second], folded), second)])
    paste0("has both ", twins[1], " and ", twins[2], ", which count as different.")
  }
}

# A column with any cell that is not a number stays text. Its numbers are then given R's spelling,
# so that a function that needs the column points at the cells at fault and at no others.
type_numbers <- function(column, decimal) {
  cells <- column$cells
  spelled <- column$numbers[[if (decimal == ".") "point" else "comma"]]
  values <- as.double(spelled)
  stored <- which(!is.na(column$stored))
  values[stored] <- column$stored[stored]
  units <- replace(column$numbers$unit, stored, "")
  clashes <- clashing_units(units, values)
  values[clashes] <- NA
  bad <- which(is.na(values) & !is.na(cells))
  if (!length(bad)) {
    return(list(values = values))
  }
  respelled <- which(!is.na(values) & spelled != cells)
  cells[respelled] <- sprintf("%.15g", values[respelled])
  label <- function(rows) paste0(show_values(cells[rows]), " (", column$place(rows), ")")
  list(values = cells, remark = paste0(
    "Column ", show_values(column$name), " is kept as text, since ",
    if (length(clashes)) "it mixes units: " else "not every cell is a number: ",
    list_first(bad, label, most = 3), ". For numbers, mend these or list them in `na`."
  ))
}

# Pounds beside dollars, or "5%" beside "7", are not on one scale. Bare amounts may go with one
# currency, and a bare zero with anything.
clashing_units <- function(units, values) {
  dressed <- which(nzchar(units) & !is.na(values))
  if (!length(dressed)) {
    return(integer())
  }
  if ("%" %in% units[dressed] && any(!nzchar(units) & values != 0, na.rm = TRUE)) {
    return(dressed)
  }
  dressed[units[dressed] != units[dressed[1]]]
}
