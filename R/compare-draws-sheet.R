# From one wide sheet, with columns such as "A Costs" and "A QALYs", to a long data frame of draws.

# `columns` holds the quosures of draws_table()'s column arguments.
is_wide_sheet <- function(data, columns) {
  words <- lapply(columns, rlang::quo_get_expr)
  lacks <- function(arg) !length(find_column(data, words[[arg]], arg, must_exist = FALSE))
  all(vapply(words, rlang::is_string, NA)) && lacks("strategy") && lacks("cost") &&
    !all(is.na(strategy_in_names(names(data), words$cost)))
}

# What is left of each name that starts or ends with `word`; NA for the others.
strategy_in_names <- function(names, word) {
  pattern <- switch(word,
    cost = "(?:total[ _.])?costs?",
    effect = "(?:total[ _.])?(?:effects?|effectiveness|qalys?)",
    paste0("\\Q", as_utf8(word), "\\E")
  )
  gap <- "[\\s_.:,-]+"
  pattern <- sprintf(
    "^(?|%1$s ?\\((.+)\\)|(.+?) ?\\(%1$s\\)|%1$s%2$s(.+)|(.+?)%2$s%1$s)$", pattern, gap
  )
  currency <- " ?[(\\[](?:[A-Z]{0,2}[$\u00a3\u20ac\u00a5]|USD|EUR|GBP)[\\])]$"
  names <- sub(currency, "", trimws(as_utf8(names)), perl = TRUE)
  found <- sub(pattern, "\\1", names, perl = TRUE, ignore.case = TRUE)
  found[!cells_match(names, pattern)] <- NA
  # Differences and ratios are no strategies.
  derived <- paste0(
    "^(incr?(?:emental)?|delta|diff(?:erence)?)(?![a-z])|[ _.](?1)$|\\b(?:vs|versus)\\b|(?-i: v )|",
    "^[\u0394\u2206]|^(?:net|gain(?:ed)?|saved|additional|extra|cost per|per qaly)$"
  )
  between_two <- vapply(strsplit(found, " ?- ?| minus "), function(two) {
    length(two) == 2 && all(two %in% found)
  }, NA)
  replace(found, cells_match(found, derived) | between_two, NA)
}

long_from_sheet <- function(data, words, by) {
  found <- lapply(words[c("cost", "effect")], strategy_in_names, names = names(data))
  at <- lapply(found, function(x) stats::setNames(which(!is.na(x)), x[!is.na(x)]))
  if (length(at$cost) < 2 || is.null(same_names_order(names(at$cost), names(at$effect)))) {
    ly_abort(c(
      "As one wide sheet, {.arg data} needs a cost and an effect for each of several strategies.",
      x = "It has costs for {list_first(names(at$cost))}, and effects for
           {if (length(at$effect)) list_first(names(at$effect)) else 'none'}.",
      i = 'Give the words that its names use, as in {.code cost = "Costs", effect = "LYs"}.',
      i = "Or pick the columns, as in
           {.code list(cost = data[c(2, 4)], effect = data[c(3, 5)], strategy = c('A', 'B'))}."
    ))
  }
  tables <- Map(function(positions, arg) {
    stats::setNames(wide_columns(data[positions], arg), names(positions))
  }, at, names(at))
  long <- stack_wide(tables, NULL)
  warn_of_differences(long)
  warn_of_summary_rows(data[-unlist(at)])
  keys <- group_rows(data, by)$keys
  check_keys_kept(names(keys), names(long))
  id <- find_column(data, words$draw, "draw", must_exist = words$draw != "draw")
  rows <- long$draw
  if (length(id)) long$draw <- data[[id]][rows]
  unused <- setdiff(names(data)[-c(unlist(at), id)], names(keys))
  ly_inform(c(
    i = "Read as one wide sheet, with the strategies {list_first(names(at$cost))}.",
    i = if (length(unused)) "Left out: {list_first(unused)}."
  ))
  with_columns(take_rows(data[names(keys)], rows), !!!long)
}

# Increments under a name of any kind would compete with the strategies that they compare.
warn_of_differences <- function(long) {
  sums <- rowsum(cbind(long$cost, long$effect), long$strategy, reorder = FALSE)
  sums <- sums[which(rowSums(sums != 0) == 2), , drop = FALSE]
  is_difference <- function(k) {
    earlier <- sums[seq_len(min(k - 1, 50)), , drop = FALSE]
    near <- function(j) abs(outer(earlier[, j], earlier[, j], "-") / sums[k, j] - 1) < 1e-3
    any(near(1) & near(2), na.rm = TRUE)
  }
  found <- rownames(sums)[Filter(is_difference, seq_len(nrow(sums)))]
  if (length(found)) {
    ly_warn(c(
      "The costs and effects of {list_first(found)} are the differences between two others'.",
      i = "If these are increments and not a strategy, leave their columns out of {.arg data}."
    ))
  }
}

# A model's sheet often ends with the mean and spread of its draws. They show as words among the
# draws' numbers, or by their usual names.
warn_of_summary_rows <- function(others) {
  statistic <- "(?i)^(?:mean|average|median|s\\.?[de]\\.?|st\\w*\\.? ?dev\\w*|min|max|total)$"
  for (labels in Filter(is.character, others)) {
    has <- function(pattern) grepl(pattern, labels, perl = TRUE, useBytes = TRUE)
    words <- which(!is_blank(labels) & !has("^[0-9]+$"))
    is_numbered <- sum(!is_blank(labels)) > 2 * length(words)
    rows <- words[is_numbered | has(statistic)[words]]
    if (length(rows) && length(rows) < length(labels) / 2) {
      return(ly_warn(c(
        "The rows labelled {list_first(labels[rows])} are counted as draws.",
        i = "If they are summaries, leave them out. Their row numbers are {list_first(rows)}."
      )))
    }
  }
}
