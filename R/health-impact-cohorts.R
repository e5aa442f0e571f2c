# The rows of health_impact() as C reads them: each column has one value, or one for each row.

share_mend <- "Give a share, not a percentage: for 20%, write 0.2."
quality_limits <- list(min = -2, max = 1, mend = "Full health is 1: for 80%, write 0.8.")

# The limits of each column, as check_numbers() takes them.
cohort_limits <- list(
  age = list(min = 0),
  people = list(min = 0),
  hazard_ratio = list(min = 0, max = 1e6, mend = "For a hazard that is 20% lower, write 0.8."),
  duration = list(min = 0, allow_infinite = TRUE),
  delay = list(min = 0),
  smr = list(min = 0, max = 1e6, mend = "For twice the table's mortality, write 2."),
  untreated_risk = list(min = 0, max = 1, mend = share_mend),
  treated_risk = list(min = 0, max = 1, mend = share_mend),
  untreated_quality = quality_limits,
  treated_quality = quality_limits,
  women = list(min = 0, max = 1, mend = share_mend)
)

cohort_defaults <- list(
  people = 1, hazard_ratio = 1, duration = Inf, delay = 0, smr = 1, untreated_risk = 0,
  untreated_quality = 1
)

# What to write in a blank cell. A 0 there would often be a large effect.
blank_mends <- c(
  age = "Fill in each row's age.", people = "Fill in how many they are.",
  hazard_ratio = "For no change, write 1.", duration = "For the rest of life, write Inf.",
  delay = "For an effect that starts now, write 0.", smr = "For the table's mortality, write 1.",
  untreated_risk = "Where nobody dies at once, write 0.",
  treated_risk = "For no change, repeat {.arg untreated_risk}, which is 0 by default.",
  untreated_quality = "For the quality that {.arg norms} gives, write 1.",
  treated_quality = "For no change, repeat {.arg untreated_quality}, which is 1 by default."
)

# `columns` are the quosures of the arguments. The result has those columns, each row's `table` and
# `men_table`, and `notes` on where they came from.
read_cohorts <- function(data, tables, columns) {
  keys <- table_key_columns(data, tables$groups$keys)
  free <- names(data)[!names(data) %in% unlist(keys)]
  left_out <- vapply(columns, rlang::quo_is_missing, NA)
  columns[left_out] <- lapply(names(columns)[left_out], column_of_name, free)
  given <- Filter(Negate(is.null), Map(read_cohort_column, columns, names(columns), list(data)))
  check_cohort_columns(names(given), data)
  sources <- vapply(columns[names(given)], describe_source, "")
  not_found <- setdiff(names(which(left_out)), names(given))
  warn_near_misses(not_found, setdiff(free, sources), names(columns))
  for (arg in intersect(c("smr", "hazard_ratio"), names(given))) {
    warn_of_percentages(given[[arg]], arg)
  }

  assumed <- cohort_defaults[setdiff(names(cohort_defaults), names(given))]
  cohorts <- c(given, assumed)
  cohorts$treated_risk <- cohorts$treated_risk %||% cohorts$untreated_risk
  cohorts$treated_quality <- cohorts$treated_quality %||% cohorts$untreated_quality
  placed <- place_cohorts(data, tables, keys, given[["women"]])
  cohorts[c("table", "men_table", "women")] <- placed[c("table", "men_table", "women")]
  for (table in unique(placed[c("table", "men_table")])) {
    lives <- lives_in(tables, cohorts$age, table, nrow(data))
    check_ages_covered(lives)
    check_cohorts_end(lives, cohorts)
  }
  used <- ifelse(sources == names(sources), sources, paste(names(sources), "=", sources))
  cohorts$notes <- c(
    paste0("Used: ", toString(c(used, unlist(keys))), "."),
    describe_assumed(assumed, names(given), placed$note)
  )
  cohorts
}

read_cohort_column <- function(column, arg, data) {
  values <- rlang::exec(
    column_numbers, data, column, arg, !!!cohort_limits[[arg]],
    allow_na = TRUE, optional = TRUE, expand = FALSE
  )
  if (arg %in% names(blank_mends) && anyNA(values)) {
    abort_rows(arg, "must not be missing", which(is.na(values)), values, blank_mends[[arg]])
  }
  values
}

# A quosure for the column of this name, but for case, spaces and underscores; else for NULL.
column_of_name <- function(arg, names) {
  found <- if (arg %in% names) arg else names[bare_letters(names) %in% bare_letters(arg)]
  if (length(found) > 1) {
    ly_abort(c(
      "{.arg {arg}} matches more than one column: {list_first(found)}.",
      i = "Name the one to use, as in {.code {arg} = {show_values(found[1])}}."
    ))
  }
  rlang::quo(!!if (length(found)) found)
}

describe_source <- function(column) {
  code <- rlang::quo_get_expr(column)
  if (rlang::is_string(code)) code else shorten(rlang::as_label(column), 30)
}

check_cohort_columns <- function(given, data) {
  columns <- "The columns are {list_first(names(data), most = 20)}."
  if (!"age" %in% given) ly_abort(c("{.arg age} must name the column of ages.", i = columns))
  if (!any(c("hazard_ratio", "treated_risk", "treated_quality") %in% given)) {
    ly_abort(c(
      "No column gives an effect, so every gain would be 0.",
      i = "Give {.arg hazard_ratio}, {.arg treated_risk} or {.arg treated_quality}, as a column of
           that name or as in {.code hazard_ratio = my_column}.",
      i = columns
    ))
  }
}

describe_assumed <- function(assumed, given, sexes) {
  unchanged <- setdiff(c("risk", "quality"), sub("^treated_", "", given))
  parts <- c(
    paste(names(assumed), "=", format_number(unlist(assumed)), recycle0 = TRUE),
    paste("no change in", sub("risk", "the risk of dying at once", unchanged), recycle0 = TRUE),
    sexes
  )
  if (length(parts)) paste0("Assumed: ", paste(parts, collapse = "; "), ".")
}

# A window this long counts as for good.
longest_window <- 1e4

check_cohorts_end <- function(lives, cohorts) {
  rate <- open_rates(lives)
  least <- min(cohorts$smr) * min(cohorts$hazard_ratio, 1) * rate[lives$used]
  if (any(least < lowest_open_rate, na.rm = TRUE)) {
    rate <- rep_len(rate[lives$table], lives$size) * cohorts$smr
    lasting <- cohorts$duration > longest_window & cohorts$hazard_ratio < 1
    slow <- list(smr = rate, hazard_ratio = ifelse(lasting, cohorts$hazard_ratio, 1) * rate)
    for (arg in names(slow)) {
      endless <- which(slow[[arg]] < lowest_open_rate)
      if (length(endless)) {
        abort_rows(
          arg, "is so low that life in the table's open last age would never end", endless,
          cohorts[[arg]], if (arg == "smr") "Raise it." else "Raise it, or give a {.arg duration}."
        )
      }
    }
  }
}

# The age by which all but the share `left` of a cohort have died, in whichever arm and sex.
cohort_ends <- function(tables, cohorts, left) {
  closes <- cohorts$age + cohorts$delay + cohorts$duration
  lowest <- cohorts$smr * pmin(cohorts$hazard_ratio, 1)
  in_table <- function(k) {
    end <- function(from, ratio) life_ends(tables, k, from, left, ratio)
    pmin(end(cohorts$age, lowest), end(closes, cohorts$smr), cohorts$age + longest_window)
  }
  pmax(in_table(cohorts$table), in_table(cohorts$men_table))
}

# Each table's death rate in its open last age; NA if it has none.
open_rates <- function(tables) {
  replace(tables$columns$mx[tables$groups$start[-1]], tables$end < Inf, NA)
}
