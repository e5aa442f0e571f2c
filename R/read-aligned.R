# Text whose columns are lined up with spaces. Its blank cells and its names of several words show
# only in their places on the line.

# The text with those lines written as quoted fields; NULL unless its numbers stand in columns.
align_fields <- function(text) {
  start <- substr(text, 1, 5e4)
  if (!grepl("[0-9]  +[-0-9]", start) || grepl("[\t\"]|[0-9] *[;|]|[0-9], ", start)) {
    return(NULL)
  }
  lines <- mark_utf8(split_lines(text))
  count <- nchar(gsub("[^ ]+ *", "w", trimws(lines), perl = TRUE))
  numeric <- grepl("[^ ] +[-0-9.,]+ *$", lines, perl = TRUE)
  width <- which.max(tabulate(count[numeric]))
  full <- utils::head(which(numeric & count == width), 500)
  if (length(full) < 3 || length(full) < min(500, sum(count > 0) / 3)) {
    return(NULL)
  }
  words <- gregexpr("[^ ]+", lines[full], perl = TRUE)
  from <- do.call(pmin, words)
  to <- do.call(pmax, lapply(words, function(at) at + attr(at, "match.length")))
  if (any(from[-1] <= to[-width])) {
    return(NULL)
  }
  odd <- utils::head(which(count > 0 & count != width), 5000)
  lines[odd] <- vapply(lines[odd], place_phrases, "", from, to)
  paste0(lines, "\n", collapse = "")
}

# The same where lines differ in their number of words, as "Under 1" and "1 to 4" make them. Their
# columns show in the gaps that run down them all.
align_by_gaps <- function(text) {
  if (grepl("[\t\";|]|[0-9], ", substr(text, 1, 5e4))) {
    return(NULL)
  }
  lines <- mark_utf8(split_lines(text))
  filled <- grep("[^ ]", lines)
  data <- grep("[^ ]  +[-0-9.,]*[0-9](?: +[-0-9.,]++)*+ *$", lines, perl = TRUE)
  words <- gregexpr("[^ ]+", lines[data], perl = TRUE)
  if (length(data) < max(3, length(filled) / 2) || length(unique(lengths(words))) == 1) {
    return(NULL)
  }
  starts <- unlist(words)
  ends <- starts + unlist(lapply(words, attr, "match.length"))
  edges <- diff(c(0, cumsum(tabulate(starts, max(ends)) - tabulate(ends)) > 0))
  from <- which(edges > 0)
  to <- which(edges < 0)
  cells <- Map(function(from, to) trimws(substring(lines[data], from, to)), from, to)
  if (length(from) < 2 || any(grepl("[0-9]  |^[-0-9.,]*[0-9] [0-9]", unlist(cells)))) {
    return(NULL)
  }
  odd <- utils::head(setdiff(filled, data), 5000)
  lines[odd] <- vapply(lines[odd], place_phrases, "", from, to)
  lines[data] <- do.call(paste, lapply(cells, function(x) paste0("\"", x, "\"")))
  paste0(lines, "\n", collapse = "")
}

# Each phrase goes to the column that it overlaps most, or is nearest to; one at the very start, as
# a title is, goes to the first. The line stays as it is if that is not clear.
place_phrases <- function(line, from, to) {
  at <- gregexpr("[^ ]+(?: [^ ]+)*", line, perl = TRUE)
  phrases <- regmatches(line, at)[[1]]
  starts <- as.vector(at[[1]])
  overlap <- outer(starts + nchar(phrases), to, pmin) - outer(starts, from, pmax)
  column <- replace(max.col(overlap, "first"), starts <= from[1], 1)
  # A row of data is placed only if each of its cells lies under just one column.
  has_amounts <- any(is_number_text(phrases) & !is_year_text(phrases))
  cut_short <- length(phrases) == 1 && grepl("^[^ ]+(?: [-0-9.,]+)+$", phrases, perl = TRUE)
  if (anyDuplicated(column) || cut_short || has_amounts && any(rowSums(overlap > 0) != 1)) {
    return(line)
  }
  cells <- replace(character(if (identical(column, 1)) 1 else length(from)), column, phrases)
  paste0("\"", cells, "\"", collapse = " ")
}
