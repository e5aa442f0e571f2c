# Keys and their labels. A name can only be text, while the key that it stands for may be a number,
# a factor or a date, and how R prints those depends on their size and on the user's options.

# Text for each key: no exponent, a point for decimals, and different text for different keys.
key_labels <- function(keys) {
  if (inherits(keys, "integer64")) {
    rlang::check_installed("bit64", "to read integer64 values.")
    return(bit64::as.character.integer64(keys))
  }
  if (inherits(keys, "POSIXct")) {
    return(time_labels(keys))
  }
  if (inherits(keys, c("haven_labelled", "difftime"))) keys <- as.vector(unclass(keys))
  if (is.double(keys) && is.numeric(keys)) number_labels(as.double(keys)) else as.character(keys)
}

number_labels <- function(numbers) {
  distinct <- unique(numbers)
  text <- plain_digits(distinct, 15)
  blurred <- which(text %in% text[duplicated(text)])
  blurred <- blurred[which(as.double(text[blurred]) != distinct[blurred])]
  text[blurred] <- plain_digits(distinct[blurred], 17)
  text[match(numbers, distinct)]
}

plain_digits <- function(numbers, digits) {
  text <- formatC(numbers + 0, digits = digits, format = "fg", width = 1, decimal.mark = ".")
  replace(trimws(text), is.na(numbers), NA)
}

# Midnight is the bare date. The offset tells apart the hour that repeats when clocks go back.
time_labels <- function(times) {
  distinct <- times[!duplicated(as.double(times))]
  text <- sub(" 00:00:00$", "", format(distinct, "%Y-%m-%d %H:%M:%S"))
  blurred <- text %in% text[duplicated(text)]
  text[blurred] <- format(distinct[blurred], "%Y-%m-%d %H:%M:%OS6 %z")
  text[match(as.double(times), as.double(distinct))]
}

# As match(), by value, whatever the two types: the position in `keys` of each label, or NA.
# Text matches a number that it spells in any way, but other text only as it stands, so that the
# codes "01" and "1" stay apart. A label that could mean two different keys matches neither.
match_labels <- function(labels, keys) {
  if (is_plain_number(labels) && is_plain_number(keys)) {
    return(match(labels, keys))
  }
  if (inherits(labels, "POSIXct") && inherits(keys, "POSIXct")) {
    return(match(as.double(labels), as.double(keys)))
  }
  label_text <- key_labels(labels)
  key_text <- key_labels(keys)
  found <- match(label_text, key_text)
  open <- which(is.na(found))
  if (length(open)) {
    spell <- function(text) respell(text, any_number = is.numeric(labels) || is.numeric(keys))
    spellings <- spell(key_text)
    distinct <- spellings[!duplicated(key_text)]
    spellings[spellings %in% distinct[duplicated(distinct)]] <- NA
    found[open] <- match(spell(label_text[open]), spellings, incomparables = NA)
  }
  found
}

is_plain_number <- function(x) {
  is.numeric(x) && !is.object(x)
}

# One spelling for text that is a number: any decimal, or only what R itself makes of a round one,
# as in factor(1e5). Long runs of digits stay, since a double would blur them.
respell <- function(text, any_number) {
  decimal <- "^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)? *$"
  pattern <- if (any_number) decimal else "^-?[1-9]([.][0-9]+)?e[-+][0-9]{2,3}$"
  numbers <- grepl(pattern, text, useBytes = TRUE) & !grepl("^-?[0-9]{16,}$", text, useBytes = TRUE)
  text[numbers] <- plain_digits(as.double(text[numbers]), 15)
  sub("^([0-9]{4}-[0-9]{2}-[0-9]{2}) 00:00:00$", "\\1", text)
}

# Keys for a message: as show_values(), but a number is never shown with an exponent.
show_keys <- function(keys) {
  if (is.numeric(keys)) key_labels(keys) else show_values(keys)
}
