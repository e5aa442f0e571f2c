# Text whose columns are lined up with spaces. Its blank cells and its names of several words show
# only in their places on the line. Each way to align it gives the lines as quoted fields, or NULL.

phrase_pattern <- "[^ ]++(?: [^ ]++)*+"

count_matches <- function(lines, pattern) {
  nchar(gsub(" ", "", gsub(pattern, "w", lines, perl = TRUE), fixed = TRUE))
}

# The text with quoted fields, if it stands in columns. With `by_gaps` its cells may have spaces.
align_fields <- function(text, by_gaps) {
  start <- substr(text, 1, 5e4)
  if (!grepl("[^ ]  +[-0-9]", start) || grepl("[\t\"]|[0-9] *[;|]|[0-9], ", start)) {
    return(NULL)
  }
  lines <- mark_utf8(split_lines(text))
  phrased <- if (by_gaps) align_by_gaps(lines)
  worded <- if (!isTRUE(phrased$is_sure) && grepl("[0-9]  +[-0-9]", start)) align_by_words(lines)
  lines <- worded %||% phrased$lines
  if (length(lines)) paste0(lines, "\n", collapse = "")
}

# Where most lines have one word in each column.
align_by_words <- function(lines) {
  count <- count_matches(lines, "[^ ]++")
  numeric <- grepl("[^ ] ++[-0-9.,]++ *+$", lines, perl = TRUE)
  width <- which.max(tabulate(count[numeric]))
  count[displaced_lines(lines, which(numeric & count == width), width)] <- Inf
  full <- utils::head(which(numeric & count == width), 500)
  if (length(full) < 3 || length(full) < min(500, sum(count > 0) / 3)) {
    return(NULL)
  }
  span <- word_spans(lines[full])
  if (any(span$from[-1] <= span$to[-width])) {
    return(NULL)
  }
  header <- max(1, which(numeric)[1] - 1)
  is_numbered <- all(cells_match(lines[full], "^[0-9]+ "))
  names <- if (count[header] && !numeric[header]) place_names(lines[header], span, is_numbered)
  odd <- utils::head(which(count > 0 & count != width), 5000)
  lines[odd] <- vapply(lines[odd], place_phrases, "", span$from, span$to)
  replace(lines, header, names %||% lines[header])
}

# Where each word starts and ends, over lines with the same number of them.
word_spans <- function(lines) {
  words <- gregexpr("[^ ]+", lines, perl = TRUE)
  ends <- lapply(words, function(at) at + attr(at, "match.length"))
  list(from = do.call(pmin, words), to = do.call(pmax, ends))
}

# Those of the `full` lines whose words do not stand in the columns of the widely spaced ones.
# "Dose 2" beside a blank cell has as many words as they do.
displaced_lines <- function(lines, full, width) {
  spaced <- count_matches(lines[full], phrase_pattern) == width
  if (sum(spaced) <= length(full) / 2) {
    return(integer())
  }
  usual <- word_spans(lines[utils::head(full[spaced], 500)])
  Filter(function(i) {
    own <- word_spans(lines[i])
    any(own$to <= usual$from - 2 & c(FALSE, own$from[-1] == own$to[-width] + 1))
  }, utils::head(full[!spaced], 5000))
}

# Where cells such as "Under 1" and "1 200" leave only the gaps that run down every line. The result
# `is_sure` if a header stands over those columns. Failing that, one must have a word for each.
align_by_gaps <- function(lines) {
  filled <- grep("[^ ]", lines)
  data <- grep("[^ ]  ++[-0-9.,]*[0-9](?: ++[-0-9.,]++)*+ *+$", lines, perl = TRUE)
  has_spaces <- any(grepl("[^ ] [^ ]", lines[data], perl = TRUE))
  cut <- if (has_spaces && length(data) >= max(3, length(filled) / 2)) cut_at_gaps(lines[data])
  if (is.null(cut)) {
    return(NULL)
  }
  odd <- utils::head(setdiff(filled, data), 5000)
  above <- utils::tail(odd[odd < data[1]], 10)
  is_sure <- any(vapply(lines[above], stands_over, NA, cut))
  named <- if (!is_sure) above[count_matches(lines[above], "[^ ]++") == length(cut$to)]
  if (!is_sure && (!length(named) || cut$has_two_numbers)) {
    return(NULL)
  }
  odd <- setdiff(odd, named)
  lines[odd] <- vapply(lines[odd], place_phrases, "", cut$from, cut$to)
  lines[data] <- do.call(paste, lapply(cut$cells, function(x) paste0("\"", x, "\"")))
  list(lines = lines, is_sure = is_sure)
}

# Whether each place on the line is within a match of `pattern` on any of the `lines`.
covered_places <- function(lines, pattern) {
  found <- gregexpr(pattern, lines, perl = TRUE)
  starts <- unlist(found)
  ends <- starts + unlist(lapply(found, attr, "match.length"))
  cumsum(tabulate(starts, max(ends)) - tabulate(ends)) > 0
}

# The `cells` of each column, where it runs `from` and `to`, and the places that are `blank` on
# every line. NULL if columns run together, as those do that touch on one line.
cut_at_gaps <- function(lines) {
  edges <- diff(c(0, covered_places(lines, phrase_pattern)))
  from <- which(edges > 0)
  to <- which(edges < 0)
  cells <- Map(function(from, to) {
    gsub("^ ++|(?<! ) ++$", "", substring(lines, from, to), perl = TRUE)
  }, from, to)
  all_cells <- unlist(cells)
  two <- grep("^[-0-9.,]*[0-9] [-0-9]", all_cells, value = TRUE, perl = TRUE)
  run_together <- any(grepl("  ", all_cells, fixed = TRUE)) || !all(is_number_text(two)) ||
    all(startsWith(cells[[1]], paste0(seq_along(lines), " ")))
  if (length(from) > 1 && !run_together) {
    blank <- which(!covered_places(lines, "[^ ]++"))
    list(cells = cells, from = from, to = to, blank = blank, has_two_numbers = length(two) > 0)
  }
}

# Whether each name lies over one column, and no space in a name runs down all of that column.
stands_over <- function(header, cut) {
  at <- gregexpr(phrase_pattern, header, perl = TRUE)[[1]]
  overlaps <- outer(at + attr(at, "match.length"), cut$to, pmin) > outer(at, cut$from, pmax)
  inside <- cut$blank[findInterval(cut$blank, c(rbind(cut$from, cut$to))) %% 2 == 1]
  spaces <- gregexpr("(?<=[^ ]) (?=[^ ])", header, perl = TRUE)[[1]]
  length(at) == length(cut$to) && all(overlaps == diag(length(at))) && !any(spaces %in% inside)
}

# Names may be a single space apart, as R prints them. If one is flush with each column's right
# edge, or each one's left, the line is cut at those edges. Row numbers need no name.
place_names <- function(line, span, is_numbered) {
  word <- word_spans(line)
  to <- span$to
  is_flush <- to %in% word$to | seq_along(to) == 1 & is_numbered & word$from[1] > to[1]
  cells <- if (all(is_flush) && max(word$to) == max(to)) {
    substring(line, c(1, to[-length(to)]), to)
  } else if (all(span$from %in% word$from) && word$from[1] == span$from[1]) {
    substring(line, span$from, c(span$from[-1] - 1, nchar(line)))
  }
  if (length(cells)) paste0("\"", cells, "\"", collapse = " ")
}

# Each phrase goes to the column that it overlaps most, or is nearest to; one at the very start, as
# a title is, goes to the first. The line stays as it is if that is not clear.
place_phrases <- function(line, from, to) {
  at <- gregexpr(phrase_pattern, line, perl = TRUE)
  phrases <- regmatches(line, at)[[1]]
  starts <- as.vector(at[[1]])
  overlap <- outer(starts + nchar(phrases), to, pmin) - outer(starts, from, pmax)
  column <- replace(max.col(overlap, "first"), starts <= from[1], 1)
  # A row of data is placed only if each of its cells lies under just one column.
  last <- ifelse((starts + nchar(phrases)) %in% to, sub(".* ", "", phrases), phrases)
  has_amounts <- any(is_number_text(last) & !is_year_text(last))
  cut_short <- length(phrases) == 1 && grepl("^[^ ]+(?: [-0-9.,]+)+$", phrases, perl = TRUE)
  if (anyDuplicated(column) || cut_short || has_amounts && any(rowSums(overlap > 0) != 1)) {
    return(line)
  }
  cells <- replace(character(if (identical(column, 1)) 1 else length(from)), column, phrases)
  paste0("\"", cells, "\"", collapse = " ")
}
