# A key whose values are measures, in a file with a row for each measure and age, becomes columns.

# Without labels that say so, a key names measures if its tables differ in shape or size.
find_indicator <- function(long) {
  frame <- long$frame
  if (nrow(long$said) != 1 || !is.na(long$said$measure) || !length(long$keys)) {
    return(NULL)
  }
  table <- dense_ranks(frame[long$keys])
  shapes <- vapply(frame[long$keys], function(key) {
    firsts <- table[utils::head(which(!duplicated(key)), 20)]
    samples <- lapply(firsts, function(id) {
      sample <- sample_table(frame$age, frame[long$said$name], which(table == id))
      x <- sample$values[[1]]
      list(x = x, age = sample$age, shape = column_shape(x, sample$age))
    })
    found <- vapply(samples, `[[`, "", "shape")
    far_apart <- "other" %in% found && isTRUE(diff(range(column_sizes(samples))) > log(15))
    (length(setdiff(found, "other")) > 1 || far_apart || is_qx_and_mx(samples)) * length(found)
  }, 1)
  if (max(shapes) > 0) names(which.max(shapes))
}

# Gives each measure that a key names a column of its own.
spread_indicators <- function(long, grid) {
  frame <- long$frame
  key <- if ("indicator" %in% names(frame) && nrow(long$said) == 1) "indicator"
  key <- key %||% find_indicator(long)
  if (is.null(key)) {
    return(long)
  }
  text <- data.table::fcoalesce(as.character(frame[[key]]), "unnamed")
  first_of_measure <- match(text, text)
  follows <- function(x) identical(x, x[first_of_measure]) && length(unique(x)) > 1
  long$keys <- long$keys[!vapply(frame[long$keys], follows, NA)]
  id <- dense_ranks(frame[c(long$keys, "age")])
  twice <- which(duplicated(dense_ranks(list(id, text))))
  if (length(twice)) {
    ly_abort(
      "{.arg file} gives {show_values(text[twice[1]])} twice for one age.",
      lines = grid$lines[long$rows[twice]]
    )
  }
  first <- which(!duplicated(id))
  others <- setdiff(names(frame), c(key, long$said$name))
  same <- vapply(frame[others], function(x) identical(x, x[match(id, id)]), NA)
  wide <- take_rows(frame[others[same]], first)
  levels <- unique(text)
  said <- new_frame(list(
    text = levels, own = levels, measure = label_measure(levels), per = label_per(levels),
    column = rep(long$said$column, length(levels))
  ))
  names <- c(names(wide), ifelse(is.na(said$measure) | !is.na(said$per), levels, said$measure))
  said$name <- utils::tail(repair_names(names, NA)$names, length(levels))
  long$measure_rows <- list()
  for (k in seq_along(levels)) {
    rows <- which(text == levels[k])
    rows <- rows[match(id[first], id[rows])]
    wide[[said$name[k]]] <- frame[[long$said$name]][rows]
    long$measure_rows[[said$name[k]]] <- data.table::fcoalesce(long$rows[rows], long$rows[first])
  }
  long[c("frame", "said", "rows")] <- list(wide, said, long$rows[first])
  long$remarks <- c(long$remarks, if (!all(same)) {
    paste0("Left out, as they differ from measure to measure: ", list_first(others[!same]), ".")
  })
  long
}
