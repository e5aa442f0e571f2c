# What tells the tables of a long table apart: columns, or the text above each table.

# Adds `keys`: sex and year, and whatever else is needed to tell rows of the same age apart.
find_life_keys <- function(long, body) {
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
  added <- section_keys(body$titles, long$rows, frame, repeats, may_take_sex(long, frame[keys]))
  long$remarks <- c(long$remarks, describe_titled_sexes(body$titles, added[["sex"]]))
  frame[names(added)] <- added
  keys <- union(names(added), keys)
  long$frame <- tidy_life_keys(frame)
  long$keys <- union(intersect(c("group", "year", "sex"), keys), keys)
  long
}

# One title's sex cannot hold for tables that another key labels with a sex.
may_take_sex <- function(long, keys) {
  labels <- as.character(unlist(lapply(keys, function(x) as.character(unique(x)))))
  is.null(long$named) && all(label_sex(labels, codes = FALSE) %in% c(NA, "both"))
}

# A column that `columns` leaves out must not stop the tables that it asks for. Where those have no
# age twice, a group, year or sex is a key only if each of them has just one; or if it changes just
# once, as when `rows` runs on into the next table.
drop_false_keys <- function(long) {
  frame <- long$frame
  given <- frame[long$keys]
  known <- !is.na(frame$age)
  if (is.null(long$named) || anyDuplicated(dense_ranks(c(given, frame["age"]))[known])) {
    return(long)
  }
  table <- dense_ranks(c(given, list(known)))[known]
  is_false <- function(name) {
    x <- fill_down(frame[[name]], frame$age)[known]
    if (name == "sex" && is.character(x)) x <- as_sexes(x)
    is_whole <- name == "group" || !is.numeric(x) || all(x == round(x), na.rm = TRUE)
    straddles <- !anyNA(x) && max(data.table::rleid(table, x)) == 2 * length(unique(table))
    !isTRUE(all(x == x[match(table, table)])) && !straddles || !is_whole
  }
  false <- Filter(is_false, setdiff(intersect(c("group", "year", "sex"), names(frame)), long$keys))
  long$frame[false] <- NULL
  false <- false[!vapply(frame[false], function(x) all(is.na(x)), NA)]
  remarks <- sprintf("Left out the %s, which is not one whole value at every age.", false)
  long$remarks <- c(long$remarks, remarks)
  long
}

tidy_life_keys <- function(frame) {
  for (name in intersect(c("year", "sex"), names(frame))) {
    x <- fill_down(frame[[name]], frame$age)
    if (is.character(x)) {
      x <- if (name == "sex") as_sexes(x) else as_years(x)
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

as_sexes <- function(labels) data.table::fcoalesce(label_sex(labels), labels)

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

# A word in a title may be no sex at all, so the user is shown where each came from.
describe_titled_sexes <- function(titles, taken) {
  if (is.null(taken)) {
    return(NULL)
  }
  sex <- titled_sexes(titles, codes = length(unique(titles$section)) > 1)
  first <- which(sex %in% taken & !duplicated(sex))
  sprintf("Took the sex \"%s\" from %s.", sex[first], show_values(shorten(titles$text[first], 60)))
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
  # The other sex may be in an unknown word; and "man" is "one" in several languages.
  and <- " (?:y|e|et|und|og|och) "
  words <- whole_word(sex_words[c("female", "male")])
  unsure <- c(paste0(and, words), paste0(words, and), "(?-i:(?<!\\ba) man [a-z])")
  mentions <- cells_match(titles$text, paste(c(note_start_pattern, share), collapse = "|")) |
    cells_match(titles$text, paste(unsure, collapse = "|")) & !label_sex(titles$text) %in% "both"
  sex <- replace(label_sex(titles$text, codes), mentions, NA)
  # Beside "Males 2019", "Persons 2020" is both.
  undated <- trimws(sub(year_pattern, "", titles$text, perl = TRUE), whitespace = "[-,:() ]")
  sex[codes & !all(is.na(sex)) & is.na(sex) & !mentions & label_sex(undated) %in% "both"] <- "both"
  torn <- Filter(function(k) has_both_sexes(sex[titles$section == k]), unique(titles$section))
  unclear <- titles$section %in% torn & !is.na(without_keys(titles$text))
  settled <- all(torn %in% titles$section[!is.na(sex) & !unclear])
  replace(sex, unclear | !settled, NA)
}
