# What tells the tables of a long table apart: columns, or the text above each table. A key whose
# values are measures becomes columns instead.

# Adds `keys`: sex and year, and whatever else is needed to tell rows of the same age apart.
find_life_keys <- function(long, body, request) {
  long <- drop_false_keys(long)
  frame <- add_single_years(tidy_life_keys(long$frame))
  frame$age <- as.character(frame$age)
  within <- intersect(c("age", "indicator"), names(frame))
  distinct <- function(columns) max(dense_ranks(c(frame[within], columns)))
  # A cohort grows a year older with each calendar year.
  is_cohort <- is.numeric(frame[["year"]]) && nrow(frame) > 2 &&
    length(unique(frame[["year"]] - cell_ages(frame$age))) < length(unique(frame[["year"]])) / 2
  keys <- union(intersect(c("group", if (!is_cohort) "year", "sex"), names(frame)), long$keys)
  for (name in setdiff(names(frame), c(keys, within, "width", long$said$name))) {
    if (distinct(frame[keys]) == nrow(frame)) break
    x <- fill_down(frame[[name]], frame$age)
    can_label <- !anyNA(x) && min(tabulate(dense_ranks(list(x)))) > 2
    if (can_label && distinct(c(frame[keys], list(x))) > distinct(frame[keys])) {
      frame[[name]] <- x
      keys <- c(keys, name)
    }
  }
  repeats <- function(added) {
    known <- !is.na(frame$age)
    columns <- c(frame[c(within, setdiff(keys, names(added)))], added)
    anyDuplicated(dense_ranks(columns)[known]) > 0
  }
  added <- section_keys(body$titles, long$rows, frame, repeats, is.null(request$columns))
  frame[names(added)] <- added
  keys <- union(names(added), keys)
  long$frame <- tidy_life_keys(frame)
  long$keys <- union(intersect(c("group", "year", "sex"), keys), keys)
  long
}

# A column that `columns` leaves out must not stop the one table that it asks for: a sex or year
# that is written on only some rows, or that changes with every age, is no key.
drop_false_keys <- function(long) {
  frame <- long$frame
  if (is.null(long$named) || anyDuplicated(frame$age)) {
    return(long)
  }
  is_false <- function(name) {
    x <- fill_down(frame[[name]], frame$age)
    values <- length(unique(x[!is.na(x)]))
    anyNA(x) && values == 1 || values > max(2, length(x) / 2)
  }
  false <- Filter(is_false, setdiff(intersect(c("year", "sex"), names(frame)), long$named))
  long$frame[false] <- NULL
  remarks <- sprintf("Left out the %s, which is not the same at every age.", false)
  long$remarks <- c(long$remarks, remarks)
  long
}

tidy_life_keys <- function(frame) {
  for (name in intersect(c("year", "sex"), names(frame))) {
    x <- fill_down(frame[[name]], frame$age)
    if (is.character(x)) {
      x <- if (name == "sex") data.table::fcoalesce(label_sex(x), x) else as_years(x)
    }
    broken <- if (is.numeric(x)) which(x != round(x))
    if (length(broken)) ly_abort("No {name} can be {x[broken[1]]}, as one in {.arg file} is.")
    frame[[name]] <- if (!all(is.na(x))) x
  }
  frame
}

# Tens of years may run down the side, and single years across the top.
add_single_years <- function(frame) {
  units <- as_amounts(unique(frame[["group"]]))
  tens <- if (length(units) %in% c(5, 10)) as.vector(cell_ages(frame$age))
  if (length(tens) && setequal(units, seq_along(units) - 1) && all(tens %% length(units) %in% 0)) {
    frame$age <- tens + as_amounts(frame$group)
    frame$group <- NULL
  }
  frame
}

as_years <- function(labels) {
  if (all(cells_match(labels, "^[0-9]{4}$"))) as.double(labels) else labels
}

# A key may be written only in the first row of each table.
fill_down <- function(x, age) {
  if (anyNA(x) && !is.na(x[1]) && all(age[!is.na(x)] %in% age[1])) carry_forward(x) else x
}

# Keys from the text above each table. The sex is always taken if `take_sex`; the year, and other
# words as `group`, only where ages would otherwise repeat.
section_keys <- function(titles, rows, frame, repeats, take_sex) {
  last_said <- function(found) {
    c(NA, found[!is.na(found)])[findInterval(rows, titles$row[!is.na(found)]) + 1]
  }
  sections <- length(unique(titles$section))
  sex <- titled_sexes(titles, codes = sections > 1)
  everywhere <- stats::ave(titles$section, titles$text, FUN = function(x) length(unique(x)))
  own <- replace(titles$text, everywhere == sections, NA)
  said <- lapply(list(
    sex = sex, year = label_year(titles$text), whole = own,
    group = replace(own, is.na(without_keys(own)), NA)
  ), last_said)
  section <- last_said(titles$section)
  said$sex[section %in% sections_without_sex(titles$section, sex, own)] <- NA
  # A heading over all of the first table gives way to those over the later ones.
  is_free <- function(name) length(unique(frame[[name]])) <= (length(unique(said[[name]])) > 1)
  said <- said[vapply(names(said), is_free, NA) & !vapply(said, anyNA, NA)]
  with_sex <- function(...) said[intersect(c("sex", ...), names(said))]
  each_has_sex <- all(titles$section %in% titles$section[!is.na(sex)])
  choices <- list(
    if (take_sex) with_sex() else list(), with_sex(), with_sex("year"),
    if (!each_has_sex && is_free("group")) list(group = said$whole)[length(said$whole) > 0],
    with_sex("group"), with_sex("year", "group"),
    if (is_free("group")) Filter(length, list(year = said$year, group = said$whole))
  )
  Find(Negate(repeats), choices) %||% choices[[1]]
}

# Titles nest, so a sex holds for later tables only while they have fewer lines of their `own` than
# reach up to it: "Males", "Canada" is followed by "Quebec", but "Males" gives way to "Combined".
sections_without_sex <- function(section, sex, own) {
  counted <- !is.na(sex) | !is.na(without_keys(own)) & !cells_match(own, note_start_pattern)
  depth <- stats::ave(1 * counted, section, FUN = function(x) rev(cumsum(rev(x))))
  reach <- carry_forward(replace(depth, is.na(sex), NA))
  setdiff(section[which(depth >= reach)], section[!is.na(sex)])
}

# The sex that each line of text gives. A note gives none, nor does "Proportion male" or
# "excluding men"; and if the lines above one table name each sex in turn, only a line with nothing
# else on it does.
titled_sexes <- function(titles, codes) {
  share <- paste0(
    "(?:proportion|share|percent(?:age)?|%|exclud(?:es|ing)|except|without) (?:of )?",
    whole_word(sex_words)
  )
  mentions <- cells_match(titles$text, paste(c(note_start_pattern, share), collapse = "|"))
  sex <- replace(label_sex(titles$text, codes), mentions, NA)
  torn <- Filter(function(k) has_both_sexes(sex[titles$section == k]), unique(titles$section))
  unclear <- titles$section %in% torn & !is.na(without_keys(titles$text))
  settled <- all(torn %in% titles$section[!is.na(sex) & !unclear])
  replace(sex, unclear | !settled, NA)
}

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

# How many of the possible measures each row has.
count_numbers <- function(long) {
  Reduce(`+`, lapply(long$frame[long$said$name], Negate(is.na)), 0)
}

table_ids <- function(long) {
  if (length(long$keys)) dense_ranks(long$frame[long$keys]) else rep(1L, nrow(long$frame))
}

# Of tables side by side, one may end before another or be empty; and an open group such as "85+"
# may stand beside the older ages that it sums up.
drop_unreached_ages <- function(long, grid) {
  frame <- long$frame
  has_data <- count_numbers(long) > 0
  ages <- parse_age_labels(frame$age)
  table <- table_ids(long)
  oldest <- stats::ave(ifelse(has_data & !is.na(ages$first), ages$first, -1), table, FUN = max)
  open <- ages$last %in% Inf
  has_single <- duplicated(dense_ranks(list(table, ages$first))[order(open)])[order(order(open))]
  total <- open & has_single & oldest > ages$first
  blank <- !has_data & any(has_data) & (is.na(frame$age) | ages$first > oldest | open & has_single)
  set_rows_aside(long, grid, which(blank | total), ifelse(has_data, "total", "blank age"))
}

# Observed death rates run out with the people: a table ends before its first rate past 100 that is
# missing, or that is 0 with none above 0 to follow.
drop_unobserved_ages <- function(long, grid) {
  if (!long$source %in% c("mx", "deaths")) {
    return(long)
  }
  age <- as.vector(cell_ages(long$frame$age))
  x <- long$frame[[long$measures$name[long$measures$kind == long$source]]]
  table <- table_ids(long)
  missing <- stats::ave(ifelse(is.na(x) & age > 100, age, Inf), table, FUN = min)
  observed <- (as_amounts(x) > 0 & age < missing) %in% TRUE
  end <- stats::ave(ifelse(observed, age, 100), table, FUN = function(ages) max(ages, 100))
  set_rows_aside(long, grid, which(age > end), rep("rate of too few people", length(age)))
}

set_rows_aside <- function(long, grid, gone, kinds) {
  age <- long$frame$age
  noted <- gone[!is.na(age[gone])]
  long$notes <- rbind(long$notes, new_notes(grid$lines[long$rows[noted]], kinds[noted], age[noted]))
  kept <- setdiff(seq_along(age), gone)
  long$frame <- take_rows(long$frame, kept)
  long$rows <- long$rows[kept]
  long$measure_rows <- lapply(long$measure_rows, `[`, kept)
  long
}
