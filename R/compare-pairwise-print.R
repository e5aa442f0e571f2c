# A pairwise comparison prints in words, so that no ratio can be read without its quadrant.

#' @export
print_result.lifeyears_pairwise <- function(x, n) {
  details <- result_details(x)
  say(details$title, ", with ", format_number(100 * details$level), "% intervals")
  rows <- plain_frame(x)
  for (i in seq_len(min(n, nrow(x)))) {
    row <- take_rows(rows, i)
    say(as.character(row$strategy), for_groups(list(keys = row[details$by]), 1))
    lines <- c(
      "Extra cost" = with_interval(row, "inc_cost"),
      "Extra effect" = with_interval(row, "inc_effect"),
      "On average" = describe_ratio(row), "ICER interval" = describe_fieller(row),
      "Draws" = describe_shares(unlist(row[share_columns]))
    )
    Map(say_labelled, format(names(lines)), lines)
  }
  say_hidden_rows(nrow(x) - min(floor(n), nrow(x)))
}

say_labelled <- function(label, text) {
  label <- paste0("  ", label, "  ")
  writeLines(strwrap(text, getOption("width"), initial = label, prefix = strrep(" ", nchar(label))))
}

with_interval <- function(row, name) {
  text <- format_together(row[paste0(name, c("", "_lower", "_upper"))])
  paste0(text[1], " (", text[2], " to ", text[3], ")")
}

describe_ratio <- function(row) {
  ratio <- format_number(row$icer)
  switch(row$quadrant,
    "north-east" = paste("costs more, gains more: better at thresholds above", ratio),
    "south-west" = paste("costs less, gains less: better at thresholds below", ratio),
    "south-east" = "dominates the comparator",
    "north-west" = "is dominated by the comparator",
    "origin" = "the same as the comparator"
  )
}

describe_fieller <- function(row) {
  span <- function(limits) paste(format_number(limits), collapse = " to ")
  if (row$icer_bounded) {
    span(c(row$icer_lower, row$icer_upper))
  } else if (is.na(row$icer_gap_lower)) {
    "unbounded: no ratio is excluded"
  } else {
    paste("unbounded: excludes only", span(c(row$icer_gap_lower, row$icer_gap_upper)))
  }
}

describe_shares <- function(shares) {
  toString(paste0(format_number(100 * shares, digits = 3), "% ", quadrants)[shares > 0])
}
