# From a body to a row for each age of each table. A *long* table is a list of
#   frame   `age` (labels), keys, and the file's other columns
#   said    a row for each column of `frame` that may be a measure: its `name` there, and the
#           `text`, `measure`, `count`, `per` and grid `column` that its labels give
#   rows    each row's row in the grid
#   notes, remarks

stack_life_columns <- function(body, options) {
  request <- body$request
  depth <- nrow(body$labels)
  names <- if (depth) {
    header_names(list(own = body$labels, spread = spread_headings(body), main = depth))
  }
  layout <- c(body[c("rows", "columns")], repair_names(names, body$columns)["names"])
  options$text <- c(options$text, layout$names[body$columns %in% body$ages])
  # Nothing else may show that survivors start from a hundred thousand.
  radix <- intersect(c("100,000", "100.000"), body$grid$cells[body$rows[1], ])
  options$hinted_decimal <- if (length(radix) == 1) setdiff(c(".", ","), substr(radix, 4, 4))
  typed <- type_columns(body$grid, layout, options, request$columns %||% body$columns)
  columns <- unname(typed$columns)
  if (depth) body$labels <- part_fused_names(body$labels)
  about <- describe_life_columns(body, columns, layout$names)
  sexes <- which(about$role == "sex")
  columns[sexes] <- Map(spell_sexes, columns[sexes], about$own[sexes], about$flag[sexes])
  long <- if (is.null(request$columns)) {
    stack_blocks(columns, about, find_blocks(body, columns, about))
  } else {
    stack_named_columns(columns, about, request, runs_elsewhere(body, request$columns))
  }
  long$rows <- rep_len(body$rows, nrow(long$frame))
  long$notes <- rbind(body$notes, typed$notes)
  long$remarks <- c(body$remarks, typed$remarks, long$remarks)
  long
}

# A 0/1 column is a `flag` for "male" or "female". Under "sex", unlike "sexo", a lone M is male.
spell_sexes <- function(x, name, flag) {
  if (!is.na(flag)) {
    return(ifelse(x == 1, flag, setdiff(c("male", "female"), flag)))
  }
  is_plain <- cells_match(name, "^(?:sexe?|gender|geslacht|geschlecht)$")
  if (is_plain && all(toupper(unique(x)) %in% c("M", "T", "B", NA))) sub("[Mm]", "male", x) else x
}

# Puts tables that stand side by side below one another. Their columns are matched by name, or by
# position where the names differ.
stack_blocks <- function(columns, about, blocks) {
  series <- about$role == "series"
  is_age <- about$role == "age"
  about$measure <- blocks$measure
  name <- data.table::fcoalesce(
    replace(about$role, about$role %in% c("series", "other"), NA),
    replace(about$measure, !series | !is.na(about$per), NA),
    replace(about$own, !series & is.na(blocks$block) & !is.na(about$sex), NA),
    ifelse(series & length(blocks$keys) > 0, "value", about$text)
  )
  block <- match(blocks$block, unique(blocks$block[series]), incomparables = NA)
  runs <- split(which(series), block[series])
  for (run in runs) {
    same_measures <- identical(about$measure[run], about$measure[runs[[1]]])
    if (same_measures && !setequal(name[run], name[runs[[1]]])) name[run] <- name[runs[[1]]]
  }
  parts <- lapply(runs, function(run) {
    own <- which(!is_age & (is.na(block) | block == block[run[1]]))
    taken <- c(which(is_age)[about$panel[run[1]]], own)
    keys <- lapply(blocks$keys, function(key) rep(key[run[1]], length(columns[[1]])))
    names <- repair_names(c(names(keys), name[taken]), NA)$names
    said <- with_columns(about[taken, ], name = utils::tail(names, length(taken)))
    values <- c(keys, columns[taken])
    list(frame = stats::setNames(values, names), said = said[series[taken], ])
  })
  said <- do.call(rbind, lapply(parts, `[[`, "said"))
  list(
    frame = data.table::setDF(data.table::rbindlist(lapply(parts, `[[`, "frame"), fill = TRUE)),
    said = said[!duplicated(said$name), ]
  )
}

# The column of `frame` that the table is built from, once choose_mortality() has found it.
source_name <- function(long) long$measures$name[long$measures$kind == long$source]
