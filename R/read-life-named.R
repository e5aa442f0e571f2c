# The table that the user says outright, with `columns`, `rows`, `per` and `across`.

# Positions, named for what they hold.
check_life_columns <- function(columns) {
  given <- toupper(as.character(if (is.atomic(columns) || is.list(columns)) columns))
  kinds <- rlang::names2(columns)[seq_along(given)]
  present <- !(kinds %in% c("ex", "lx") & given %in% c(NA, "NA"))
  given <- given[present]
  kinds <- kinds[present]
  positions <- rep(NA_real_, length(given))
  lettered <- grepl("^[A-Z]{1,3}$", given)
  positions[lettered] <- column_numbers_of(given[lettered])
  numbered <- grepl("^[1-9][0-9]{0,5}$", given)
  positions[numbered] <- as.double(given[numbered])
  counts <- tabulate(match(kinds, kinds))
  broken <- c(
    "be positions or letters of columns" = anyNA(positions) | !length(positions),
    "name each column, among them `age` and one of `qx`, `px`, `mx`, `lx`, `ex` and `deaths`" =
      !all(nzchar(kinds), "age" %in% kinds, any(kinds %in% life_measures)),
    "have both `deaths` and `population`, or neither" =
      xor("deaths" %in% kinds, "population" %in% kinds),
    "give each column once, and each name either once or once for each table" =
      anyDuplicated(positions) | any(counts > 1 & counts < max(counts))
  )
  if (any(broken)) {
    ly_abort(c(
      "{.arg columns} must {names(which(broken))[1]}.",
      i = "Write it as {.code c(age = 1, qx = 3)} or {.code c(age = \"A\", qx = \"C\")}."
    ))
  }
  stats::setNames(positions, kinds)
}

check_line_numbers <- function(rows) {
  lines <- check_numbers(rows, "rows", min = 1, allow_na = FALSE)
  if (!length(lines) || any(lines != round(lines))) {
    ly_abort("{.arg rows} must be whole line numbers, such as {.code 5:105}.")
  }
  lines
}

# The grid with a column for each line of the file. Lines far from those `wanted` are left empty.
turn_grid <- function(grid, wanted) {
  lines <- seq_len(max(grid$lines))
  rows <- match(replace(lines, !lines %in% outer(wanted, -30:30, `+`), NA), grid$lines)
  turn <- function(x) if (length(x)) t(x[rows, , drop = FALSE])
  utils::modifyList(grid, list(
    cells = turn(grid$cells), stored = turn(grid$stored), lines = seq_len(ncol(grid$cells)),
    fields = NULL, merged = NULL, across = TRUE
  ))
}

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
  own <- lapply(tables, find_own_figures, columns, about, others, request)
  parts <- Map(function(table, own) {
    taken <- c(table, stats::setNames(own$column, own$kind), spare)
    stats::setNames(columns[taken], repair_names(names(taken), NA)$names)
  }, tables, own)
  frame <- data.table::setDF(data.table::rbindlist(parts, fill = TRUE))
  if (anyDuplicated(unlist(lapply(parts, function(part) unique(stats::na.omit(part$age)))))) {
    first <- named[names(named) %in% life_measures & !single]
    first <- first[names(first) == names(first)[1]]
    frame$group <- rep(column_letters(first), each = length(columns[[1]]), length.out = nrow(frame))
  }
  own <- do.call(rbind, own)
  given <- tables[[1]][intersect(life_measures, names(named))]
  found <- rbind(new_measures(names(given), given, scale_of(names(given), request$per)), own)
  found$tied <- as.logical(stats::ave(found$tied, found$kind, FUN = all))
  found <- found[!duplicated(found$kind), ]
  unchecked <- !any(c("ex", "lx") %in% c(found$kind, request$absent))
  said <- with_columns(about[found$column, ], name = found$kind)
  list(
    frame = frame, said = said, keys = setdiff(names(named), c("age", "width", life_measures)),
    named = names(named),
    remarks = if (unchecked) "Found no life expectancy or survivors to check the table against.",
    measures = data.frame(
      found[c("kind", "per", "tied")],
      column = seq_along(found$kind), name = found$kind, labelled = TRUE, mislabelled = FALSE,
      doubted = found$kind %in% own$kind
    )
  )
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
