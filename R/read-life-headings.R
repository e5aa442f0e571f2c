# What the headings and the numbers say of each column, and which columns make one table.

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
  labels
}

lowest_label <- function(found, labels) {
  found <- matrix(found, nrow(labels), ncol(labels))
  rows <- lapply(rev(seq_len(nrow(labels))), function(i) as.character(found[i, ]))
  do.call(data.table::fcoalesce, c(rows, list(rep(NA_character_, ncol(labels)))))
}

# A cell that is not a number is missing here, and is refused if it is needed.
as_amounts <- function(x) {
  if (is.character(x)) suppressWarnings(as.double(x)) else as.double(x)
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
  about$role[numeric & !few & !whole & about$role %in% c("year", "sex")] <- NA
  about$flag <- ifelse(flags & is.na(about$own) & about$sex %in% c("male", "female"), about$sex, NA)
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
  is_code <- unnamed & (few & whole | about$column %in% body$counters)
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
  headed <- is.na(own) | length(unique(own[about$role == "series"])) == 1
  measure <- lowest_label(label_measure(without_keys(labels)), labels)
  ifelse(about$role == "series" & headed & is.na(measure), above, measure)
}

# The tables that stand side by side: each column's `keys`, `block` (NA if all share it), `measure`.
find_blocks <- function(body, columns, about) {
  series <- about$role == "series"
  if (!any(series)) ly_abort("Found no column of numbers beside the ages in {.arg file}.")
  measure <- headed_measures(body, about, seq_along(body$header))
  named <- measure %in% c("qx", "mx", "lx")
  leading <- series & (named | !any(named))
  about$sex <- complete_sexes(body, columns, about, leading)
  if (any(!is.na(about$sex[leading])) && !any(named)) leading <- leading & !is.na(about$sex)
  keys <- Filter(function(key) !all(is.na(key[leading])), as.list(about[c("sex", "year")]))
  keys <- keys[!names(keys) %in% about$role]
  blocks <- add_groups(list(keys = keys, measure = measure), body, columns, about)
  if (!is.null(blocks$keys$group)) leading <- series
  block <- block_names(blocks$keys, about$panel)
  once <- !about$own %in% about$own[duplicated(about$own)]
  shared <- !series & (once | cumsum(series) == 0)
  c(blocks, list(block = replace(block, shared | !block %in% block[leading], NA)))
}

# Where only some of the `leading` columns stand under a sex. A lone "T" or "m" is then a symbol;
# but beside "Males" and "Females", unknown words over like numbers are a sex too.
complete_sexes <- function(body, columns, about, leading) {
  sex <- about$sex
  if (!anyNA(sex[leading])) {
    return(sex)
  }
  spread <- spread_headings(body)
  if (!all(c("male", "female") %in% sex[leading])) {
    return(rep(NA_character_, length(sex)))
  }
  row <- max(row(spread)[label_sex(spread) %in% "male"])
  kinds <- lapply(sample_columns(columns, about), `[[`, "kind")
  alike <- row < nrow(spread) | kinds %in% kinds[leading & !is.na(sex)]
  ifelse(is.na(sex) & alike, spread[row, ], sex)
}

block_names <- function(keys, panel) {
  do.call(paste, c(list(panel), unname(keys)))
}

# Adds the key `group` from each row of headings, or word of the names, that tells tables apart.
add_groups <- function(blocks, body, columns, about) {
  series <- about$role == "series"
  spread <- spread_headings(body)
  rows <- seq_len(nrow(spread))
  words <- strsplit(about$own, "[^\\p{L}\\p{M}0-9\u00b7]+", perl = TRUE)
  word <- function(k) vapply(words, function(x) x[min(k, length(x))][length(x) > 1][1], "")
  headings <- c(lapply(rows, function(i) spread[i, ]), lapply(c(1, 2, Inf), word))
  samples <- sample_columns(columns, about)[series]
  ages <- lapply(columns[about$role == "age"], function(x) unique(x[!is.na(x)]))
  are_pages <- !anyDuplicated(unlist(ages))
  for (k in seq_along(headings)) {
    is_upper <- k < length(rows)
    measure <- headed_measures(body, about, setdiff(rows, k))
    if (all(is.na(measure[series]))) measure <- blocks$measure
    # A heading may tell panels apart too, unless they are the pages of one table.
    block <- block_names(blocks$keys, about$panel * (are_pages || !is_upper))[series]
    if (tells_tables_apart(headings[[k]][series], block, measure[series], samples, is_upper)) {
      blocks$keys$group <- trimws(paste(blocks$keys$group %||% "", headings[[k]]))
      blocks$measure <- measure
    }
  }
  blocks
}

# Each column's numbers in the first table, with their ages and their `kind`: shape, and label.
sample_columns <- function(columns, about) {
  ages <- lapply(columns[about$role == "age"], cell_ages)
  lapply(seq_along(columns), function(j) {
    if (about$role[j] == "series") {
      age <- ages[[about$panel[j]]]
      rows <- which(!duplicated(age) & !is.na(age))
      rows <- rows[order(age[rows])]
      x <- as_amounts(columns[[j]][rows])
      said <- c(label_count(about$own[j]), cells_match(about$own[j], other_expectancy_pattern))
      list(x = x, age = age[rows], kind = c(column_shape(x, age[rows]), said))
    }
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
    kinds <- lapply(runs, function(run) c(measure[run], lapply(samples[run], `[[`, "kind")))
    length(unique(kinds)) == 1 && are_of_one_size(lapply(runs, function(run) samples[run]))
  }
  !anyNA(heading) && length(blocks) > 0 &&
    all(vapply(blocks, function(j) length(unique(said[j])) == 1 && repeats(j), NA))
}

# Two lone columns of one shape may yet be qx and mx, or deaths and population.
are_of_one_size <- function(runs) {
  size <- function(sample) log(stats::median(abs(sample$x), na.rm = TRUE) + 1e-9)
  sizes <- vapply(unlist(runs, recursive = FALSE), size, 1)
  apart <- max(abs(sizes - sizes[seq_along(runs[[1]])]), 0, na.rm = TRUE)
  if (length(sizes) > 2) {
    return(apart < log(30))
  }
  a <- runs[[1]][[1]]
  b <- runs[[2]][[1]]
  apart < log(if (a$kind[1] == "other") 3 else 30) &&
    !length(c(are_qx_and_mx(a$x, b$x, a$age), are_qx_and_mx(b$x, a$x, a$age)))
}
