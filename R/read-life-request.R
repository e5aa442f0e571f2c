# What the user asks of read_life_table(). A *request* has `mortality`, `close`, `per`, and
#   columns  positions, named for what they hold; `absent` has the kinds that are said not to exist
#   rows     line numbers, and `ages` a label for each
#   pages    if `rows` came as a list: those four for each page, under its name

new_life_request <- function(mortality, close, columns, rows, per, ages) {
  pages <- if (is.list(rows)) check_life_pages(rows, columns, ages)
  if (is.null(pages) && (has_pages(columns) || is.list(ages))) {
    ly_abort("To read several pages, give {.arg rows} as a list, with an element for each.")
  }
  c(pages[[1]] %||% check_life_page(rows, columns, ages), list(
    mortality = if (!is.null(mortality)) check_choice(mortality, c("qx", "mx", "lx")),
    close = close, per = check_number(per, above = 0), pages = pages
  ))
}

# list(age = 1, qx = "C") is one page's columns.
has_pages <- function(columns) {
  is.list(columns) && !is.null(unlist(lapply(columns, names))) && !"age" %in% names(columns)
}

check_life_pages <- function(rows, columns, ages) {
  if (is.null(columns)) ly_abort("{.arg rows} as a list needs {.arg columns}.")
  if (!has_pages(columns)) columns <- rep(list(columns), length(rows))
  if (!is.list(ages)) ages <- rep(list(ages), length(rows))
  if (length(columns) != length(rows) || length(ages) != length(rows)) {
    ly_abort("A list of {.arg columns} or {.arg ages} needs an element for each page.")
  }
  if (!length(rows)) ly_abort("{.arg rows} must have at least one page.")
  pages <- Map(check_life_page, lapply(rows, check_line_numbers), columns, ages)
  kinds <- lapply(pages, function(page) sort(names(page$columns)[names(page$columns) != "age"]))
  if (length(unique(kinds)) > 1) ly_abort("{.arg columns} must have the same names for each page.")
  check_page_names(rows, list(columns = columns, ages = ages))
  stats::setNames(pages, names(rows))
}

check_page_names <- function(rows, others) {
  if (!is.null(names(rows)) && !all(nzchar(rlang::names2(rows)))) {
    ly_abort("{.arg rows} must have a name for each page, or for none.")
  }
  for (arg in names(others)) {
    if (!identical(names(others[[arg]]) %||% names(rows), names(rows))) {
      ly_abort("The pages of {.arg {arg}} must have no names, or those of {.arg rows} in order.")
    }
  }
}

check_life_page <- function(rows, columns, ages) {
  if (!is.null(ages) && (is.null(columns) || is.null(rows))) {
    ly_abort("{.arg ages} needs {.arg columns} and {.arg rows}.")
  }
  named <- if (!is.null(columns)) check_life_columns(columns, has_ages = !is.null(ages))
  rows <- if (!is.null(rows)) check_line_numbers(rows)
  list(
    columns = named, absent = setdiff(names(columns), names(named)), rows = rows,
    ages = if (!is.null(ages)) check_given_ages(ages, rows)
  )
}

check_life_columns <- function(columns, has_ages) {
  spell <- function(x) if (is.atomic(x)) toString(as.character(x)) else ""
  given <- toupper(vapply(if (is.atomic(columns) || is.list(columns)) columns, spell, ""))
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
      !all(nzchar(kinds), has_ages | "age" %in% kinds, any(kinds %in% life_measures)),
    "have both `deaths` and `population`, or neither" =
      xor("deaths" %in% kinds, "population" %in% kinds),
    "give each column once, and each name either once or once for each table" =
      anyDuplicated(positions) | any(counts > 1 & counts < max(counts)),
    "name `age` at most once beside `ages`; give each panel as a page" =
      has_ages & sum(kinds == "age") > 1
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

check_given_ages <- function(ages, rows) {
  labels <- as_utf8(as.character(if (is.atomic(ages)) ages))
  if (length(labels) != length(rows) || anyDuplicated(rows)) {
    ly_abort(c(
      "{.arg ages} must have one age for each of {.arg rows}, and no row can have two.",
      x = "There are {length(labels)} age{?s} and {length(unique(rows))} row{?s}."
    ))
  }
  if (!is.null(names(ages))) {
    ly_abort("{.arg ages} must have no names: it is matched to {.arg rows} by position.")
  }
  bad <- is.na(cell_ages(labels))
  if (any(bad)) {
    ly_abort(c(
      "{.arg ages} must be whole ages up to 150, or labels such as \"1-4\" and \"85+\".",
      x = "It has {list_first(labels[bad])}."
    ))
  }
  labels
}
