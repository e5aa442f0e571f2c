# From a long table with its measures to a life table.

# The `table`, and `remarks` on how it was made and how near it is to the file's own figures.
build_read_table <- function(long, close, grid) {
  found <- long$measures
  lines <- grid$lines[long$measure_rows[[source_name(long)]] %||% long$rows]
  published <- lapply(long$frame[found$name], as_amounts)
  names(published) <- found$kind
  published[[long$source]] <- read_marked_numbers(long, published[[long$source]])
  published <- Map(`/`, published, found$per)
  trusted <- published[!found$doubted | found$tied]
  build <- function(close, part = 0) {
    with_file_lines(lines, life_table_from(long, trusted, close, part))
  }
  compared <- setdiff(intersect(c("ex", "lx"), found$kind), long$source)
  # The file's life expectancy is that of an open table.
  reopened <- identical(close, "truncate") && "ex" %in% compared
  checked <- if (reopened) "constant_hazard" else close
  table <- build(checked)
  part <- if ("ex" %in% compared) part_year_left_out(table, trusted$ex) else 0
  if (part) table <- build(checked, part)
  verdicts <- lapply(compared, compare_with_file, table, published, part, lines, long)
  list(
    table = if (reopened) build(close) else table,
    remarks = c(
      describe_measures(long, c(long$source, "population", compared)), unlist(verdicts),
      if (long$source == "ex" && !found$labelled[found$kind == "ex"]) unlabelled_ex_remark
    )
  )
}

unlabelled_ex_remark <-
  "Only its shape says so. Check that it is not a healthy life expectancy, which looks the same."

without_marks <- function(cells) {
  sub(paste0(" ?\\*{1,3}$|", footnote_mark_pattern), "", cells, perl = TRUE)
}

# The source's `values`, with numbers that have a footnote's mark, and with a dash for no deaths
# among the young.
read_marked_numbers <- function(long, values) {
  cells <- long$frame[[source_name(long)]]
  if (!is.character(cells)) {
    return(values)
  }
  unread <- which(is.na(values) & !is.na(cells))
  bare <- without_marks(cells[unread])
  is_nil <- narrow_characters(bare) == "-" & cell_ages(long$frame$age[unread]) %in% 1:49
  numbers <- spell_numbers(replace(bare, is_nil & long$source %in% c("qx", "mx", "deaths"), "0"))
  clear <- !(numbers$point != numbers$comma) %in% TRUE
  values[unread[clear]] <- as.double(data.table::fcoalesce(numbers$point, numbers$comma)[clear])
  read <- unread[!is.na(values[unread])]
  show <- function(k) paste(show_values(cells[k]), "at age", long$frame$age[k], "as", values[k])
  if (length(read)) {
    ly_warn(as_plain(paste0("In `file`, read ", list_first(read, show, most = 3), ".")))
  }
  values
}

# A remark on the columns that are `used` as something other than their labels plainly say.
describe_measures <- function(long, used) {
  found <- long$measures
  renamed <- found$name %in% life_measures
  found$name[renamed] <- data.table::fcoalesce(long$said$own[found$column], found$name)[renamed]
  found <- found[found$mislabelled | found$kind %in% used & (!found$labelled | found$per != 1), ]
  if (nrow(found)) {
    scale <- ifelse(found$per == 1, "", paste(" per", format_number(found$per)))
    paste0("Took ", toString(paste0(show_values(found$name), " as ", found$kind, scale)), ".")
  }
}

# The lines of a message, without their bullets.
condition_lines <- function(condition) {
  lines <- strsplit(cli::ansi_strip(conditionMessage(condition)), "\n", fixed = TRUE)[[1]]
  c(lines[1], sub("^\\S ", "", lines[-1]))
}

# Text that is put in a message as it is.
as_plain <- function(text) {
  gsub("([{}])", "\\1\\1", text)
}

# life_table() speaks of rows and arguments that the user has never seen.
with_file_lines <- function(lines, code) {
  withCallingHandlers(
    tryCatch(code, lifeyears_error = function(error) {
      said <- condition_lines(error)
      mend <- grep("`|^See row|^It is", said[-1], value = TRUE, invert = TRUE)
      too_high <- grepl("at most", said[1], fixed = TRUE)
      if (too_high && length(error$rows) > max(1, length(lines) / 10)) {
        mend <- "If it is per 1,000, say, set `per`."
      }
      ly_abort(as_plain(paste(c(said[1], mend), collapse = " ")), lines = lines[error$rows])
    }),
    lifeyears_guessed_closing = function(warning) {
      said <- condition_lines(warning)
      answer <- sub(".*(close = \"\\w+\").*", "\\1", said[length(said)])
      ly_warn(class = "lifeyears_guessed_closing", c(
        as_plain(paste(said[-length(said)], collapse = " ")),
        i = paste0(
          "If the file has a life expectancy, name it in {.arg columns} as {.code ex}. Or accept ",
          "the guess with {.code ", answer, "}."
        )
      ))
      invokeRestart("muffleWarning")
    }
  )
}

# `part` is the part of a year that the file's life expectancy leaves out.
life_table_from <- function(long, published, close, part) {
  frame <- long$frame
  found <- long$measures
  source <- long$source
  if (source == "px") {
    frame$qx <- 1 - published$px
    source <- "qx"
  }
  ages <- read_age_intervals(frame$age)
  frame$age <- paste0(ages$first, ifelse(ages$open, "+", ""))
  # A column that is not what its label says gives up the name.
  rightly_named <- union(found$name[found$name == found$kind], setdiff(source, long$source))
  mislabelled <- names(frame) %in% setdiff(c("qx", "mx", "lx", "ex"), rightly_named)
  names(frame)[mislabelled] <- paste0("labelled_", names(frame)[mislabelled])
  if (identical(long$said$name, "value")) names(frame)[names(frame) == "value"] <- source
  # Beside a source that its label names, other columns stay as the file has them.
  added <- names(published) %in% c(rightly_named, "ex", "population") | !source %in% rightly_named
  frame[names(published)[added]] <- published[added]
  names(frame)[names(frame) == "ex"] <- "published_ex"
  frame <- frame[union(c(long$keys, "age"), names(frame))]
  groups <- sort_by_age(group_rows(frame, long$keys), ages$first)
  check_table_sizes(groups)
  width <- interval_lengths(long, ages, groups)

  arguments <- switch(source,
    ex = list(ex = "published_ex"),
    deaths = list(deaths = "deaths", population = "population"),
    stats::setNames(list(source), source)
  )
  last <- last_rows(groups)
  ex <- rep(NA_real_, nrow(frame))
  if (source != "ex") ex[last] <- (published$ex %||% ex)[last] + part
  if (source == "qx") frame <- complete_open_ages(frame, ages$open, ex)
  if (any(ex > 0, na.rm = TRUE) && !identical(close, "truncate")) {
    arguments$ex <- last_expectancies(frame, source, ex, printed_unit(published$ex))
  }
  table <- rlang::inject(
    life_table(frame, !!!arguments, by = long$keys, close = close, width = !!width)
  )
  check_human_mortality(table, groups, source)
  if (length(published) == 1 + (source == "deaths")) {
    # A scale that is given answers what the labels of deaths would ask.
    label <- long$said$text[found$column[source != "deaths" | all(found$per == 1)]]
    doubt_lone_measure(table, groups, source, published[[source]][ages$open], label)
  }
  table
}

# NULL leaves them to life_table(), which refuses gaps. But survivors or a life expectancy that the
# user names make a table at any exact ages.
interval_lengths <- function(long, ages, groups) {
  width <- if ("width" %in% long$named) long$frame$width else ages$width
  if (is.null(width) && long$source %in% intersect(c("lx", "ex"), long$named)) {
    width <- ages$first[next_rows(groups)] - ages$first
  }
  if (length(width)) replace(width, is.na(width), Inf)
}

# Everyone dies in the open interval, which some publishers leave unsaid. Its death rate, if not
# given, is one over the life expectancy there.
complete_open_ages <- function(frame, open, ex) {
  frame$qx[is.na(frame$qx) & (open | !is.na(ex))] <- 1
  if (is.null(frame[["mx"]]) && !all(is.na(ex))) {
    frame$mx <- ifelse(frame$qx == 1 & ex > 0, 1 / ex, NA_real_)
  }
  frame
}

# The rates' own closing has more digits than the file's `ex`, and stands where the two agree: to
# the printed `unit`, or nearly if the rate is that of an open age.
last_expectancies <- function(frame, source, ex, unit) {
  qx <- frame[["qx"]] %||% NA
  own <- 1 / (frame[["mx"]] %||% NA)
  if (source == "qx") own <- ifelse(qx < 1, 1 / qx - 0.5, own)
  agrees <- abs(own - ex) <= unit + 1e-6 + 0.2 * (qx %in% 1)
  ifelse(ex > 0, ifelse(agrees %in% TRUE, own, ex), NA_real_)
}

# The `first` age and `width` of each interval; `width` is NULL unless the labels give ranges.
read_age_intervals <- function(labels) {
  ages <- parse_age_labels(labels)
  if (anyNA(ages$first)) {
    dates <- cells_match(labels, "^[0-9]{4}-[0-9]{2}-|^[0-9]+-[a-z]{3}$|^[a-z]{3}-[0-9]+$")
    ly_abort(rows = which(is.na(ages$first)), c(
      "Each row of numbers needs an age or a range of ages.",
      i = if (any(dates)) "A spreadsheet may have turned 1-4, say, into a date: store it as text."
    ))
  }
  open <- ages$last == Inf
  width <- if (any(ages$last > ages$first & !open)) age_label_ends(ages) - ages$first
  list(first = ages$first, width = width, open = open)
}
