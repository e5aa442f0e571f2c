# The ages of life tables. `groups` is from group_rows(), and vectors are in the user's row order.

# The rows of the tables to be built, from ages or labels and the stated `width`, if any:
#   groups      with each table's rows by rising age
#   age, width  finite whole years
#   open_label  whether the row's label says that it is open, as "85+" does
life_rows <- function(groups, age, width) {
  labels <- if (is.character(age) || is.factor(age)) age
  open_label <- logical(length(age))
  if (!is.null(labels)) {
    ages <- check_age_labels(labels, 'Write them as "0", "1-4" or "85+", and leave out totals.')
    age <- ages$first
    open_label <- ages$last == Inf
    if (any(ages$last > age & !open_label)) width <- width %||% (age_label_ends(ages) - age)
  }
  age <- check_whole_years(age, "age", min = 0)
  groups <- sort_by_age(groups, age)
  early <- which(open_label & age[next_rows(groups)] > age)
  if (length(early)) {
    abort_rows(
      "age", "has an open group before the last age", early, labels,
      "Keep either that group or the older ages."
    )
  }
  width <- interval_widths(groups, age, width)
  list(groups = groups, age = age, width = width, open_label = open_label)
}

check_age_labels <- function(labels, mend) {
  ages <- parse_age_labels(labels)
  unread <- which(is.na(ages$first))
  if (length(unread)) abort_rows("age", "must be age bands or whole years", unread, labels, mend)
  ages
}

check_whole_years <- function(years, arg, min) {
  years <- check_numbers(years, arg, min = min, max = 1000, allow_na = FALSE)
  broken <- which(years != floor(years))
  if (length(broken)) abort_rows(arg, "must be whole years", broken, years)
  years
}

sort_by_age <- function(groups, age) {
  groups$order <- order(group_ids(groups), age)
  groups
}

# The row that follows each one in its table; NA after the last.
next_rows <- function(groups) {
  following <- integer(length(groups$order))
  following[groups$order] <- c(groups$order[-1], NA)
  replace(following, last_rows(groups), NA)
}

# Finite widths for all rows, from the ages and the `stated` widths, if any.
interval_widths <- function(groups, age, stated) {
  following <- next_rows(groups)
  step <- age[following] - age
  repeated <- sort(following[which(step == 0)])
  if (length(repeated)) {
    abort_rows(
      "age", "must not repeat within a table", repeated, age,
      "Name the columns that tell the tables apart, such as sex and year, in {.arg by}."
    )
  }
  # Ages 1 to 4 are the rest of a five-year group.
  usual <- step + (age == 1 & step %% 5 == 4)
  before <- usual[match(seq_along(age), following)]
  width <- data.table::fcoalesce(step, before, 1)
  if (is.null(stated)) {
    after <- usual[following]
    settles <- usual %% 5 == 0 & (usual != step | !is.na(after) & after == usual)
    gaps <- which(usual > after | usual > before & !settles)
  } else {
    stated <- check_numbers(stated, "width", allow_infinite = TRUE)
    unstated <- is.na(step) & !is.finite(stated)
    width <- check_whole_years(ifelse(unstated, width, stated), "width", min = 1)
    overlaps <- which(width > step)
    if (length(overlaps)) {
      abort_rows(
        "age", "has intervals that overlap the next", overlaps, age,
        "Leave out groups that hold other rows, or correct their {.arg width}."
      )
    }
    gaps <- which(width != step)
  }
  if (length(gaps)) abort_age_gaps(groups, age, gaps, following[gaps])
  width
}

abort_age_gaps <- function(groups, age, before, after) {
  problem <- paste0(
    "has a gap: it goes from {age[before[1]]} to {age[after[1]]}",
    "{for_groups(groups, group_ids(groups)[before[1]])}"
  )
  abort_rows(
    "age", problem, after, age,
    "Add the missing ages. If the intervals are irregular, give their {.arg width}."
  )
}
