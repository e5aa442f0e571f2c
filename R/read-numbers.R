# Numbers as people write them: "$1,200.50", "(300)", "1 234,5", "12%".

plain_number_pattern <-
  "^[-+]?(?:(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[Ii]nf(?:inity)?)\\z"

# Shift-JIS stores the yen sign as a backslash.
currency_pattern <- paste0(
  "(?:(?:[A-Z]{1,3} ?)?\\p{Sc}|\\\\|\u5186|\u5143|z\u0142|K\u010d|[kK]r\\.?|Rs\\.?|KSh|USh|MK|",
  "USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|CNY|KRW|INR|THB|BRL|MXN|ZAR|KES|MWK|UGX)"
)

# Names such as "Patient 12" start as no number or currency does.
starts_as_word <- function(cells) {
  other <- "[A-Z]{3}|[A-Z]{1,3} ?[$\\x80-\\xff]|[zK][\\x80-\\xff]|[kK]r|Rs|[KU]Sh|MK|[Ii]nf"
  grepl(paste0("^(?!", other, ")[A-Za-z]"), cells, perl = TRUE, useBytes = TRUE)
}

# Takes each cell apart. `point` and `comma` are the number in R's spelling if that mark is the
# decimal one, else NA; `unit` is its currency, "%" or "".
spell_numbers <- function(cells) {
  plain <- grepl(plain_number_pattern, cells, perl = TRUE, useBytes = TRUE)
  point <- comma <- replace(cells, !plain, NA)
  dotted <- which(plain & grepl(".", cells, fixed = TRUE, useBytes = TRUE))
  comma[dotted] <- NA
  grouped <- dotted[grepl("^[-+]?[1-9][0-9]{0,2}\\.[0-9]{3}$", cells[dotted], perl = TRUE)]
  comma[grouped] <- sub(".", "", cells[grouped], fixed = TRUE)
  unit <- character(length(cells))

  rest <- which(!plain)
  distinct <- unique(cells[rest])
  distinct <- distinct[nchar(distinct, "bytes") < 100]
  distinct <- distinct[!starts_as_word(distinct)]
  distinct <- distinct[cells_match(distinct, "\\p{Nd}|^-|-$")]
  rest <- rest[cells[rest] %in% distinct]
  if (length(rest)) {
    parts <- lapply(spell_dressed_numbers(distinct), `[`, match(cells[rest], distinct))
    point[rest] <- parts$point
    comma[rest] <- parts$comma
    unit[rest] <- parts$unit
  }
  list(point = point, comma = comma, unit = unit)
}

spell_dressed_numbers <- function(x) {
  x <- narrow_characters(x)
  currency <- paste0("^[-+( ]*\\K", currency_pattern, "|", currency_pattern, "(?=[-) ]*$)")
  at <- regexpr(paste0(currency, "|%(?=[-) ]*$)"), x, perl = TRUE)
  unit <- substring(x, at, at + attr(at, "match.length") - 1)
  x <- trimws(paste0(substring(x, 1, at - 1), substring(x, at + attr(at, "match.length"))))
  x <- sub("(?<=[0-9])[,.]--?$", "", x, perl = TRUE) # "1.200,-" is a whole amount
  x[x == "-" & nzchar(unit) & unit != "%"] <- "0" # as Excel's accounting format writes zero
  minus <- "^(?|\\( *(.*?) *\\)|[-\u25b2\u25b3] *(.*)|(.*?) *-)$"
  sign <- ifelse(grepl(minus, x, perl = TRUE), "-", "")
  x <- ifelse(nzchar(sign), sub(minus, "\\1", x, perl = TRUE), sub("^\\+ *", "", x))

  spell <- function(decimal, thousands) {
    marks <- paste0("[", thousands, " ']")
    whole <- sprintf(
      "[0-9]+|[1-9][0-9]{0,2}(%s)[0-9]{3}(?:\\1[0-9]{3})*|[1-9][0-9]?(?:%s[0-9]{2})+%2$s[0-9]{3}",
      marks, if (decimal == ".") "," else "(*F)" # lakhs and crores: 12,34,567
    )
    pattern <- sprintf("^(?=[.,]?\\d)(?:%s)?(?:[%s][0-9]+)?(?:[eE][-+]?[0-9]+)?$", whole, decimal)
    digits <- sub(",", ".", gsub(marks, "", x), fixed = TRUE)
    # Moving the point in the text makes "7%" the same double as 0.07.
    percent <- unit == "%"
    valid <- grepl(pattern, x, perl = TRUE) & !(percent & grepl("[eE]", x))
    replace(paste0(sign, digits, ifelse(percent, "e-2", "")), !valid, NA)
  }
  list(point = spell(".", ","), comma = spell(",", "."), unit = unit)
}

is_number_text <- function(cells) {
  found <- as.vector(!is.na(cells))
  numbers <- spell_numbers(as.vector(cells)[found])
  found[found] <- !is.na(numbers$point) | !is.na(numbers$comma)
  structure(found, dim = dim(cells))
}

# The decimal mark that most cells with only one reading call for; NA if there are none.
evident_decimal <- function(numbers) {
  votes <- sum(!is.na(numbers$point) & is.na(numbers$comma))
  against <- sum(is.na(numbers$point) & !is.na(numbers$comma))
  if (votes + against == 0) NA_character_ else if (votes >= against) "." else ","
}

# The cells as numbers, with the mark that they call for or else a point.
evident_numbers <- function(cells) {
  numbers <- spell_numbers(cells)
  as.double(numbers[[if (identical(evident_decimal(numbers), ",")) "comma" else "point"]])
}

# The decimal mark of a column, and a remark if its own cells do not prove it. `elsewhere` holds
# the marks that the file's columns prove. A `hinted` mark counts if they prove none.
choose_decimal <- function(column, elsewhere, separator, hinted) {
  numbers <- column$numbers
  if (!is.na(column$evident)) {
    return(list(mark = column$evident))
  }
  unclear <- which(numbers$point != numbers$comma)
  points <- grepl(".", narrow_characters(column$cells[unclear]), fixed = TRUE)
  # A point needs no comment in a file of commas, or of decimal points.
  ordinary <- identical(elsewhere, ".") || (identical(separator, ",") && !length(elsewhere))
  if (!length(unclear) || (all(points) && ordinary)) {
    return(list(mark = "."))
  }
  mark <- likely_decimal(points, numbers$unit[unclear], elsewhere, separator)
  if (!length(elsewhere)) mark <- heed_hint(mark, hinted, numbers)
  first <- unclear[1]
  cell <- show_values(column$cells[first])
  readings <- sprintf("%.15g", as.double(c(numbers$point[first], numbers$comma[first])))
  names(readings) <- c(".", ",")
  if (is.null(mark)) {
    return(leave_unclear(column, cell, first, readings))
  }
  list(mark = mark, remark = paste0(
    "Column ", show_values(column$name), " is ambiguous: ", cell, " was read as ",
    readings[[mark]], if (length(elsewhere)) ", in the style of the other columns",
    ". If the decimal mark is not ", show_values(mark), ", set `decimal`."
  ))
}

leave_unclear <- function(column, cell, row, readings) {
  if (column$is_needed) {
    ly_abort(c(
      "Column {show_values(column$name)} is ambiguous: its mark may be for decimals or thousands.",
      x = "{cell} on {column$place(row)} could be {readings[1]} or {readings[2]}.",
      i = "Set {.code decimal = \".\"} for the first reading, or {.code decimal = \",\"} for the
           second."
    ))
  }
  list(remark = paste0(
    "Column ", show_values(column$name), " is kept as text, since ", cell, " needs `decimal`."
  ))
}

# A `hinted` mark beats a merely likely one if some numbers have no mark, as small ones would not.
heed_hint <- function(likely, hinted, numbers) {
  has_whole <- any(numbers$point == numbers$comma & numbers$point != "0", na.rm = TRUE)
  if (has_whole) hinted %||% likely else likely %||% hinted
}

# NULL if nothing speaks for either mark. `points` tells which of the unclear cells have a point.
likely_decimal <- function(points, units, elsewhere, separator) {
  if (length(elsewhere)) {
    return(if (length(elsewhere) == 1) elsewhere)
  }
  # Semicolons go with decimal commas; pounds, dollars and yen with commas between thousands.
  money <- c("$", "US$", "\u00a3", "\u00a5", "\uffe5", "\u5186", "\\")
  if (all(points) && !identical(separator, ";") || all(!points & units %in% money)) "."
}
