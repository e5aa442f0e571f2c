# The survey's file, which is only ever added to. A store is an environment that all visitors share:
#   path, horizon
#   answers  each respondent's answers, by id, as the file has them
#   size     the file's bytes when it was last read or written
#   kept     how many of them are whole lines; any others are a line that was cut off
#   lead     what must be written before the next row: the header, a missing line end or nothing

survey_header <- function() paste(survey_columns, collapse = ",")

# Reads and checks the file, but writes nothing.
open_survey_store <- function(file, horizon) {
  if (!nzchar(file) || dir.exists(file) || grepl("[/\\\\]$", file)) {
    ly_abort("{.arg file} must be the path of a file, such as {.val answers.csv}.")
  }
  folder <- dirname(file)
  if (!dir.exists(folder)) {
    ly_abort(c("{.arg file} must be in a folder that exists.", i = "Create {.file {folder}}."))
  }
  # Absolute, since the working directory may change before the app runs.
  path <- file.path(normalizePath(folder), basename(file))
  if (file.access(if (file.exists(path)) path else folder, if (file.exists(path)) 6 else 2)) {
    ly_abort(c("{.arg file} cannot be written.", i = "Choose a file that you may change."))
  }
  store <- rlang::env(path = path, horizon = horizon, kept = 0)
  refresh_survey_store(store)
  store
}

# Reads the file again if anything else has changed its size.
refresh_survey_store <- function(store) {
  size <- max(file.size(store$path), 0, na.rm = TRUE)
  if (identical(size, store$size)) {
    return(invisible())
  }
  if (size == 0 && store$kept > 0) {
    ly_abort(c(
      "{.file {store$path}} was removed or emptied while the survey ran.",
      i = "Put it back, or start the survey again."
    ))
  }
  content <- read_survey_lines(store$path, size)
  rlang::env_bind(
    store,
    answers = checked_survey_answers(content$rows, store), size = size, kept = content$kept,
    lead = content$lead
  )
}

abort_survey_file <- function(path, reason) {
  ly_abort(c(
    "{.arg file} is not a file that this survey can add to, and was left alone.",
    x = "{.file {path}}: {reason}.",
    i = "Give the name of a new file."
  ))
}

# The `rows` under the header as text, with `kept` and `lead`. Quotes, Windows line ends and a
# byte-order mark are allowed, since a spreadsheet adds them.
read_survey_lines <- function(path, size) {
  as_text <- function(bytes) {
    iconv(rawToChar(bytes[!as.integer(bytes) %in% c(0, 13, 34)]), "UTF-8", "ASCII", sub = "")
  }
  header <- paste0(survey_header(), "\n")
  opening <- if (size > 0) readBin(path, "raw", 2 * nchar(header)) else raw()
  if (size < nchar(header) - 1 && identical(opening, charToRaw(header)[seq_len(size)])) {
    return(list(rows = character(), kept = 0, lead = header))
  }
  if (!startsWith(paste0(as_text(opening), "\n"), header)) {
    abort_survey_file(path, "its first line is not the survey's header")
  }
  bytes <- readBin(path, "raw", size)
  ended <- max(0, which(bytes == as.raw(10)))
  last <- bytes[seq_len(size - ended) + ended]
  rows <- strsplit(as_text(bytes), "\n", fixed = TRUE)[[1]][-1]
  # A crash can also leave zeros in place of the last bytes.
  is_whole <- ended == 0 || sub(".*,", "", as_text(last)) %in% survey_statuses
  if (is_whole) {
    return(list(rows = rows, kept = max(which(bytes != 0)), lead = "\n"))
  }
  if (!grepl("^([a-s]{0,12}$|[a-s]{12},)", as_text(last))) {
    abort_survey_file(path, "its last line is not an answer")
  }
  list(rows = if (nzchar(as_text(last))) utils::head(rows, -1) else rows, kept = ended, lead = "")
}

# Each respondent's answers, once they are known to lead to the very questions that the rows record.
checked_survey_answers <- function(rows, store) {
  line <- which(nzchar(rows)) + 1
  fields <- strsplit(rows[line - 1], ",", fixed = TRUE)
  refuse <- function(wrong, problem) {
    if (any(wrong)) abort_survey_file(store$path, paste("line", min(line[wrong]), problem))
  }
  refuse(lengths(fields) != length(survey_columns), "is not an answer")
  cells <- matrix(as.character(unlist(fields)), length(survey_columns))
  text <- function(name) cells[match(name, survey_columns), ]
  number <- function(name) suppressWarnings(as.numeric(text(name)))
  refuse(
    !grepl("^[a-s]{12}$", text("id")) | !number("answer") %in% 1:2 | is.na(number("horizon")) |
      !text("status") %in% survey_statuses,
    "is not an answer"
  )
  other <- number("horizon")[abs(number("horizon") / store$horizon - 1) > 1e-14]
  if (length(other)) {
    ly_abort(c(
      "{.arg file} holds a survey over {other[1]} years, but {.arg horizon} is {store$horizon}.",
      i = "Give {.code horizon = {other[1]}} to add to it, or the name of a new file."
    ))
  }
  question <- number("question")
  answer <- as.integer(number("answer"))
  split_at <- number("first_to")
  lapply(split(seq_along(line), text("id")), function(own) {
    own <- own[order(question[own])]
    asked <- tryCatch(
      summary(survey_interview(answer[own], store$horizon))$first_to[seq_along(own)],
      lifeyears_error = function(error) NA
    )
    follows <- question[own] == seq_along(own) & abs(split_at[own] - asked) <= 1e-6 * store$horizon
    refuse(seq_along(line) %in% own[!follows %in% TRUE], "does not follow from the answers before")
    answer[own]
  })
}

# Whether the answer was to the respondent's open question. If so it is in the file on return, and
# a failure to put it there is an error.
record_survey_answer <- function(store, id, question, answer) {
  refresh_survey_store(store)
  answers <- c(store$answers[[id]], as.integer(answer))
  is_open <- question == length(answers) &&
    anyNA(summary(survey_interview(utils::head(answers, -1), store$horizon))$answer)
  if (!is_open) {
    return(FALSE)
  }
  saved <- format(Sys.time(), "%Y-%m-%dT%H:%M:%SZ", tz = "UTC")
  rows <- survey_rows(survey_interview(answers, store$horizon), id, saved)
  append_survey_line(store, survey_lines(rows[question, ]))
  store$answers[[id]] <- answers
  TRUE
}

# No field is typed by anyone or holds a comma, so none needs quotes.
survey_lines <- function(rows) {
  fields <- lapply(rows, function(values) {
    text <- if (is.numeric(values)) sprintf("%.15g", values) else as.character(values)
    replace(text, is.na(values), "")
  })
  do.call(paste, c(unname(fields), sep = ","))
}

append_survey_line <- function(store, line) {
  if (store$kept < store$size) {
    change_survey_file(store$path, "r+b", function(connection) {
      seek(connection, store$kept, rw = "write")
      truncate(connection)
    })
    if (!isTRUE(file.size(store$path) == store$kept)) ly_abort("A cut-off line is in the way.")
    store$size <- store$kept
    ly_inform("Removed the cut-off last line of {.file {store$path}}, which was never confirmed.")
  }
  bytes <- charToRaw(paste0(store$lead, line, "\n"))
  change_survey_file(store$path, "ab", function(connection) writeBin(bytes, connection))
  size <- store$size + length(bytes)
  if (!isTRUE(file.size(store$path) >= size)) ly_abort("The file did not take the whole line.")
  rlang::env_bind(store, size = size, kept = size, lead = "")
}

# R only warns of a full disk, and often not until the file is closed.
change_survey_file <- function(path, mode, change) {
  reasons <- character()
  note <- function(condition) {
    reasons <<- c(reasons, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  attempt <- function() {
    connection <- file(path, mode, raw = TRUE)
    on.exit(close(connection))
    change(connection)
  }
  tryCatch(withCallingHandlers(attempt(), warning = note), error = note)
  if (length(reasons)) ly_abort("{reasons[1]}")
}
