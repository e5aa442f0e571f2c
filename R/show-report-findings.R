# A report's words are those of the print, so that the two cannot disagree. At a vast width each
# paragraph of the print is one line, and its tables are told from those by their alignment.

# A list of blocks: `text`, and whether it is `aligned` lines or one paragraph. Left out are advice
# for the console, what is `said` elsewhere, and tables of the `columns` that the report has whole.
printed_findings <- function(x, columns, said) {
  lines <- with_whole_names(printed_lines(x), x)
  aligned <- aligned_lines(lines)
  starts <- !aligned | !c(FALSE, aligned)[seq_along(aligned)]
  blocks <- list()
  last <- ""
  for (members in split(seq_along(lines), cumsum(starts))) {
    text <- lines[members]
    if (aligned[members[1]]) {
      if (heads_columns(text[1], columns) && !endsWith(last, ":")) text <- ""
    } else {
      text <- without_console_advice(text, follows_table = nzchar(last))
      if (text %in% said) text <- ""
    }
    last <- text[length(text)]
    if (nzchar(last)) blocks <- c(blocks, list(list(text = text, aligned = aligned[members[1]])))
  }
  blocks
}

printed_lines <- function(x) {
  old <- options(width = 10000, max.print = 99999, cli.num_colors = 1)
  on.exit(options(old))
  lines <- utils::capture.output(if (is.data.frame(x)) print(x, n = 100) else print(x))
  if (!l10n_info()$`UTF-8`) {
    # What the locale cannot spell was printed as its number.
    lines <- clean_text(lines)
    codes <- gregexpr("<U[+][0-9A-F]{4,8}>", lines)
    regmatches(lines, codes) <- lapply(regmatches(lines, codes), function(code) {
      intToUtf8(strtoi(gsub("[<U+>]", "", code), 16L), multiple = TRUE)
    })
  }
  clean_text(lines)
}

# A line break in a name, as a spreadsheet allows, would cut its row of a table in two.
with_whole_names <- function(lines, x) {
  names <- texts_within(list(x, attr(x, "lifeyears")$details))
  text <- paste(lines, collapse = "\n")
  for (name in grep("\\S.*\n", gsub("\r", "", names), value = TRUE)) {
    text <- gsub(name, chartr("\n", " ", name), gsub("\r", "", text), fixed = TRUE)
  }
  strsplit(text, "\n", fixed = TRUE)[[1]]
}

texts_within <- function(x) {
  if (is.list(x)) {
    return(as.character(unlist(lapply(unclass(x), texts_within), use.names = FALSE)))
  }
  if (is.character(x) || is.factor(x)) clean_text(unique(x)) else character()
}

# A paragraph has single spaces, but for the end of a sentence. So may a row that fills its columns,
# which is as wide as the row above, and a row of wide headings.
aligned_lines <- function(lines) {
  width <- nchar(lines, "width")
  aligned <- grepl("^ |[^.?!)\"']  |   ", lines)
  is_sentence <- grepl("^[A-Z].*[.:]$", lines)
  for (i in seq_along(lines)[-1]) {
    aligned[i] <- aligned[i] || (aligned[i - 1] && width[i] == width[i - 1] && !is_sentence[i])
  }
  above_rows <- c(aligned & !startsWith(lines, " "), FALSE)[-1]
  aligned | (above_rows & seq_along(lines) > 1 & grepl("^[^:,]+ [^:,]+[^:,.]$", lines))
}

heads_columns <- function(line, columns) {
  columns <- clean_text(columns[nzchar(columns) & !is.na(columns)])
  for (name in columns[order(-nchar(columns))]) line <- gsub(name, "", line, fixed = TRUE)
  # The parts of a matrix column are numbered, and the keys of a group are joined by commas.
  !grepl("[^ .,0-9]", line)
}

without_console_advice <- function(line, follows_table) {
  if (startsWith(line, "... and ")) {
    return(if (follows_table) sub("more;.*", "more, in the table.", line) else "")
  }
  if (grepl("^(Other columns|Also in the table): |^(summary|plot|print)[(]x?[),]", line)) {
    return("")
  }
  sub("([.;]) (summary|plot|print)[(]x?[)] [a-z][^;]*[.]$", ".", line)
}

# What the columns of the main results mean, for a reader who has no help page.
column_meanings <- list(
  lifeyears_appraisal = c(
    gain = "the programme's total gain by the row's measure",
    share = "1 if that measure's plan funds the programme, and 0 if not"
  ),
  lifeyears_allocation = c(share = "the part of the programme that is funded, from 0 to 1"),
  lifeyears_regret = c(regret = "the part of the best gain that the plan loses, where 1 is all"),
  lifeyears_switching = c(
    share = "1 if the best plan funds the programme, and 0 if not",
    loss = "the effect that is lost if that decision is reversed",
    switch_effect = "the programme's effect at which the decision turns",
    switch_cost = "the highest cost at which a best plan funds it, the rest unchanged"
  )
)

measure_meanings <- c(
  lives = "people whose death is put off, for however long", life_years = "years of life gained",
  qalys = "quality-adjusted life years gained", dalys = "disability-adjusted life years averted",
  evlys = "equal-value life years: an added year counts the same whatever its quality",
  unit_sqrt = "people, each scored by the square root of the share of their life that is gained",
  money = "the gain, valued in money", absolute = "years of life gained, not discounted",
  discounted = "years of life gained, discounted",
  relative = "years gained, as a share of the whole untreated life",
  unit = "years gained, as a share of the whole treated life",
  unit_log = "as unit_sqrt, with the logarithm in place of the square root",
  marginal = "the share of the worth of the remaining life that is gained"
)
