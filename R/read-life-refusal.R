# What a refusal shows: where the fault is, what the file holds, and the call that reads it.
# That call is complete only if the file bears it out. Otherwise it is a form to fill in.

abort_unread_table <- function(error, grid, request, options) {
  lines <- unique(error$lines)
  causes <- condition_lines(error)
  if (length(lines)) {
    text <- show_values(substr(row_text(grid, match(lines[1], grid$lines)), 1, 60))
    causes <- c(sprintf("See %s of the file: %s.", list_lines(grid, lines = lines), text), causes)
  }
  place <- if (length(grid$sheet)) paste("sheet", show_values(grid$sheet), "of ")
  outline <- outline_grid(straighten_grid(grid))
  known <- if (length(outline$ages)) find_known_request(outline, request, options)
  bullets <- function(text, mark) stats::setNames(as_plain(text), rep(mark, length(text)))
  ly_abort(lines = lines, sheet = grid$sheet, c(
    paste0("Could not read a life table from ", as_plain(place), "{.arg file}."),
    bullets(causes, "x"), bullets(c(describe_columns(outline), describe_runs(outline)), "*"),
    i = if (length(known)) {
      "With {.arg columns}, {.arg rows} and {.arg per}, this reads one table:"
    } else {
      "Fill in each <> of {.arg columns}, {.arg rows} and {.arg per} below. The measure is qx or px
       (chances of dying or surviving), mx (death rates), lx (survivors), ex (life expectancy), or
       deaths with population. If the ages are codes or cannot be read, add {.arg ages}, with one
       for each of {.arg rows}."
    },
    bullets(show_life_call(outline, known, request, options, lines), " ")
  ))
}

# The `grid`, turned if its ages run across; its columns of `ages`, if found; its `rows` of data;
# and the first `runs` of those, each of which has no age twice.
outline_grid <- function(grid) {
  used <- which(rowSums(!is.na(grid$cells)) > 0)
  found <- if (length(used)) find_age_columns(grid, used)
  header <- if (is.null(grid$across)) row_of_ages(grid, found)
  if (length(header)) {
    return(outline_grid(turn_grid(grid, grid$lines[header])))
  }
  rows <- if (length(found$ages)) {
    used[sort_life_rows(grid, used, found$ages, TRUE)$kind == "data"]
  }
  if (!length(rows)) {
    rows <- used[rowSums(is_number_text(grid$cells[used, , drop = FALSE])) > 0]
    return(list(grid = grid, rows = if (length(rows)) rows else used))
  }
  age <- as.vector(cell_ages(grid$cells[rows, found$ages[1]]))
  list(grid = grid, ages = found$ages, rows = rows, runs = age_runs(rows, age))
}

# Tables follow one another, or take turns at each age.
age_runs <- function(rows, age, most = 8) {
  step <- c(rle(age[!is.na(age)])$lengths, 1)[1]
  if (step > 1) {
    rows <- rows[!is.na(age)]
    age <- age[!is.na(age)]
  }
  left <- seq_along(age)
  runs <- list()
  while (length(left) && length(runs) < most) {
    run <- seq(left[1], length(age), step)
    run <- run[cumsum(duplicated(age[run], incomparables = NA)) == 0]
    runs <- c(runs, list(rows[run]))
    left <- setdiff(left, run)
  }
  runs
}

# As `rows` takes them; NA if they fall in no simple pattern.
spell_rows <- function(run, outline) {
  lines <- as.integer(outline$grid$lines[run])
  step <- unique(diff(lines))
  if (all(diff(match(run, outline$rows)) == 1)) {
    return(paste0(min(lines), ":", max(lines)))
  }
  if (length(step) == 1) paste0("seq(", toString(c(range(lines), step)), ")") else NA
}

# As `columns` takes them.
spell_columns <- function(columns, grid) {
  if (is.null(grid$across)) show_values(column_letters(columns)) else columns
}

# Each column's headings, and its first and last cells in the first table.
describe_columns <- function(outline, most = 24) {
  grid <- outline$grid
  rows <- outline$runs[[1]] %||% outline$rows
  filled <- which(colSums(!is.na(grid$cells[rows, , drop = FALSE])) > 0)
  above <- utils::tail(seq_len(min(outline$rows, nrow(grid$cells) + 1) - 1), 4)
  shown <- rows[unique(c(seq_len(min(3, length(rows))), length(rows)))]
  described <- vapply(utils::head(filled, most), function(j) {
    heading <- shorten(stats::na.omit(grid$cells[above, j]), 40)
    cells <- shorten(data.table::fcoalesce(grid$cells[shown, j], "(empty)"), 24)
    paste0(
      if (is.null(grid$across)) "Column " else "Line ", spell_columns(j, grid),
      if (length(heading)) paste0(" (", paste(heading, collapse = " / "), ")"), " has ",
      paste(append(cells, if (length(rows) > 4) "...", 3), collapse = " | ")
    )
  }, "")
  c(
    encodeString(described), if (length(filled) > most) "More follow.",
    if (identical(grid$separator, "")) "No `separator` was found that splits its lines."
  )
}

# Where the numbers are, and what tells each run of ages from the others.
describe_runs <- function(outline) {
  grid <- outline$grid
  if (length(outline$runs) < 2) {
    ends <- unique(grid$lines[outline$rows[c(1, length(outline$rows))]])
    return(sprintf("These are on %ss %s.", line_word(grid), paste(ends, collapse = " to "))[
      length(ends) > 0
    ])
  }
  firsts <- grid$cells[vapply(outline$runs, min, 1), , drop = FALSE]
  varies <- apply(firsts, 2, function(x) length(unique(x)) > 1) | nrow(unique(firsts)) == 1
  starts <- apply(firsts, 1, function(x) toString(shorten(stats::na.omit(x[varies]), 40)))
  rows <- vapply(outline$runs, function(run) as.character(spell_rows(run, outline)), "")
  c(
    sprintf("rows = %s starts with %s", rows, show_values(shorten(starts, 100)))[!is.na(rows)],
    if (length(unlist(outline$runs)) < length(outline$rows)) "More runs of ages follow."
  )
}

# The `columns` and `per` that read the first run of ages without a doubt; NULL if there are none.
find_known_request <- function(outline, request, options) {
  grid <- outline$grid
  run <- outline$runs[[1]]
  ages <- cell_ages(grid$cells[outline$rows, outline$ages, drop = FALSE])
  age <- ages[match(run, outline$rows), , drop = FALSE]
  panels <- if (anyDuplicated(as.vector(age), incomparables = NA)) 1 else seq_along(outline$ages)
  age <- as.vector(age[, panels])
  is_whole <- max(age, 0, na.rm = TRUE) >= max(ages, 0, na.rm = TRUE) - 10
  if (!is_whole || anyNA(c(ages[, 1], spell_rows(run, outline)))) {
    return(NULL)
  }
  shifts <- outline$ages[panels] - outline$ages[1]
  plain <- list(rows = grid$lines[run], close = request$close, per = 1)
  alone <- try_life_grid(grid, c(plain, mortality = request$mortality), options)
  for (reading in c(alone$readings, borne_out_readings(grid, run, age, shifts))) {
    columns <- c(age = outline$ages[1], reading$columns)
    columns <- rep(columns, length(shifts)) + rep(shifts, each = length(columns))
    tried <- utils::modifyList(plain, list(columns = columns, per = reading$per))
    if (length(try_life_grid(grid, tried, options))) {
      return(tried)
    }
  }
}

# Each way to read a column as qx, mx or lx that another column agrees with, the best first.
borne_out_readings <- function(grid, run, age, shifts) {
  sorted <- order(age, na.last = NA)
  age <- age[sorted]
  values <- lapply(seq_len(min(40, ncol(grid$cells) - max(shifts))), function(j) {
    evident_numbers(grid$cells[run, j + shifts][sorted])
  })
  shape <- vapply(values, column_shape, "", age)
  readings <- rbind(
    rate_readings(which(shape == "rate")), new_measures("lx", which(shape == "lx"))[1:3]
  )
  misfit <- as.double(Map(function(kind, j, per) {
    risks <- implied_risks(values[[j]] / per, kind, age)
    min(
      Inf, misfits(risks, values[shape == "ex"], "ex", age),
      if (kind != "lx") misfits(risks, values[shape == "lx"], "lx", age)
    )
  }, readings$kind, readings$column, readings$per))
  best <- intersect(order(misfit), which(misfit <= 1))
  best <- best[!duplicated(readings$column[best])]
  lapply(utils::head(best[order(readings$column[best])], 6), function(k) {
    list(columns = stats::setNames(readings$column[k], readings$kind[k]), per = readings$per[k])
  })
}

# Whether one run of rows is the table, with no `faulty` line among them that lacks an age.
has_one_run <- function(outline, faulty) {
  if (length(outline$runs) != 1) {
    return(FALSE)
  }
  run <- outline$runs[[1]]
  rows <- intersect(match(faulty, outline$grid$lines), min(run):max(run))
  !anyNA(cell_ages(outline$grid$cells[rows, outline$ages[1]]))
}

show_life_call <- function(outline, known, request, options, faulty) {
  grid <- outline$grid
  blank <- if (is.null(grid$across)) "\"<letter>\"" else "<line>"
  ages <- if (length(outline$ages)) spell_columns(outline$ages, grid) else blank
  columns <- paste0("age = ", ages, ", <measure> = ", blank)
  if (length(known)) columns <- paste(names(known$columns), "=", spell_columns(known$columns, grid))
  rows <- if (length(known) || has_one_run(outline, faulty)) spell_rows(outline$runs[[1]], outline)
  given <- c(options$given, if (length(request$close) == 1) request["close"], across = grid$across)
  paste0("read_life_table(", toString(c(
    "file", if (length(grid$sheet)) show_values(grid$sheet),
    paste0("columns = c(", toString(columns), ")"), paste("rows =", rows %||% "<first>:<last>"),
    paste("per =", format(known$per %||% "<1, or 1000 for per mille>", scientific = FALSE)),
    if (length(given)) paste(names(given), "=", vapply(given, deparse1, ""))
  )), ")")
}
