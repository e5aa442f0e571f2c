# Which life table each row of health_impact() follows, or which two where the sexes are mixed.

both_sexes <- c("both", "both sexes", "all", "total", "persons", "mixed")

# The names of the columns that hold the table's keys, named by key.
table_key_columns <- function(data, keys) {
  column <- function(key) names(data)[find_column(data, key, key, must_exist = FALSE)]
  Filter(length, lapply(rlang::set_names(as.character(names(keys))), column))
}

# Each row's `table`, or that of its women and the `men_table`, and its share of `women`, which is
# NA where the table's survivors set it.
place_cohorts <- function(data, tables, columns, women) {
  keys <- lapply(columns, function(name) column_values(data, rlang::quo(!!name), name))
  sexes <- if (is.null(women)) {
    tryCatch(find_sexes(tables$groups$keys, NULL), lifeyears_error = function(error) NULL)
  } else {
    find_sexes(tables$groups$keys, NULL)
  }
  if (is.null(sexes)) {
    table <- match_cohorts(keys, tables$groups)
    return(list(table = table, men_table = table, women = 1))
  }
  key <- names(sexes$female)
  sex <- keys[[key]] <- respell_sexes(keys[[key]], sexes)
  if (is.null(sex) && is.null(women)) warn_unused_sex(data, key)
  mixed <- mixed_rows(sex, tables$groups$keys[[key]], women, key)
  of_sex <- function(label) {
    if (any(mixed)) {
      keys[[key]] <- if (all(mixed)) label else replace(as.character(sex), mixed, label)
    }
    match_cohorts(keys, tables$groups)
  }
  table <- of_sex(sexes$female[[1]])
  women <- women %||% NA_real_
  list(
    table = table, men_table = if (any(mixed)) of_sex(sexes$male[[1]]) else table, women = women,
    note = if (any(mixed & is.na(women))) "both sexes mix as the table's survivors do"
  )
}

# "F" or "Women" means the table's "female".
respell_sexes <- function(sex, sexes) {
  if (!is.character(sex) && !is.factor(sex)) {
    return(sex)
  }
  labels <- as.character(unique(sex))
  words <- tolower(trimws(labels))
  spelled <- labels
  for (name in names(sexes)) spelled[words %in% sex_names[[name]]] <- sexes[[name]][[1]]
  if (identical(spelled, labels)) sex else spelled[match(sex, labels)]
}

mixed_rows <- function(sex, known, women, key) {
  if (is.null(sex)) {
    if (!is.null(women)) check_numbers(women, "women", allow_na = FALSE)
    return(TRUE)
  }
  labels <- unique(sex)
  words <- tolower(trimws(as.character(labels)))
  place <- match(sex, labels)
  blank <- (is.na(words) | words == "")[place]
  mixed <- blank | (words %in% both_sexes & is.na(match_labels(labels, known)))[place]
  has_share <- if (is.null(women)) FALSE else !is.na(women)
  if (any(has_share & !mixed)) {
    abort_rows(
      "women", "cannot be given for a row that has a {.arg {key}}", which(has_share & !mixed),
      mend = "Leave one of the two empty in each row."
    )
  }
  if (any(blank & !has_share)) {
    abort_rows(
      key, "must not be missing", which(blank & !has_share),
      mend = "For both sexes write {.val both}, or give the share of {.arg women}."
    )
  }
  mixed
}

# match_keys() asks for an argument where these keys are columns.
match_cohorts <- function(keys, groups) {
  for (name in names(keys)) check_key(keys[[name]], length(keys[[name]]), name)
  rlang::try_fetch(match_keys(keys, groups), lifeyears_error = function(error) {
    if (!is.null(error$rows)) {
      return(rlang::zap())
    }
    lacking <- setdiff(varying_keys(groups$keys), names(keys))
    ly_abort(c(
      "{.arg data} needs a column {list_first(lacking)} to choose among the life tables.",
      i = "Add it, or keep only the rows of {.arg table} that you want."
    ), keys = lacking)
  })
}
