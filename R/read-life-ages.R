# Where the ages are in a grid: down one column, down several panels, or across the top.

# How many different ages there are, if they climb as a life table's do; else 0.
count_ladder <- function(ages) {
  ages <- sort(unique(ages))
  steps <- diff(ages)
  climbs <- length(steps) >= 4 && max(ages) <= 150 &&
    max(mean(steps == 1), mean(steps %in% c(4, 5, 10) | ages[-1] <= 5)) > 0.8
  if (climbs) length(ages) else 0
}

# The first age of each cell; NA for any other cell.
cell_ages <- function(cells) {
  possible <- cells_match(cells, "^(?=.{0,40}$)(?![-0-9]*[.,][0-9]*[1-9]|[0-9]{4})")
  ages <- array(NA_real_, dim(cells) %||% length(cells))
  ages[possible] <- parse_age_labels(cells[possible])$first
  replace(ages, which(ages > 150), NA)
}

# The `columns` in the first of `rows` with each age, as numbers by rising age.
sample_table <- function(labels, columns, rows = seq_along(labels)) {
  age <- as.vector(cell_ages(labels[rows]))
  sorted <- order(age, na.last = NA)
  sorted <- sorted[!duplicated(age[sorted])]
  list(age = age[sorted], values = lapply(columns, function(x) as_amounts(x[rows[sorted]])))
}

# A cell that is not a number is missing here, and is refused if it is needed.
as_amounts <- function(x) {
  if (is.character(x)) suppressWarnings(as.double(x)) else as.double(x)
}

# The columns of `ages`, one for each panel; the other `counters`, such as row numbers; and any
# `rival_ages`. No ages if there are none, or if two columns that are far apart could be the ages.
find_age_columns <- function(grid, rows) {
  rows <- rows[unique(c(seq_len(min(length(rows), 200)), seq(1, length(rows), length.out = 400)))]
  cells <- grid$cells[rows, , drop = FALSE]
  numbers <- is_number_text(cells)
  ages <- cell_ages(cells)
  beside <- !is.na(cells) & rowSums(numbers) > numbers
  candidates <- which(colSums(beside & !is.na(ages)) > colSums(beside) / 2)
  about <- lapply(candidates, function(j) {
    describe_age_column(j, grid, rows, numbers[, j], ages[, j], beside[, j])
  })
  about <- data.table::setDF(data.table::rbindlist(about))
  is_season <- cells_match(about$name, paste0("^(?:", part_of_year_pattern, ")$"))
  about <- about[about$labelled | (about$worded | about$count > 0) & !is_season, ]
  if (all(about$runs_on)) {
    return(list())
  }
  counters <- about$column[about$count > 0 & about$rises %in% TRUE]
  about <- about[!about$runs_on, ]
  worded <- about$worded & about$count >= max(about$count) / 2
  rank <- 4 * about$labelled + 2 * worded + about$rises %in% TRUE
  best <- about[order(-rank, if (max(rank) < 2) -about$count else -rank, about$column)[1], ]
  # A further panel has the same heading, and numbers before it.
  has_numbers <- replace(colSums(numbers) > 0, c(counters, best$column), FALSE)
  panels <- about[about$name == best$name | about$labelled & best$labelled & about$count > 0, ]
  panels <- panels$column[!duplicated(cumsum(has_numbers)[panels$column])]
  panels <- panels[panels < max(0, which(has_numbers)) | seq_along(panels) == 1]
  rivals <- about[rank == max(rank) & abs(about$count - best$count) <= best$labelled, ]
  if (length(panels) < 2) panels <- if (max(rank) %in% 2:3) best$column else choose_ages(rivals)
  # Row numbers from 0 may stand before ages from 1.
  later <- rivals$column[rivals$from == 1 & rivals$column > max(panels, 0) & max(rank) < 2]
  list(
    ages = panels, counters = setdiff(counters, panels), labelled = best$labelled,
    rival_ages = if (length(panels) == 1 && min(rivals$from) == 0) utils::head(later, 1)
  )
}

# What speaks for column `j` as the ages. `data` marks its cells that stand beside numbers.
describe_age_column <- function(j, grid, rows, numbers, ages, data) {
  found <- which(data & !is.na(ages))
  above <- grid$cells[seq_len(min(rows[found[1]], 200)), j]
  age <- ages[found]
  labelled <- "age" %in% label_role(above) && (length(age) == 1 || any(age != age[1]))
  # Row numbers run on past any age.
  runs_on <- !labelled && all(c("150", "151", "152") %in% grid$cells[, j])
  list(
    column = j, labelled = labelled, count = count_ladder(age),
    worded = any(!numbers[found]) && length(found) > 0.9 * sum(data) && any(age != age[1]),
    runs_on = runs_on, from = min(age), middle = stats::median(age),
    rises = mean(diff(age) >= 0) > 0.5,
    name = rev(c("", above[!is.na(above) & is.na(cell_ages(above))]))[1]
  )
}

# Of columns that could equally be the ages, the one at which the intervals start; NULL if that is
# unclear. The ages at which they end are a little higher, and codes for ages mostly far lower.
choose_ages <- function(rivals) {
  if (rivals$labelled[1]) {
    rivals <- rivals[rivals$middle >= max(rivals$middle) - 10, ]
  } else if (diff(range(rivals$from)) > 1) {
    return(NULL)
  }
  rivals$column[order(rivals$from, rivals$middle)[1]]
}

# The row of a header that runs through the ages, as in "Year, 0, 1, 2, ...", else NULL.
row_of_ages <- function(grid, down) {
  top <- cell_ages(grid$cells[seq_len(min(nrow(grid$cells), 30)), , drop = FALSE])
  for (i in seq_len(nrow(top))) {
    ages <- top[i, !is.na(top[i, ])]
    numbers_columns <- length(down$ages) && (down$labelled || identical(ages[1], 1))
    if (count_ladder(ages) >= 10 && mean(diff(ages) > 0) > 0.8 && !numbers_columns) {
      return(i)
    }
  }
}
