# Any data frame as a table whose columns are plain numbers, flags, dates or UTF-8 text.

flat_table <- function(x) {
  own_names <- if (is.character(.row_names_info(x, 0L))) list(row = rownames(x))
  # Row names that only repeat positions, as a subset leaves them, say nothing.
  if (all(grepl("^[0-9.]+$", own_names$row, useBytes = TRUE))) own_names <- NULL
  columns <- c(own_names, unclass(plain_frame(x)))
  new_frame(flat_columns(columns, clean_text(rlang::names2(columns))), nrow(x))
}

flat_columns <- function(columns, names) {
  spread <- function(column, name) {
    if (!is.data.frame(column) && length(dim(column)) < 2) {
      return(rlang::set_names(list(flat_column(column)), name))
    }
    if (length(dim(column)) > 2) dim(column) <- c(nrow(column), prod(dim(column)[-1]))
    positions <- seq_len(ncol(column))
    part <- function(j) if (is.data.frame(column)) column[[j]] else column[, j]
    inner <- clean_text(colnames(column) %||% positions)
    flat_columns(lapply(positions, part), paste0(name, ".", inner, recycle0 = TRUE))
  }
  do.call(c, unname(Map(spread, columns, names))) %||% list()
}

flat_column <- function(x) {
  if (inherits(x, "integer64")) {
    text <- key_labels(x)
    # A spreadsheet keeps 15 digits.
    return(if (any(nchar(sub("-", "", text)) > 15, na.rm = TRUE)) text else as.double(text))
  }
  if (inherits(x, c("POSIXt", "Date", "difftime"))) {
    return(flat_times(x))
  }
  if (is.list(x)) {
    return(clean_text(vapply(unclass(x), list_cell_text, "", USE.NAMES = FALSE)))
  }
  if (holds_own_values(x)) as.vector(unclass(x)) else clean_text(x)
}

# Some classes store only codes for their values.
holds_own_values <- function(x) {
  if (!is.numeric(x) || !is.object(x)) {
    return(is.numeric(x) || is.logical(x))
  }
  isTRUE(all.equal(suppressWarnings(as.double(as.character(x))), as.double(unclass(x))))
}

# A spreadsheet has no time zones, and no dates outside these.
flat_times <- function(x) {
  if (inherits(x, "difftime")) {
    return(replace(paste(key_labels(x), units(x)), is.na(x), NA))
  }
  if (inherits(x, "POSIXt")) {
    return(format(x, "%Y-%m-%d %H:%M:%S %Z"))
  }
  in_calendar <- is.na(x) | (x >= as.Date("1900-03-01") & x <= as.Date("9999-12-31"))
  if (all(in_calendar)) .Date(as.double(x)) else as.character(x)
}

list_cell_text <- function(value) {
  if (is.null(value)) {
    return(NA_character_)
  }
  if (!is.atomic(value) && !is.list(value)) {
    return(paste0("<", class(value)[1], ">"))
  }
  text <- if (is.list(value) && !inherits(value, "POSIXt")) {
    sprintf("(%s)", vapply(unclass(value), list_cell_text, ""))
  } else {
    replace(key_labels(value), is.double(value) & value %in% NaN, "NaN")
  }
  labels <- rlang::names2(value)[seq_along(text)]
  toString(paste0(labels, ifelse(nzchar(labels), " = ", ""), clean_text(text)))
}

# Bytes that are no text in any known encoding are shown by their numbers.
clean_text <- function(x) {
  text <- as_utf8(as.character(x))
  broken <- which(!validUTF8(text) | Encoding(text) == "bytes")
  replace(text, broken, iconv(text[broken], "UTF-8", "UTF-8", sub = "byte"))
}
