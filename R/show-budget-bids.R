# The budget page's data, called bids: `programmes` and perhaps `reach`, with columns of plain
# values; the `measures` on offer and the `kind` of their source; the programmes that start as
# `required`; a `label`, `notes` on what was set aside, and `doubts` about what was meant.

budget_page_limits <- list(
  megabytes = 2, unzipped_megabytes = 20, programmes = 1000, reach = 20000, seconds = 3,
  characters = 2000
)

example_workbook <- function() {
  system.file("extdata", "ministry.xlsx", package = "lifeyears", mustWork = TRUE)
}

opening_bids <- function(data) {
  if (is.null(data)) {
    bids <- read_bids(example_workbook(), "the example, in which every figure is invented")
    return(c(bids, is_example = TRUE))
  }
  if (rlang::is_string(data)) {
    return(read_bids(data, clean_text(basename(data))))
  }
  if (is.data.frame(data)) data <- list(programmes = data)
  tables <- if (rlang::is_bare_list(data)) tolower(rlang::names2(data))
  if (!toString(sort(tables)) %in% c("programmes", "programmes, reach")) {
    ly_abort(
      "{.arg data} must be a data frame, the path of a spreadsheet, or a list of the data frames
       {.field programmes} and {.field reach}."
    )
  }
  names(data) <- tables
  new_bids(data$programmes, data$reach, "the table that the page was started with")
}

read_bids <- function(file, label, megabytes = Inf) {
  if (isTRUE(file.size(file) > 1e6 * megabytes)) {
    ly_abort("{.arg file} is larger than the {megabytes} MB that this page takes.")
  }
  notes <- character()
  read <- function(sheet) {
    withCallingHandlers(
      read_data(file, sheet, max_size = budget_page_limits$unzipped_megabytes),
      lifeyears_message = function(message) {
        where <- if (is.null(sheet)) "" else paste0(sheet, ": ")
        notes <<- c(notes, paste0(where, for_the_page(message$remarks), recycle0 = TRUE))
        invokeRestart("muffleMessage")
      }
    )
  }
  read_if_there <- function(sheet) {
    rlang::try_fetch(read(sheet), lifeyears_error = function(error) {
      if (startsWith(cli::ansi_strip(error$message[[1]]), "`sheet`")) {
        return(NULL)
      }
      # An error in the first sheet that is tried may be one of the whole file.
      if (sheet == "Reach") error$place <- "That is in the sheet Reach."
      stop(error)
    })
  }
  programmes <- read_if_there("Programmes")
  reach <- read_if_there("Reach")
  if (is.null(programmes) && !is.null(reach)) {
    ly_abort(c("The workbook has a sheet Reach, but no sheet Programmes.", i = template_advice))
  }
  if (!is.null(programmes)) notes <- c(notes, unread_sheets(file))
  programmes <- programmes %||% read(NULL)
  new_bids(programmes, reach, label, notes)
}

# A sheet such as "Reach (2)" may hold rows that were meant to count.
unread_sheets <- function(file) {
  # readxl goes by the ending of the name, which may be wrong.
  format <- readxl::format_from_signature(file)
  copy <- tempfile(fileext = paste0(".", format))
  on.exit(unlink(copy))
  names <- if (!is.na(format) && file.copy(file, copy)) readxl::excel_sheets(copy)
  others <- names[!tolower(trimws(names)) %in% c("programmes", "reach", "read me")]
  if (length(others)) paste0("Sheets not read: ", list_first(others, most = 20), ".")
}

template_advice <- "The template shows the sheets and columns that the page reads."

new_bids <- function(programmes, reach, label, notes = NULL) {
  table <- bids_table(programmes, "Programmes", budget_page_limits$programmes)
  labelled <- match(bare_letters(names(table)), bare_letters(impact_labels), 0)
  if (is.null(reach)) names(table)[labelled > 0] <- names(impact_labels)[labelled]
  used <- integer()
  take <- function(names, must_exist = FALSE) {
    position <- bids_column(table, names, must_exist)
    used <<- c(used, position)
    if (length(position)) table[[position]]
  }
  names <- take(programme_headings, !is.null(reach)) %||% take("name") %||% naming_column(table)
  names <- check_bid_names(programme_names(names, seq_len(nrow(table))), unique = TRUE)
  cost <- bid_numbers(take("cost", TRUE), "cost")
  columns <- list(programme = names, choice = take(c("choice", "exclusive")), cost = cost)
  required <- names[marked_rows(take("required"))]
  source <- if (is.null(reach)) gain_source(table) else list(kind = "impact")
  for (name in source$columns) columns[[name]] <- bid_numbers(take(name, name != "people"), name)
  rest <- Filter(function(column) !identical(column, names), table[-used])
  if (source$kind == "impact" && is.null(reach)) {
    reach <- with_columns(rest, programme = names)
    rest <- NULL
  }
  if (!is.null(reach)) reach <- check_reach(reach, names)
  spare <- as.character(names(reach)[!is_reach_column(names(reach))])
  twice <- bare_letters(spare) %in% bare_letters(c("cost", "choice", "exclusive", "required"))
  unused <- unique(c(names(rest), replace(spare, twice, paste(spare[twice], "in Reach"))))
  list(
    programmes = new_frame(Filter(Negate(is.null), columns)),
    reach = reach, required = required, kind = source$kind, label = label,
    doubts = c(doubt_sets(columns$choice), if (!is.null(reach)) doubt_sheet(rest, reach)),
    measures = switch(source$kind,
      impact = setdiff(impact_measures, "money"), years = gain_measures, given = source$columns
    ),
    notes = c(notes, if (length(unused)) paste0("Columns not used: ", toString(unused), "."))
  )
}

is_reach_column <- function(names) {
  read <- c("programme", "country", "period", "sex", names(cohort_limits))
  bare_letters(as.character(names)) %in% bare_letters(read)
}

doubt_sheet <- function(rest, reach) {
  unused <- as.character(names(rest))
  strays <- unused[is_reach_column(unused) & !bare_letters(unused) %in% bare_letters(names(reach))]
  paste0(
    "The column ", strays, " of Programmes is not used. To use it, move it to Reach.",
    recycle0 = TRUE
  )
}

# People fill the cell of a programme that stands alone with a word for nothing.
doubt_sets <- function(choice) {
  shared <- as.character(unique(choice[duplicated(choice)]))
  words <- c("", "0", "no", "n", "none", "na", "n/a", "false", "\u2013", "\u2014")
  paste0(
    "At most one of the programmes whose choice is \"", shared, "\" is funded. ",
    "If they are not alternatives, leave those cells empty."
  )[!is_blank(shared) & bare_letters(shared) %in% words]
}

bid_numbers <- function(values, name) {
  least <- if (name == "people") 0 else -Inf
  if (!is.null(values)) check_numbers(values, name, min = least, allow_na = FALSE)
}

programme_headings <- c("programme", "program")

# The position of the one column that has any of these `names`, but for case and spaces.
bids_column <- function(table, names, must_exist) {
  found <- which(bare_letters(names(table)) %in% bare_letters(names))
  if (length(found) > 1) {
    ly_abort("The columns {list_first(names(table)[found])} mean the same here. Rename one.")
  }
  if (!length(found) && must_exist) {
    ly_abort(c(
      "The table has no column {show_values(names[1])}.",
      i = "Its columns are {list_first(names(table), most = 20)}. Rename one, or add it.",
      i = template_advice
    ))
  }
  found
}

# Only what a script can spell exactly: numbers, flags and text.
bids_table <- function(data, name, most) {
  table <- flat_table(check_table(data, arg = name))
  if (nrow(table) > most) {
    ly_abort(c(
      "{name} has {format_number(nrow(table))} rows, and this page takes {format_number(most)}.",
      i = "In R, {.fn health_impact} and {.fn appraise} take any number."
    ))
  }
  for (j in seq_along(table)) {
    if (is.object(table[[j]])) table[[j]] <- as.character(table[[j]])
    text <- c(names(table)[j], if (is.character(table[[j]])) table[[j]])
    if (any(nchar(text) > budget_page_limits$characters, na.rm = TRUE)) {
      ly_abort("Column {j} of {name} has text of over {budget_page_limits$characters} characters.")
    }
  }
  table
}

check_bid_names <- function(names, unique) {
  if (any(is_blank(names))) {
    abort_rows("programme", "must not be missing", which(is_blank(names)), mend = "Name each row.")
  }
  if (unique && anyDuplicated(names)) {
    repeats <- which(names %in% names[duplicated(names)])
    abort_rows("programme", "must name each programme once", repeats, names, paste(
      "Give each programme one row with its whole cost, and put its groups of people in a sheet",
      "Reach, as the template does."
    ))
  }
  names
}

marked_rows <- function(marks) {
  words <- tolower(trimws(as.character(marks)))
  marked <- words %in% c("true", "yes", "y", "x", "1")
  unclear <- !marked & !words %in% c("false", "no", "n", "0", "", NA)
  if (any(unclear)) abort_rows("required", "must be yes, no or empty", which(unclear), marks)
  which(marked)
}

# Where the gains of a lone table come from, and the `columns` that hold them.
gain_source <- function(table) {
  has <- function(names) names[bare_letters(names) %in% bare_letters(names(table))]
  if (length(setdiff(has(impact_measures), "money"))) {
    return(list(kind = "given", columns = has(impact_measures)))
  }
  if (length(has(c("untreated", "treated")))) {
    return(list(kind = "years", columns = c("age", "untreated", "treated", "people")))
  }
  if (length(has(c("hazard_ratio", "treated_risk", "treated_quality")))) {
    return(list(kind = "impact"))
  }
  if (!length(has(c("effect", "gain")))) {
    ly_abort(c(
      "No column says what the programmes gain, and there is no sheet Reach.",
      i = "Add a column {.field effect} or {.field qalys}, or {.field age} with
           {.field hazard_ratio}.",
      i = "The columns are {list_first(names(table), most = 20)}.", i = template_advice
    ))
  }
  list(kind = "given", columns = has(c("effect", "gain")))
}

# Every other column stays, so that health_impact() can warn of one that is misspelt.
check_reach <- function(reach, programmes) {
  reach <- bids_table(reach, "Reach", budget_page_limits$reach)
  key <- bids_column(reach, programme_headings, must_exist = TRUE)
  names(reach)[key] <- "programme"
  names <- reach[[key]] <- check_bid_names(key_labels(reach[[key]]), unique = FALSE)
  check_none <- function(strays, has, lacks) {
    if (length(strays)) {
      ly_abort(c(
        "{has} has {list_first(strays)}, which {lacks} lacks.",
        i = "Spell each programme alike in both sheets."
      ))
    }
  }
  check_none(setdiff(names, programmes), "Reach", "Programmes")
  check_none(setdiff(programmes, names), "Programmes", "Reach")
  reach
}
