# A long table of draws holds, in each group, one row for every option (a strategy, a programme) in
# every draw. Groups may differ in their options and their draws. draw_cells() checks that and gives
#   rows     the row numbers: group after group, draw after draw, option after option
#   start    where each group starts in `rows`, from 0, then the number of rows
#   options  the number of options in each group
#   draws    the number of draws in each group
# Draws and options are sorted as `by` is, so the order of the table's rows leaves no trace.

# `draw` and `option` have a value for each row, `groups` is from group_rows(), and `args` names the
# two arguments in errors.
draw_cells <- function(draw, option, groups, args = c("draw", "strategy")) {
  sorted <- function(key, arg) {
    check_labelled_rows(key, arg)
    group_by_keys(new_frame(rlang::set_names(list(key), arg)))
  }
  cells <- .Call(ly_draw_cells, groups, sorted(draw, args[1]), sorted(option, args[2]))
  cells %||% abort_cells(draw, option, groups, args)
}

check_labelled_rows <- function(labels, arg) {
  if (anyNA(labels)) {
    abort_rows(arg, "must not be missing", which(is.na(labels)), mend = "Give every row a value.")
  }
}

# The row numbers of group k, with a row for each option and a column for each draw.
cell_rows <- function(cells, k) {
  matrix(cells$rows[seq.int(cells$start[k] + 1L, cells$start[k + 1L])], cells$options[k])
}

# The rows of each group's first draw: one for each of its options, in order.
option_rows <- function(cells) {
  cells$rows[sequence(cells$options, from = cells$start[-length(cells$start)] + 1L)]
}

abort_cells <- function(draw, option, groups, args) {
  group <- group_ids(groups)
  cell <- dense_ranks(list(group, draw, option))
  repeated <- which(duplicated(cell))
  if (length(repeated)) {
    abort_repeated_cell(draw, option, groups, args, repeated, which(cell == cell[repeated[1]]))
  }
  options <- tabulate(group[!duplicated(dense_ranks(list(group, option)))], groups$count)
  draw_id <- dense_ranks(list(group, draw))
  short <- which(tabulate(draw_id)[draw_id] < options[group])
  first <- short[which.min(draw_id[short])]
  all_options <- unique(option[group == group[first]])
  lacking <- all_options[!all_options %in% option[draw_id == draw_id[first]]]
  others <- length(unique(draw_id[short])) - 1
  problem <- describe_cell(draw[first], "lacks", lacking, for_groups(groups, group[first]))
  ly_abort(c(
    "Each {.arg {args[1]}} must have a row for every {.arg {args[2]}}.",
    x = problem, x = if (others) "{others} more draw{?s} {?is/are} incomplete.",
    i = "Add the missing rows, or remove the incomplete draws."
  ), arg = args[1], rows = short)
}

abort_repeated_cell <- function(draw, option, groups, args, repeated, copies) {
  first <- copies[1]
  where <- for_groups(groups, group_ids(groups)[first])
  problem <- describe_cell(draw[first], "repeats", option[first], where)
  ly_abort(c(
    "Each {.arg {args[1]}} must have only one row for each {.arg {args[2]}}.",
    x = paste(problem, "{describe_rows(copies)}."),
    i = "Give each draw its own number, and name any columns of subgroups in {.arg by}."
  ), arg = args[1], rows = repeated)
}

# A sentence for ly_abort(), with the braces in any name escaped.
describe_cell <- function(draw, verb, options, where) {
  options <- list_first(options, show_keys)
  sentence <- paste0("Draw ", show_keys(draw), " ", verb, " ", options, where, ".")
  gsub("([{}])", "\\1\\1", sentence)
}
