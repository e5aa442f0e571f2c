# From a body to a row for each age of each table. A *long* table is a list of
#   frame   `age` (labels), keys, and the file's other columns
#   said    a row for each column of `frame` that may be a measure: its `name` there, and the
#           `text`, `measure`, `count`, `per` and grid `column` that its labels give
#   rows    each row's row in the grid
#   notes, remarks

stack_life_columns <- function(body, request, options) {
  depth <- nrow(body$labels)
  names <- if (depth) {
    header_names(list(own = body$labels, spread = spread_headings(body), main = depth))
  }
  layout <- c(body[c("rows", "columns")], repair_names(names, body$columns)["names"])
  options$text <- c(options$text, layout$names[body$columns %in% body$ages])
  typed <- type_columns(body$grid, layout, options)
  columns <- unname(typed$columns)
  if (depth) body$labels <- part_fused_names(body$labels)
  about <- describe_life_columns(body, columns, layout$names)
  long <- if (is.null(request$columns)) {
    stack_blocks(columns, about, find_blocks(body, columns, about))
  } else {
    stack_named_columns(columns, about, request$columns)
  }
  long$rows <- rep_len(body$rows, nrow(long$frame))
  c(long, list(notes = rbind(body$notes, typed$notes), remarks = c(body$remarks, typed$remarks)))
}

# Puts tables that stand side by side below one another. Their columns are matched by name, or by
# position where the names differ.
stack_blocks <- function(columns, about, blocks) {
  series <- about$role == "series"
  is_age <- about$role == "age"
  about$measure <- blocks$measure
  name <- data.table::fcoalesce(
    replace(about$role, about$role %in% c("series", "other"), NA),
    replace(about$measure, !series | !is.na(about$per), NA), about$own,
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
    values <- c(keys, life_values(columns, about, taken))
    list(frame = stats::setNames(values, names), said = said[series[taken], ])
  })
  said <- do.call(rbind, lapply(parts, `[[`, "said"))
  list(
    frame = data.table::setDF(data.table::rbindlist(lapply(parts, `[[`, "frame"), fill = TRUE)),
    said = said[!duplicated(said$name), ]
  )
}

# A 0/1 column called "male" or "female" becomes the sex.
life_values <- function(columns, about, taken) {
  Map(function(x, flag) {
    if (is.na(flag)) x else ifelse(x == 1, flag, setdiff(c("male", "female"), flag))
  }, columns[taken], about$flag[taken])
}

# The same for the user's `columns`. A name that repeats starts a further table or panel. Of the
# other columns, those that may be keys or a life expectancy come along.
stack_named_columns <- function(columns, about, named) {
  at <- match(named, about$column)
  turn <- data.table::rowid(names(named))
  single <- !names(named) %in% names(named)[turn > 1]
  spare <- setdiff(which(about$role != "age" & (about$role != "series" | max(turn) == 1)), at)
  spare_names <- ifelse(about$role %in% c("year", "sex"), about$role, about$text)[spare]
  spare_names <- paste0(ifelse(spare_names %in% life_measures, "other_", ""), spare_names)
  parts <- lapply(seq_len(max(turn)), function(k) {
    mine <- single | turn == k
    names <- repair_names(c(names(named)[mine], spare_names), NA)$names
    stats::setNames(life_values(columns, about, c(at[mine], spare)), names)
  })
  frame <- data.table::setDF(data.table::rbindlist(parts, fill = TRUE))
  ages <- lapply(parts, function(part) unique(stats::na.omit(part$age)))
  if (anyDuplicated(unlist(ages))) {
    first <- named[names(named) %in% life_measures & !single]
    first <- first[names(first) == names(first)[1]]
    frame$group <- rep(column_letters(first), each = length(columns[[1]]), length.out = nrow(frame))
  }
  taken <- c(at[turn == 1], spare)
  said <- with_columns(about[taken, ], name = names(parts[[1]]))
  is_named <- seq_along(taken) <= sum(turn == 1)
  list(
    frame = frame, keys = setdiff(names(named), c("age", "width", life_measures)),
    has_width = "width" %in% names(named),
    said = said[ifelse(is_named, said$name %in% life_measures, said$role == "series"), ]
  )
}
