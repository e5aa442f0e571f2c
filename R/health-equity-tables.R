# The two tables that equity_impact() and allocate_equity() read.

# The population, with each group's `name`, its `row` in the table, and its share of the opportunity
# cost as `burden`. Groups are sorted, so that no sum depends on the order of the rows.
read_equity_groups <- function(groups, index, group_column) {
  groups <- check_table(groups)
  column <- function(name) column_values(groups, rlang::quo(!!name), "groups")
  has <- function(name) length(find_column(groups, name, "groups", must_exist = FALSE)) > 0
  name <- column(if (!has("group") && length(group_column) && has(group_column)) {
    group_column
  } else {
    "group"
  })
  check_key(name, nrow(groups), "groups$group")
  if (anyDuplicated(name)) {
    abort_rows(
      "groups$group", "must name each group once", which(name %in% name[duplicated(name)]), name,
      "Merge the rows of a group, or give them different names."
    )
  }
  people <- check_numbers(column("people"), "groups$people", above = 0, allow_na = FALSE)
  health <- check_group_health(column("health"), index, "groups$health", allow_na = FALSE)
  burden <- if (has("burden")) check_burden(column("burden")) else people
  row <- order(dense_ranks(list(name)))
  c(
    new_population(people[row], health[row], index),
    list(name = name[row], row = row, burden = burden[row] / precise_sum(burden))
  )
}

check_burden <- function(burden) {
  burden <- check_numbers(burden, "groups$burden", min = 0, allow_na = FALSE)
  total <- precise_sum(burden)
  if (abs(total - 1) > 1e-8) {
    abort_rows(
      "groups$burden", "must sum to 1, but sums to {format_number(total, 10)}", seq_along(burden),
      burden, "Give each group's share of the opportunity cost: divide the column by its sum."
    )
  }
  burden
}

# The `population`, the rows grouped by `programmes`, each programme's `cost`, the matrix `gain`
# with a row for each group and a column for each programme, and each row's `cell` in it. `columns`
# holds the quosures of the four column arguments.
read_equity_tables <- function(data, groups, index, columns) {
  group <- resolve_column(data, columns$group, "group")
  population <- read_equity_groups(groups, index, group$name)
  programme <- column_values(data, columns$programme, "programme")
  if (anyNA(programme)) {
    abort_rows(
      "programme", "must not be missing", which(is.na(programme)), mend = "Give each row one."
    )
  }
  programmes <- group_by_keys(new_frame(list(programme = programme)))
  count <- length(population$people)
  cell <- match_groups(column_values(data, columns$group, "group"), population$name) +
    count * (group_ids(programmes) - 1)
  if (anyDuplicated(cell)) {
    abort_rows(
      "data", "must have one row for each programme and group",
      which(cell %in% cell[duplicated(cell)]), programme,
      "Add up the gains and costs of the rows that repeat."
    )
  }
  spread <- function(arg) {
    values <- column_numbers(data, columns[[arg]], arg)
    if (!is.finite(4 * sum(abs(values)))) {
      ly_abort(c("{.arg {arg}} is too large to add up.", i = "Give it in larger units."))
    }
    replace(matrix(0, count, programmes$count), cell, values)
  }
  list(
    population = population, programmes = programmes, cell = cell, gain = spread("gain"),
    cost = precise_col_sums(spread("cost"))
  )
}

match_groups <- function(group, known) {
  found <- match_labels(group, known)
  if (anyNA(found)) {
    abort_rows(
      "group", "must be one of the groups in {.arg groups}", which(is.na(found)), group,
      "Those are {list_first(known, show_keys, most = 20)}. Spell it alike, or add the group."
    )
  }
  found
}

check_aversions <- function(aversion) {
  aversion <- check_numbers(aversion, "aversion", min = 0, allow_na = FALSE)
  if (!length(aversion)) ly_abort("{.arg aversion} must have at least one value.")
  aversion
}

check_finite_equity <- function(values) {
  if (!all(is.finite(values))) {
    ly_abort(c(
      "The gains a head are too large, against {.arg groups$health}, to work with.",
      i = "Check the units of {.arg gain}, {.arg cost} and {.arg groups}."
    ))
  }
}
