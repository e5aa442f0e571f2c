# The rows and headings of a published life table. They are found from the ages outwards, so the
# header can be of any shape. A *body* has
#   grid           the grid, with any ages that ran across turned to run down
#   rows, columns  the part of it that is data; `ages` and `counters` are among the columns
#   labels         the cells of the rows of headings, over `columns`
#   titles         the `row`, `text` and `section` of the text above each table
#   notes, remarks as in a layout
#   request        the one that it was found for

find_life_body <- function(grid, request, options) {
  grid <- straighten_grid(grid)
  if (any(request$columns > ncol(grid$cells))) {
    ly_abort("{.arg columns} must be among the {ncol(grid$cells)} that {.arg file} has.")
  }
  if (!is.null(request$ages)) {
    if (!"age" %in% names(request$columns)) request$columns["age"] <- ncol(grid$cells) + 1
    grid <- write_given_ages(grid, request)
  }
  used <- used_rows(grid)
  wanted <- wanted_rows(grid, used, request$rows, options$header)
  found <- list(ages = unname(request$columns[names(request$columns) == "age"]))
  if (is.null(request$columns)) {
    found <- find_age_columns(grid, used[wanted])
    across <- if (is.null(grid$turned) && is.null(grid$across)) row_of_ages(grid, found)
    if (length(across)) {
      return(find_life_body(turn_ages_down(grid, across), request, options))
    }
  }
  if (!length(found$ages)) {
    ly_abort(c(
      "Found no column of ages in {.arg file}, or none that is surely the ages.",
      x = "It starts {show_values(substr(row_text(grid, used[wanted][1]), 1, 80))}."
    ))
  }
  sorted <- sort_life_rows(grid, used, found$ages, wanted, request)
  grid$cells <- sorted$cells
  if (!any(sorted$kind == "data")) ly_abort("{.arg file} has no rows with an age and a number.")
  warn_of_skipped_ages(grid, used[wanted], sorted$kind[wanted], found$ages[1])
  c(found, head_life_rows(grid, split(used, sorted$kind), found$ages, request))
}

wanted_rows <- function(grid, used, rows, header) {
  if (!is.null(header)) given_header(grid, header)
  wanted <- grid$lines[used] > (header %||% 0) & grid$lines[used] %in% (rows %||% grid$lines)
  if (!any(wanted)) ly_abort("{.arg file} has no rows of data on the {line_word(grid)}s asked for.")
  wanted
}

# The `kind` of each used row: "data", "text", "total", "part of the first year" or "unwanted". A
# row of amounts among the ages is data even without an age, so that it is refused and not lost.
sort_life_rows <- function(grid, used, ages, wanted, request = NULL) {
  cells <- grid$cells[used, , drop = FALSE]
  age <- cell_ages(cells[, ages, drop = FALSE])
  age <- do.call(data.table::fcoalesce, lapply(seq_along(ages), function(k) age[, k]))
  numbers <- is_number_text(cells)
  count <- rowSums(numbers[, -ages, drop = FALSE])
  marked <- which(!is.na(age) & count == 0)
  count[marked] <- rowSums(is_number_text(without_marks(cells[marked, -ages, drop = FALSE])))
  before <- function(x) data.table::shift(x, fill = FALSE)
  after <- function(x) data.table::shift(x, -1, fill = FALSE)

  aged <- !is.na(age) & count > 0
  # Some offices number their columns in a row of the header.
  for (i in which(rowSums(numbers) > 2 & !before(aged))) {
    steps <- diff(abs(as.double(spell_numbers(cells[i, numbers[i, ]])$point)))
    if (isTRUE(all(steps == 1))) count[i] <- 0
  }
  aged <- aged & count > 0
  # Years over the columns are no amounts, but in the midst of a table 1850 is one.
  amid <- (after(age) >= data.table::shift(age) & is.na(cells[, ages[1]])) %in% TRUE
  others <- which(!aged & count > 0 & !amid)
  count[others] <- rowSums(numbers[others, -ages, drop = FALSE] &
                             !is_year_text(cells[others, -ages, drop = FALSE]))
  amounts <- !aged & count > 0 & count >= stats::median(c(count[aged], 1)) / 2
  inside <- cumsum(aged & wanted) > 0 & rev(cumsum(rev(aged & wanted))) > 0
  # Of the rows of amounts that run on below the ages, none is a note.
  runs_on <- aged[pmax(1, cummax(seq_along(age) * !(amounts & c(FALSE, diff(used) == 1))))]
  stray <- amounts & (!is.null(request$rows) | inside | before(aged) | runs_on | after(aged))
  # An age without numbers is data if it carries on from the row above.
  climbs <- !is.na(age) & count == 0 & (age > before(age)) %in% TRUE
  bare <- climbs & aged[pmax(1, cummax(seq_along(age) * !climbs))]
  kind <- ifelse(aged | stray | bare, "data", "text")

  label <- cells[, ages[1]]
  is_total <- function(x) cells_match(x, paste0(total_pattern, "|^all ages$|^unk(?:nown)?$"))
  kind[stray & (is_total(label) | numbers[, ages[1]] & is_total(cells[, 1]))] <- "total"
  kind[infant_rows(cells, ages[1], age, kind == "data")] <- "part of the first year"
  kind[wanted] <- heed_request(kind, numbers, age, request)[wanted]
  data <- used[kind == "data"]
  for (j in ages) grid$cells[data, j] <- name_edge_groups(grid$cells[data, j])
  # An age may be written only in the first of its rows, as a merged cell is.
  blank <- which(kind == "data" & stray & is.na(label))
  if (length(blank) >= sum(aged) && length(ages) == 1) {
    grid$cells[used[blank], ages] <- carry_forward(replace(label, !aged, NA))[blank]
  }
  list(kind = replace(kind, !wanted & kind != "text", "unwanted"), cells = grid$cells)
}

# A row that the user gives an age is data. Of other rows that they name, one without an age is data
# only if it has a number in the columns that they name.
heed_request <- function(kind, numbers, age, request) {
  if (is.null(request$rows) || is.null(request$columns)) {
    return(kind)
  }
  measures <- request$columns[names(request$columns) %in% life_measures]
  aside <- kind == "data" & is.na(age) & rowSums(numbers[, measures, drop = FALSE]) == 0
  if (is.null(request$ages)) replace(kind, aside, "text") else rep("data", length(kind))
}

# In unknown words, a first group that names the next age, or the one before that, is "under" it;
# and a last one is open. After "80-84", "over 85" starts at 85.
name_edge_groups <- function(cells) {
  turn <- data.table::rleid(cells)
  labels <- cells[!duplicated(turn)]
  age <- as.vector(cell_ages(labels))
  age_before <- data.table::shift(age)
  age_after <- data.table::shift(age, -1)
  named <- rep(NA_real_, length(labels))
  one_number <- cells_match(labels, "^[^0-9]*[0-9]{1,3}[^0-9]*$")
  named[one_number] <- as.double(gsub("[^0-9]", "", labels[one_number]))
  over <- which(named == age - 1 & named %% 5 == 0 & !is.na(age_before))
  over <- over[named[over] > parse_age_labels(labels[over - 1])$last]
  named[!is.na(replace(age, over, NA))] <- NA
  under <- named == age_after & named <= 5 | named == 4 & age_after == 5
  first <- which(under & !(age_before < named) %in% TRUE)
  last <- which(named > age_before & named >= 50 & !(age_after > named) %in% TRUE)
  labels[c(first, last)] <- c(sprintf("<%g", age_after[first]), sprintf("%g+", named[last]))
  labels[turn]
}

# Japan's tables give weeks and months, with the unit only now and then, before the row for age 0.
infant_rows <- function(cells, column, age, is_data) {
  units <- cells[, intersect(column + 0:1, seq_len(ncol(cells))), drop = FALSE]
  marked <- is_data & rowSums(cells_match(units, paste0("^[0-9 ]*(?:", part_of_year_pattern, ")$")))
  whole <- which(is_data & !marked & age %in% 0)
  ends <- whole[findInterval(which(marked), whole) + 1]
  near <- which(ends - which(marked) <= 30)
  unlist(Map(seq, which(marked)[near], ends[near] - 1))
}

# The rest of the body. `kinds` lists the rows of the grid by their kind.
head_life_rows <- function(grid, kinds, ages, request) {
  rows <- kinds$data
  text <- kinds$text %||% integer()
  filled <- !is.na(grid$cells)
  columns <- which(colSums(filled[rows, , drop = FALSE]) > 0)
  sample <- grid$cells[utils::head(rows, 200), , drop = FALSE]
  numeric <- setdiff(which(colSums(is_number_text(sample)) > 0), ages)
  header <- life_header(grid, text[text < rows[1]], columns, numeric)
  main <- utils::tail(header, 1)
  remarks <- if (length(main) && is.null(request$columns)) {
    check_field_counts(grid, rows, structure(header, main = main))
  }
  columns <- sort(union(c(columns, request$columns), which(!is.na(grid$cells[main, ]))))

  # Text after which the ages carry on is a page break; any other starts a section.
  age <- cell_ages(grid$cells[rows, ages[1]])
  step <- c(NA, diff(age), NA)
  following <- findInterval(text, rows) + 1
  page <- (abs(step) <= 10 & step * data.table::shift(step) > 0)[following] %in% TRUE
  below <- following > length(rows)
  said <- row_text(grid, text)
  # But the sexes' pages may take turns.
  page <- page & !label_sex(said, codes = FALSE) %in% c("female", "male")
  is_title <- !below & !page & (!said %in% said[text %in% header] | rowSums(filled)[text] == 1)
  check_later_headers(grid, text[following > 1 & !below], header, numeric, request)
  list(
    grid = grid, request = request, rows = rows,
    columns = columns, labels = label_cells(grid, header, columns),
    titles = new_frame(list(
      row = text[is_title], text = said[is_title], section = following[is_title]
    )),
    notes = row_notes(grid, c(kinds[intersect(c("total", "part of the first year"), names(kinds))],
      list(
        title = setdiff(text[following == 1], header), note = text[below],
        heading = c(setdiff(header, main), text[following > 1 & !below])
      )
    )),
    remarks = c(remarks, gap_remarks(grid, rows, unlist(kinds)))
  )
}
