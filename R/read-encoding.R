# From bytes to one UTF-8 string with "\n" line ends, whatever the locale.

decode_text <- function(bytes, encoding) {
  marked <- marked_encoding(bytes)
  encoding <- marked %||% encoding %||% unmarked_utf16(bytes)
  guess <- NULL
  if (is.null(encoding)) {
    if (length(grepRaw(as.raw(0), bytes, fixed = TRUE))) abort_file_format("is not text")
    text <- rawToChar(bytes)
    if (!validUTF8(text)) encoding <- guess <- guess_code_page(text)
  }
  if (!is.null(encoding)) text <- convert_text(bytes, encoding)
  if (is.na(text)) {
    ly_abort(c(
      "{.arg file} cannot be read as {show_values(encoding)} text.",
      i = if (is.null(marked)) "Give its {.arg encoding} as a name from {.fn iconvlist}.",
      i = "Or save it again as UTF-8."
    ))
  }
  text <- replace_bytes(text, "^(?:\\xef\\xbb\\xbf)+|\\x1a\\s*\\z", "")
  text <- replace_bytes(text, "\\r\\r\\n|\\r\\n?", "\n")
  if (grepl("[\\x01-\\x08\\x1c-\\x1f]", text, perl = TRUE, useBytes = TRUE)) {
    abort_file_format("is not text")
  }
  remarks <- if (!is.null(guess)) {
    paste0(
      "The file is not UTF-8, and was read as ", guess, ". If ",
      show_values(word_to_check(text)), " looks wrong, set `encoding`."
    )
  }
  list(text = text, remarks = remarks)
}

# gsub() on UTF-8 by bytes, which keeps the time linear in the length of the text.
replace_bytes <- function(text, pattern, replacement) {
  mark_utf8(with_reader(gsub(pattern, replacement, text, perl = TRUE, useBytes = TRUE)))
}

mark_utf8 <- function(x) {
  if (length(x)) Encoding(x) <- "UTF-8"
  x
}

split_lines <- function(text) {
  strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
}

marked_encoding <- function(bytes) {
  marks <- list(
    "UTF-8" = c(0xef, 0xbb, 0xbf), "UTF-32LE" = c(0xff, 0xfe, 0, 0),
    "UTF-32BE" = c(0, 0, 0xfe, 0xff), "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  Find(function(name) starts_with_bytes(bytes, marks[[name]]), names(marks))
}

# Digits and separators put a zero in every other byte.
unmarked_utf16 <- function(bytes) {
  pairs <- matrix(bytes[seq_len(min(length(bytes) %/% 2, 2000) * 2)] == 0, nrow = 2)
  zeros <- rowSums(pairs)
  if (max(zeros) > 0.25 * ncol(pairs) && min(zeros) < 0.1 * max(zeros)) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

# The name under which this system's iconv() has an encoding: older musl lacks "CP932", say.
iconv_name <- function(encoding, is_known = iconv_knows) {
  plain <- sub("^WINDOWS", "CP", gsub("[-_ ]", "", toupper(encoding)))
  aliases <- list(
    c("CP932", "WINDOWS-31J", "SHIFT_JIS", "SJIS"), c("CP936", "GBK", "GB18030"),
    c("CP949", "UHC", "EUC-KR"), c("CP950", "BIG5"), c("ISO-8859-1", "LATIN1"),
    c("UTF-32LE", "UCS-4LE"), c("UTF-32BE", "UCS-4BE"), c(plain, sub("^CP", "WINDOWS-", plain))
  )
  same <- Find(function(names) plain %in% gsub("[-_]", "", names), aliases)
  Find(is_known, c(encoding, same)) %||% encoding
}

iconv_knows <- function(name) {
  tryCatch(is.character(iconv("", name, "UTF-8")), error = function(error) FALSE)
}

# NA if the bytes are not text in that encoding.
convert_text <- function(bytes, encoding) {
  text <- tryCatch(
    iconv(list(bytes), iconv_name(encoding), "UTF-8"),
    error = function(error) NA_character_
  )
  if (validUTF8(text)) text else NA_character_
}

# Shift-JIS and Western European text each have a clear signature. Other code pages resemble one
# another too closely to guess.
guess_code_page <- function(text) {
  lines <- split_lines(text)
  foreign <- lines[grepl("[\\x80-\\xff]", lines, perl = TRUE, useBytes = TRUE)]
  sample <- charToRaw(paste(utils::head(foreign, 200), collapse = "\n"))
  sample <- sample[seq_len(min(length(sample), 1e5))]
  if (looks_japanese(convert_text(sample, "CP932"))) {
    return("CP932")
  }
  western <- convert_text(sample, "CP1252")
  # UTF-8 read as CP1252 shows pairs such as A-tilde and a symbol.
  mixed <- grepl("[\u00c2\u00c3][\u00a0-\u00bf]|\u00e2\u20ac", western, perl = TRUE) ||
    mean(validUTF8(foreign)) > 0.25
  if (!mixed && looks_western(western)) {
    return("CP1252")
  }
  line <- which(!validUTF8(lines))[1]
  pages <- c("CP1250", "CP1251", "CP1252", "CP1253", "CP932", "CP936", "CP949", "CP950")
  readings <- vapply(pages, convert_text, "", bytes = charToRaw(lines[line]))
  readings <- readings[!is.na(readings)]
  readings <- paste(names(readings), show_values(vapply(readings, first_foreign_word, "")))
  ly_abort(c(
    "Line {line} of {.arg file} is not UTF-8, and its encoding cannot be told.",
    x = if (mixed) "Other text in the file seems to be UTF-8, so it may mix two encodings.",
    i = "Set {.arg encoding}, or save the file again as UTF-8.",
    i = if (length(readings)) "That line has, in {paste(readings, collapse = '; in ')}."
  ))
}

count_characters <- function(text, pattern) {
  nchar(text) - nchar(gsub(pattern, "", text, perl = TRUE))
}

# A curly quote and the letter after it also make a valid kanji, but one inside a Latin word.
# Other Asian code pages come out as half-width kana.
looks_japanese <- function(text) {
  wide <- "[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e\uffe5\u2190-\u25ff]"
  words <- paste0(wide, "{2,}|(?<![A-Za-z])", wide, "(?![A-Za-z])")
  if (is.na(text) || count_characters(text, words) < 0.6 * count_characters(text, "[^\\x01-~]")) {
    return(FALSE)
  }
  # Kana and everyday kanji start with a byte below 0xA0; Cyrillic and Greek letters do not.
  letters <- utils::head(regmatches(text, gregexpr(wide, text, perl = TRUE))[[1]], 500)
  bytes <- iconv(letters, "UTF-8", iconv_name("CP932"), toRaw = TRUE)
  leads <- vapply(bytes, function(x) as.integer(c(x, 0xff)[1]), 1L)
  mean(leads < 0xa0) > 0.6
}

# Accents come singly or in pairs. Symbols inside words are Central European or Macintosh letters.
looks_western <- function(text) {
  odd <- "[^\\x01-~\u00a0]{4}|[a-z][\u00a3\u00a5\u00b3\u00b9\u00be\u00bf\u017d\u02c6][a-z]"
  !is.na(text) && !grepl(odd, text, perl = TRUE) &&
    count_characters(text, "[^\\x01-~\u00a0]{2,}") <= 4 + count_characters(text, "[^\\x01-~]") * 0.7
}

# Central European and Turkish text can pass for Western, and only some letters then look wrong.
word_to_check <- function(text) {
  telling <-
    "[\u00e0\u00e3\u00e5\u00e6\u00e8\u00ea\u00ec\u00ef-\u00f2\u00f5\u00f8\u00f9\u00fb\u00fd]"
  start <- substr(text, 1, 1e5)
  at <- regexpr(paste0("\\p{L}{0,12}", telling, "\\p{L}{0,7}"), start, perl = TRUE)
  if (at > 0) regmatches(start, at) else first_foreign_word(text)
}

first_foreign_word <- function(text) {
  word <- "[A-Za-z]{0,12}[\\x80-\\xff][A-Za-z\\x80-\\xff]*"
  at <- regexpr(word, text, perl = TRUE, useBytes = TRUE)
  substr(mark_utf8(c(regmatches(text, at), "")[1]), 1, 20)
}
