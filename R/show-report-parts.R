# What a report says about one object, whichever kind of file it goes into.

# `findings` is from printed_findings(), and `assumptions` is text named by topic. `table`,
# `summary` and `overview` are from flat_table(), or NULL. A plain table has no `object` to plot.
report_part <- function(x, name) {
  name <- if (nzchar(trimws(clean_text(name)))) clean_text(name)
  if (is.numeric(x)) x <- new_frame(Filter(Negate(is.null), list(name = names(x), value = x)))
  part <- list(table = if (is.data.frame(x)) flat_table(x))
  if (!speaks_for_itself(x)) {
    changed <- if (inherits(x, c("lifeyears_result", "lifeyears_life_table"))) {
      "This table was changed after it was computed, so its findings and figure no longer apply."
    }
    findings <- lapply(changed, function(text) list(text = text, aligned = FALSE))
    return(c(part, list(name = name %||% "Table", findings = findings)))
  }
  summary <- if (is.data.frame(x)) summary(x)
  summary <- if (is.data.frame(summary)) flat_table(summary)
  name <- name %||% report_title(x)
  assumptions <- report_assumptions(x, summary)
  notes <- if (inherits(x, "lifeyears_result")) result_details(x)[["notes"]]
  said <- c(name, clean_text(notes), paste0(names(assumptions), ": ", assumptions, "."))
  findings <- printed_findings(x, c(names(part$table), names(summary)), said)
  overview <- findings_table(x)
  # An overview has its groups in columns.
  heads_group <- function(block) !is.null(overview) && grepl("^For .*:$", block$text[1])
  c(part, list(
    name = name, object = x, summary = if (!identical(summary, part$table)) summary,
    findings = Filter(Negate(heads_group), findings), assumptions = assumptions, overview = overview
  ))
}

speaks_for_itself <- function(x) {
  if (inherits(x, "lifeyears_result")) {
    return(is_whole_result(x))
  }
  if (inherits(x, "lifeyears_life_table")) is_sound_life_table(x) else !is.data.frame(x)
}

report_title <- function(x) {
  if (inherits(x, "lifeyears_result")) {
    return(clean_text(result_details(x)$title))
  }
  if (is.data.frame(x)) {
    return("Life table")
  }
  if (inherits(x, "lifeyears_discount")) "Discounting" else "Profile by age"
}

report_assumptions <- function(x, summary) {
  found <- if (inherits(x, "lifeyears_result")) {
    result_assumptions(x, summary)
  } else if (is.data.frame(x)) {
    c("Life table" = describe_life_tables(check_life_table(x)))
  } else if (inherits(x, "lifeyears_discount")) {
    c(Discounting = format(x))
  }
  found <- found[!duplicated(names(found))]
  rlang::set_names(clean_text(found), clean_text(names(found)))
}

# Details that say how a result was made, under the names that any result may give them. A result
# can state more as `assumptions`, which is text named by topic.
assumed_details <- c(
  budget = "Budget", measure = "Measure", measures = "Measures", by = "Grouped by",
  level = "Level of the intervals", threshold = "Threshold",
  aversion = "Aversion to inequality", index = "Index of inequality", divisible = "Divisible",
  carry_over = "Money carries over", unit = "Unit of money", base = "Flat value of a QALY"
)

result_assumptions <- function(x, summary) {
  details <- result_details(x)
  title <- details$title
  in_title <- function(pattern) regmatches(title, regexec(pattern, title))[[1]][-1]
  discount <- details[["discount"]]
  discounting <- c(
    details[["discounting"]], if (inherits(discount, "lifeyears_discount")) format(discount),
    in_title("[(]discounting: (.*)[)]$"), if (endsWith(title, "not discounted")) "none"
  )
  kept <- c(list(budget = summary_budgets(summary, details[["by"]])), details)
  kept <- Filter(function(value) is.atomic(value) && length(value), kept)
  kept <- kept[intersect(names(assumed_details), names(kept))]
  # Other results have a column `optimal` too, which is about strategies and not about a search.
  proofs <- if (inherits(x, "lifeyears_budget_curve")) x$optimal else summary[["optimal"]]
  c(
    details[["assumptions"]],
    rlang::set_names(vapply(kept, describe_detail, ""), assumed_details[names(kept)]),
    Budget = in_title("budget of (\\S*[0-9f])"), Discounting = utils::head(discounting, 1),
    labelled_notes(details[["notes"]]), amount_columns(x, c(details, details[["plane"]])),
    "Proved best" = describe_proof(proofs)
  )
}

# Several budgets are told apart by their groups or years.
summary_budgets <- function(summary, by) {
  budgets <- summary[["budget"]]
  keys <- intersect(c(by, "year"), names(summary))
  if (!is.numeric(budgets) || !length(keys) || "budget" %in% keys) {
    return(budgets)
  }
  labels <- lapply(keys, function(key) paste(key, key_labels(summary[[key]])))
  paste0(do.call(paste, c(labels, sep = ", ")), ": ", format_number(budgets, 15))
}

describe_detail <- function(value) {
  if (is.logical(value)) value <- ifelse(value, "yes", "no")
  if (is.numeric(value)) value <- format_number(value, 15)
  list_first(value, identity, 30, "; ")
}

# Notes read "Topic: text."
labelled_notes <- function(notes) {
  if (!is.character(notes)) {
    return(NULL)
  }
  labelled <- grepl("^[[:alpha:] ]{1,24}: ", notes)
  topics <- ifelse(labelled, sub(": .*", "", notes), "Note")
  text <- sub("[.]$", "", ifelse(labelled, substring(notes, nchar(topics) + 3), notes))
  rlang::set_names(text, make.unique(sub("^Used$", "Columns used", topics), " "))
}

# A result that keeps its costs or effects shows which columns they were.
amount_columns <- function(x, details) {
  source_of <- function(amounts) {
    if (!is.double(amounts) || length(amounts) != nrow(x) || !is.null(dim(amounts))) {
      return(NULL)
    }
    holds_them <- function(column) is.numeric(column) && identical(as.double(column), amounts)
    same <- vapply(x, holds_them, NA)
    if (any(same)) paste("the column", names(x)[same], collapse = ", or equally ")
  }
  c(Costs = source_of(details[["cost"]]), Effects = source_of(details[["effect"]]))
}

describe_proof <- function(optimal) {
  if (!is.logical(optimal) || !length(optimal) || all(is.na(optimal))) {
    return(NULL)
  }
  unproved <- sum(!optimal %in% TRUE)
  if (!unproved) {
    return("yes")
  }
  some <- if (unproved < length(optimal)) paste(" for", unproved, "of", length(optimal), "plans")
  paste0("no", some, ": a better plan may exist")
}

report_origin <- function() {
  paste0(
    "lifeyears ", utils::packageVersion("lifeyears"), " under R ", getRversion(), ", on ",
    format(Sys.Date())
  )
}
