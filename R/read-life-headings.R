# What the headings and the numbers say of each column, and which columns make one table.

# Names that join each of some measures to each of some groups, as "qx Erkek" to "ex Toplam" do,
# become two rows of headings. Each is cut where both its parts recur most.
part_fused_names <- function(labels) {
  # "Survivors(Male) (persons)" has its group in the middle.
  in_middle <- "(?<=[^ ])(\\((?![xX]\\b)[^()]{2,}\\))( \\(.*\\))?$"
  names <- sub(in_middle, "\\2 \\1", labels[nrow(labels), ], perl = TRUE)
  distinct <- unique(names[which(nchar(names) < 200)])
  gaps <- gregexpr("[ _.,:-]+", distinct, perl = TRUE)
  name <- rep(distinct, lengths(gaps))
  at <- unlist(gaps)
  rest <- substring(name, at + unlist(lapply(gaps, attr, "match.length")))
  parts <- list(substring(name, 1, at - 1), sub("^\\((.*)\\)$", "\\1", rest))
  recurs <- function(part) tabulate(match(part, part))[match(part, part)]
  size <- recurs(parts[[1]]) * recurs(parts[[2]]) * (at > 1 & nzchar(rest))
  best <- rev(which(size == max(size, 2)))
  cut <- best[match(names, name[best])]
  parts <- lapply(parts, `[`, cut)
  levels <- vapply(parts, data.table::uniqueN, 1L, na.rm = TRUE)
  sexes <- vapply(parts, function(x) has_both_sexes(label_sex(x)), NA) & levels <= 3
  measures <- vapply(c(parts, list(names[!is.na(cut)])), function(x) {
    sum(!is.na(label_measure(x)))
  }, 1)
  is_product <- prod(levels) == length(unique(name[best])) && (all(levels > 1) || any(sexes))
  if (!is_product || measures[3] > max(measures[1:2])) {
    return(labels)
  }
  parts <- parts[order(!sexes, measures[1:2], levels)]
  own <- ifelse(is.na(cut), labels[nrow(labels), ], parts[[2]])
  # After "Trend M" and "Trend F", a plain "qx" is not of the last sex.
  named <- label_measure(own) %in% c("qx", "mx", "lx")
  apart <- named & any(sexes) & !any(named & !is.na(cut))
  structure(rbind(labels[-nrow(labels), , drop = FALSE], parts[[1]], own), apart = which(apart))
}

# In the upper rows a label spreads right, as a merged cell does. Labels that stand one in each
# repeat of the last row's names cover that repeat, wherever in it they stand.
spread_headings <- function(body) {
  labels <- body$labels
  last <- as.vector(labels[nrow(labels), ])
  again <- which(last %in% last[duplicated(last, incomparables = NA)])
  repeats <- cumsum(last[again] == last[again[1]])
  for (i in seq_len(max(0, nrow(labels) - 1))) {
    own <- which(!is.na(labels[i, again]))
    centred <- length(own) > 1 && identical(repeats[own], seq_len(max(repeats)))
    spread <- carry_forward(labels[i, ])
    labels[i, ] <- if (centred) replace(spread, again, labels[i, again[own]][repeats]) else spread
  }
  labels[max(0, nrow(labels) - 1), attr(labels, "apart")] <- NA
  labels
}

lowest_label <- function(found, labels) {
  found <- matrix(found, nrow(labels), ncol(labels))
  rows <- lapply(rev(seq_len(nrow(labels))), function(i) as.character(found[i, ]))
  do.call(data.table::fcoalesce, c(rows, list(rep(NA_character_, ncol(labels)))))
}

# A row for each column: its `name`, its `role` ("age", "year", "sex", "indicator", "series" for
# numbers that change with age, or "other"), and the `sex` and `year` that it stands under.
describe_life_columns <- function(body, columns, names) {
  labels <- body$labels
  lowest <- function(found) lowest_label(found, labels)
  own <- without_keys(labels)
  spread <- spread_headings(body)
  about <- new_frame(list(
    column = body$columns, text = names, own = lowest(own), measure = lowest(label_measure(own)),
    role = lowest(label_role(own)), sex = lowest(label_sex(spread)),
    year = lowest(label_year(spread)), per = as.double(lowest(label_per(spread))),
    panel = pmax(1, findInterval(body$columns, sort(body$ages)))
  ))
  about$role[about$role %in% "age" | !is.na(about$measure)] <- NA
  tables <- length(body$rows) / length(unique(columns[[match(body$ages[1], body$columns)]]))
  share <- function(x, test) mean(!is.na(test(utils::head(unique(x[!is.na(x)]), 200))))
  numeric <- vapply(columns, function(x) isTRUE(share(x, as_amounts) >= 0.5), NA) &
    !vapply(columns, function(x) is.logical(x) || is.object(x), NA)
  few <- vapply(columns, function(x) !anyNA(x) && length(unique(x)) <= 1.5 * tables, NA) &
    tables < length(body$rows)
  whole <- vapply(columns, function(x) is.numeric(x) && all(x == round(x), na.rm = TRUE), NA)
  flags <- vapply(columns, function(x) !is.character(x) && setequal(x, 0:1), NA)
  is_unit <- cells_match(about$own, "^years$") &
    !vapply(columns, function(x) any(is_year_text(utils::head(x, 200))), NA)
  about$role[numeric & (!few & !whole | is_unit) & about$role %in% c("year", "sex")] <- NA
  flags <- flags & about$own %in% c(NA, "is")
  about$flag <- ifelse(flags & about$sex %in% c("male", "female"), about$sex, NA)
  about$role[!is.na(about$flag)] <- "sex"
  about$role[about$column %in% body$ages] <- "age"

  by_content <- function(role, fits) {
    free <- which(is.na(about$role) & !numeric)
    found <- if (!role %in% about$role) Find(function(j) isTRUE(fits(columns[[j]])), free)
    replace(about$role, found, role)
  }
  about$role <- by_content("sex", function(x) is.character(x) && share(x, label_sex) == 1)
  about$role <- by_content("indicator", function(x) {
    is.character(x) && max(share(x, label_measure), share(x, label_count)) > 0.3
  })
  unnamed <- is.na(about$measure) & is.na(label_count(about$own))
  is_code <- unnamed & (few & (whole | vapply(columns, is.character, NA)) |
                          about$column %in% body$counters)
  series <- numeric & (is.na(about$role) & !is_code | about$role %in% "value") |
    !is.na(about$measure) & is.na(about$role)
  # WHO gives a number twice: for machines, then for show.
  valued <- series & about$role %in% "value"
  if (any(valued) && all(is.na(about$measure) & is.na(about$sex) & is.na(about$year))) {
    series <- seq_along(series) == which(valued)[1]
  }
  about$role[about$role %in% c(NA, "value")] <- "other"
  about$role[series] <- "series"
  about
}

# The measure that the rows `kept` of the header give each column. One named in a heading goes to
# the columns under it if they have no names of their own, or only a unit.
headed_measures <- function(body, about, kept) {
  labels <- body$labels[kept, , drop = FALSE]
  own <- lowest_label(without_keys(labels), labels)
  above <- lowest_label(label_measure(without_keys(spread_headings(body)[kept, ])), labels)
  headed <- own %in% c(NA, about$sex) | length(unique(own[about$role == "series"])) == 1
  measure <- lowest_label(label_measure(without_keys(labels)), labels)
  ifelse(about$role == "series" & headed & is.na(measure), above, measure)
}

# The tables that stand side by side: each column's `keys`, `block` (NA if all share it), `measure`.
find_blocks <- function(body, columns, about) {
  series <- about$role == "series"
  if (!any(series)) ly_abort("Found no column of numbers beside the ages in {.arg file}.")
  about$sex <- complete_sexes(body, columns, about)
  # Over the only column of numbers, "Total" says no more than "Value".
  if (sum(series) == 1 && cells_match(about$text[series], "^totaa?l$")) about$sex[] <- NA
  measure <- headed_measures(body, about, seq_len(nrow(body$labels)))
  named <- series & measure %in% c("qx", "mx", "lx")
  leading <- series & (named | !any(named))
  # Over only some of the columns, a lone "T" or "m" is a symbol.
  if (anyNA(about$sex[leading]) && !has_both_sexes(about$sex[leading])) about$sex[] <- NA
  if (any(!is.na(about$sex[leading])) && !any(named)) leading <- leading & !is.na(about$sex)
  keys <- Filter(function(key) !all(is.na(key[leading])), as.list(about[c("sex", "year")]))
  keys <- keys[!names(keys) %in% about$role]
  # A year in only some headings is part of a group's name.
  whole <- keys[names(keys) != "year" | !anyNA(about$year[leading])]
  blocks <- add_groups(list(keys = whole, measure = measure), body, columns, about)
  if (is.null(blocks$keys$group)) blocks$keys <- keys else leading <- series
  block <- block_names(blocks$keys, about$panel)
  once <- !about$own %in% about$own[duplicated(about$own)]
  shared <- !series & (once | cumsum(series) == 0)
  c(blocks, list(block = replace(block, shared | !block %in% block[leading], NA)))
}

# Beside "Males" and "Females", unknown words are a sex too if they head a measure of mortality, or
# the same run of columns with numbers of the same size.
complete_sexes <- function(body, columns, about) {
  series <- about$role == "series"
  if (!anyNA(about$sex[series]) || !has_both_sexes(about$sex[series])) {
    return(about$sex)
  }
  spread <- spread_headings(body)
  heading <- spread[max(row(spread)[label_sex(spread) %in% "male"]), ]
  size <- replace(about$column, series, column_sizes(sample_columns(columns, about)))
  known <- lapply(c("female", "male"), function(sex) size[series & about$sex %in% sex])
  for (run in split(which(series & is.na(about$sex)), heading[series & is.na(about$sex)])) {
    alike <- all(lengths(known) == length(run)) &&
      isTRUE(mean(abs(size[run] - (known[[1]] + known[[2]]) / 2) < log(1.5), na.rm = TRUE) > 0.5)
    if (alike || any(about$measure[run] %in% c("qx", "mx", "lx"))) about$sex[run] <- heading[run]
  }
  about$sex
}

column_sizes <- function(samples) {
  vapply(samples, function(one) log(stats::median(abs(one$x), na.rm = TRUE) + 1e-9), 1)
}

block_names <- function(keys, panel) {
  do.call(paste, c(list(panel), unname(keys)))
}

# Adds the key `group` from each row of headings that tells tables apart.
add_groups <- function(blocks, body, columns, about) {
  series <- about$role == "series"
  spread <- spread_headings(body)
  rows <- seq_len(nrow(spread))
  samples <- sample_columns(columns, about)
  ages <- lapply(columns[about$role == "age"], function(x) unique(x[!is.na(x)]))
  are_pages <- !anyDuplicated(unlist(ages))
  for (k in rows) {
    is_upper <- k < length(rows)
    measure <- headed_measures(body, about, setdiff(rows, k))
    if (all(is.na(measure[series]))) measure <- blocks$measure
    # A heading may tell panels apart too, unless they are the pages of one table.
    block <- block_names(blocks$keys, about$panel * (are_pages || !is_upper))[series]
    if (tells_tables_apart(spread[k, series], block, measure[series], samples, is_upper)) {
      blocks$keys$group <- trimws(paste(blocks$keys$group %||% "", spread[k, ]))
      blocks$measure <- measure
    }
  }
  blocks
}

# Each series' numbers in the first table, with their ages, their `shape` and their `label`.
sample_columns <- function(columns, about) {
  panels <- lapply(columns[about$role == "age"], sample_table, columns)
  lapply(which(about$role == "series"), function(j) {
    x <- panels[[about$panel[j]]]$values[[j]]
    age <- panels[[about$panel[j]]]$age
    said <- c(label_count(about$own[j]), cells_match(about$own[j], other_measure_pattern))
    list(x = x, shape = column_shape(x, age), age = age, label = said)
  })
}

# Whether the same run of measures repeats under each heading, in each block that has several.
tells_tables_apart <- function(heading, block, measure, samples, is_upper) {
  said <- data.table::fcoalesce(label_measure(heading), label_count(heading))
  blocks <- split(seq_along(block), match(block, block))
  blocks <- Filter(function(j) length(unique(heading[j])) > 1, blocks)
  repeats <- function(j) {
    named <- j[measure[j] %in% c("qx", "mx", "lx")]
    if (is_upper && anyDuplicated(measure[named]) && all(heading[j] %in% heading[named])) {
      # In capitals, lx and Lx are alike.
      return(!anyDuplicated(paste(heading, measure)[named[measure[named] != "lx"]]))
    }
    runs <- split(j, match(heading[j], heading))
    labels <- lapply(runs, function(run) c(measure[run], lapply(samples[run], `[[`, "label")))
    length(unique(labels)) == 1 && are_alike(lapply(runs, function(run) samples[run]))
  }
  !anyNA(heading) && length(blocks) > 0 &&
    all(vapply(blocks, function(j) length(unique(said[j])) == 1 && repeats(j), NA))
}

# Noise can change the shape of a few columns. Two lone columns of one shape may yet be qx and mx,
# or deaths and population.
are_alike <- function(runs) {
  samples <- unlist(runs, recursive = FALSE)
  shapes <- matrix(vapply(samples, `[[`, "", "shape"), ncol = length(runs))
  if (any(colMeans(shapes == shapes[, 1]) <= 0.5)) {
    return(FALSE)
  }
  sizes <- column_sizes(samples)
  apart <- max(abs(sizes - sizes[seq_along(runs[[1]])]), 0, na.rm = TRUE)
  if (length(sizes) > 2) {
    return(apart < log(30))
  }
  apart < log(if (shapes[1] == "other") 3 else 30) && !is_qx_and_mx(samples)
}

is_qx_and_mx <- function(samples) {
  x <- lapply(samples, `[[`, "x")
  age <- samples[[1]]$age
  length(x) == 2 && length(x[[2]]) == length(age) &&
    length(c(are_qx_and_mx(x[[1]], x[[2]], age), are_qx_and_mx(x[[2]], x[[1]], age))) > 0
}
