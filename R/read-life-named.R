# The table that the user says outright, with `columns`, `rows`, `per`, `across` and `ages`.

# A long table from the user's `columns`. A name that repeats starts a further table or panel. Of
# the other columns, those that may be keys come along, and so do the file's own figures.
stack_named_columns <- function(columns, about, request, elsewhere) {
  named <- request$columns
  columns <- c(columns, unname(elsewhere))
  about <- data.table::setDF(data.table::rbindlist(fill = TRUE, list(
    about, list(text = as.character(names(elsewhere)), role = rep("series", length(elsewhere)))
  )))
  at <- stats::setNames(match(named, about$column), names(named))
  turn <- data.table::rowid(names(named))
  single <- !names(named) %in% names(named)[turn > 1]
  spare <- setdiff(which(!about$role %in% c("age", "series")), at)
  names(spare) <- ifelse(about$role %in% c("year", "sex"), about$role, about$text)[spare]
  names(spare) <- paste0(ifelse(names(spare) %in% life_measures, "other_", ""), names(spare))
  tables <- lapply(seq_len(max(turn)), function(k) at[single | turn == k])
  others <- setdiff(which(about$role == "series"), at)
  parts <- lapply(tables, function(table) {
    own <- find_own_figures(table, columns, about, others, request)
    given <- table[intersect(life_measures, names(table))]
    found <- rbind(new_measures(names(given), given, scale_of(names(given), request$per)), own)
    taken <- c(table, stats::setNames(own$column, own$kind), spare)
    list(
      frame = stats::setNames(columns[taken], repair_names(names(taken), NA)$names),
      measures = data.frame(
        found,
        name = found$kind, labelled = TRUE, mislabelled = FALSE, doubted = found$kind %in% own$kind
      ),
      said = with_columns(about[found$column, ], name = found$kind)
    )
  })
  long <- bind_named_tables(parts)
  long$named <- names(named)
  long$keys <- setdiff(names(named), c("age", "width", life_measures))
  ages <- lapply(parts, function(part) unique(stats::na.omit(part$frame$age)))
  if (anyDuplicated(unlist(ages))) {
    first <- named[names(named) %in% life_measures & !single]
    first <- column_letters(first[names(first) == names(first)[1]])
    long$frame$group <- rep(first, each = length(columns[[1]]), length.out = nrow(long$frame))
    long$keys <- union("group", long$keys)
  }
  long
}

# Long tables below one another. A measure is `tied` only if it is so in each.
bind_named_tables <- function(parts) {
  bind <- function(name) {
    data.table::setDF(data.table::rbindlist(lapply(parts, `[[`, name), fill = TRUE))
  }
  found <- bind("measures")
  found$tied <- as.logical(stats::ave(found$tied, found$kind, FUN = all))
  first <- !duplicated(found$kind)
  list(
    frame = bind("frame"), said = bind("said")[first, ],
    measures = with_columns(found[first, ], column = seq_len(sum(first)))
  )
}

# One long table from those of the `pages`, whose names are a key. Tables side by side are matched
# by their order in `columns`.
bind_pages <- function(pages) {
  first <- pages[[1]]
  labels <- as_utf8(as.character(names(pages)))
  sexes <- replace(label_sex(labels), !is.na(without_keys(labels)) | grepl("[0-9]", labels), NA)
  key <- if (anyNA(sexes) || "sex" %in% first$named) "group" else "sex"
  for (k in seq_along(pages)) {
    frame <- lapply(pages[[k]]$frame, function(x) if (is.object(x)) as.character(x) else x)
    if ("group" %in% setdiff(first$keys, first$named)) {
      frame$group <- unique(first$frame$group)[match(frame$group, unique(frame$group))]
    }
    if (length(labels)) {
      if (key == "sex") check_page_sex(frame[["sex"]], sexes[k])
      name <- rep(if (key == "sex") sexes[k] else labels[k], length(frame$age))
      frame[[key]] <- trimws(paste(name, if (key %in% first$keys) frame[[key]]))
    }
    pages[[k]]$frame <- frame
  }
  gather <- function(name) unname(lapply(pages, `[[`, name))
  notes <- do.call(rbind, gather("notes"))
  c(bind_named_tables(pages), list(
    named = first$named, keys = union(first$keys, key[length(sexes) > 0]),
    rows = unlist(gather("rows")), notes = notes[!duplicated(notes[c("line", "column")]), ],
    remarks = unique(unlist(gather("remarks")))
  ))
}

check_page_sex <- function(said, named) {
  other <- setdiff(label_sex(as.character(said)), c(named, NA))
  if (length(other)) {
    ly_warn("A page of {.arg rows} is named {named}, but {.arg file} says {other} on its lines.")
  }
}

# The grid with the user's ages in the `age` column, which may be a new last one.
write_given_ages <- function(grid, request) {
  rows <- match(request$rows, grid$lines)
  if (anyNA(rows)) {
    ly_abort("{.arg file} has no {list_lines(grid, lines = request$rows[is.na(rows)])}.")
  }
  column <- request$columns[["age"]]
  if (column > ncol(grid$cells)) {
    parts <- intersect(c("cells", "stored"), names(Filter(length, grid)))
    grid[parts] <- lapply(grid[parts], cbind, NA)
  }
  grid$cells[rows, column] <- request$ages
  grid
}

# A file with a row for each measure and age has its own figures further down the same column. These
# are that column's other runs of the same ages, each named for the line on which it starts.
runs_elsewhere <- function(body, named) {
  column <- named[names(named) %in% life_measures]
  labels <- body$grid$cells[, body$ages[1]]
  age <- match(labels, labels[body$rows], incomparables = NA)
  rows <- setdiff(which(!is.na(age)), body$rows)
  counts <- tabulate(age[rows], length(body$rows))
  if (length(column) > 1 || !length(rows) || any(counts != counts[1])) {
    return(list())
  }
  runs <- matrix(rows[order(age[rows])], counts[1])
  values <- split(evident_numbers(body$grid$cells[runs, column]), row(runs))
  stats::setNames(values, paste("from", line_word(body$grid), body$grid$lines[runs[, 1]]))
}

scale_of <- function(kinds, per) {
  ifelse(kinds %in% c("qx", "px", "mx", "deaths"), per, 1)
}

# The life expectancy and survivors that the user left unnamed: of the `others` that are labelled
# so, look so or agree, the nearest to the `table`. They are `tied` if they agree with it.
find_own_figures <- function(table, columns, about, others, request) {
  sample <- sample_table(columns[[table[["age"]]]], columns[c(table, others)])
  values <- sample$values[-seq_along(table)]
  given <- stats::setNames(sample$values[seq_along(table)], names(table))
  kind <- intersect(life_measures, names(table))[1]
  x <- given[[kind]] / scale_of(kind, request$per)
  risks <- implied_risks(if (kind == "deaths") x / given$population else x, kind, sample$age)
  said <- data.table::fcoalesce(about$measure[others], vapply(values, column_shape, "", sample$age))
  said[cells_match(about$text[others], other_measure_pattern)] <- "other"
  nearest <- lapply(setdiff(c("ex", "lx"), c(names(table), request$absent)), function(kind) {
    fits <- misfits(risks, values, kind, sample$age)
    likely <- which(said == kind | kind == "ex" & fits <= 1)
    best <- likely[which.min(fits[likely])]
    new_measures(kind, others[best], tied = fits[best] <= 2)
  })
  do.call(rbind, c(list(new_measures(NULL, NULL)), nearest))
}
