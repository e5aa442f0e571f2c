#' Write results as a workbook or a page
#'
#' Writes a report for people who do not use R. The ending of `file` chooses its kind.
#'
#' * **`.html`** is one page that needs no other file and no network. For each result it has the
#'   findings in words, the figure, the summary and the table, and at the end the assumptions and
#'   the package's version. It needs ggplot2 for the figures, but not pandoc. Numbers are rounded
#'   for reading, and a table stops after 1,000 rows and says so.
#' * **`.xlsx`** has a sheet for each table and each summary, with every row and with numbers to 16
#'   digits. A table within the findings, such as an appraisal's programmes by measure or the ranked
#'   ICERs, gets a sheet as an overview. The last sheet, `Assumptions`, also has the findings and
#'   the version, and says which sheet holds what. It needs writexl.
#'
#' @section Assumptions:
#' The report lists what each result keeps of how it was made, such as its budget, its discounting,
#' the columns that it used and whether its plan is proved best. A result keeps nothing of the steps
#' before it, so give the whole chain: the life table, the [health_impact()] and the [appraise()].
#' A result whose rows were changed is written as a plain table, with a note.
#'
#' @section Cells:
#' Text stays text: a name is never run, or read as a formula or as markup. Infinite values and
#' `NaN` are spelled out, and only `NA` is left empty. A matrix or a data frame in a column becomes
#' several columns, and a list becomes text. So do times of day, and whole numbers too long for a
#' spreadsheet. Sheets' names are shortened and respelled as Excel demands, and a table of over
#' 1,048,575 rows goes on in further sheets.
#'
#' @param x (`lifeyears_result`, `data.frame` or `list`) A [result][lifeyears_result], a life table,
#'   a discount object, a profile of age, a data frame or a vector of numbers; or a list of these,
#'   whose names head the sections and sheets.
#' @param file (`character(1)`) The path to write, ending in `.html` or `.xlsx`.
#' @param overwrite (`logical(1)`) Whether to replace a file that exists. It is replaced only once
#'   the new one is complete, so a failure leaves it as it was.
#' @return `file`, invisibly.
#' @seealso [budget_app()]
#' @examplesIf rlang::is_installed(c("ggplot2", "writexl"))
#' appraisal <- appraise(example_programmes, 50e6, people = people, exclusive = choice)
#' page <- write_report(appraisal, tempfile(fileext = ".html"))
#' workbook <- write_report(
#'   list(Funding = appraisal, Regret = regret_table(appraisal)), tempfile(fileext = ".xlsx")
#' )
#' unlink(c(page, workbook))
#' @concept show
#' @export
write_report <- function(x, file, overwrite = FALSE) {
  check_supplied(x)
  check_string(file)
  check_flag(overwrite)
  objects <- report_objects(x)
  write <- report_writer(file)
  check_report_path(file, overwrite)
  with_wide_characters({
    parts <- unname(Map(report_part, objects, rlang::names2(objects)))
    write_whole_file(function(path) write(parts, path), file, overwrite)
  })
  invisible(file)
}

# A flat list of what is to be reported. A list inside a list lends its name to its elements.
report_objects <- function(x, where = "x") {
  is_table <- is.data.frame(x) || (is.numeric(x) && is.null(dim(x)))
  if (is_table || inherits(x, c("lifeyears_discount", "lifeyears_profile"))) {
    return(list(x))
  }
  if (!rlang::is_bare_list(x)) {
    ly_abort(c(
      "{.arg {where}} must be a result, a data frame or a list of them, but is {describe_type(x)}.",
      i = "Leave it out, or make a data frame of it."
    ))
  }
  if (!length(x)) ly_abort("{.arg {where}} is an empty list, so there is nothing to report.")
  named <- function(k, outer) {
    objects <- report_objects(x[[k]], paste0(where, "[[", k, "]]"))
    inner <- rlang::names2(objects)
    rlang::set_names(objects, paste0(outer, ifelse(nzchar(outer) & nzchar(inner), ": ", ""), inner))
  }
  do.call(c, Map(named, seq_along(x), clean_text(rlang::names2(x))))
}

report_writer <- function(file) {
  ends_in <- function(pattern) grepl(pattern, file, ignore.case = TRUE, useBytes = TRUE)
  if (ends_in("[.]html?$")) {
    return(write_report_page)
  }
  if (!ends_in("[.]xlsx$")) {
    ly_abort(c(
      "{.arg file} must end in {.val .html} for a page, or in {.val .xlsx} for a workbook.",
      x = "It is {show_values(file)}."
    ))
  }
  rlang::check_installed("writexl", "to write workbooks.", version = "2.0.0")
  write_report_workbook
}

check_report_path <- function(file, overwrite) {
  if (dir.exists(file)) ly_abort("{.arg file} is a folder: {show_values(file)}.")
  if (!dir.exists(dirname(file))) {
    ly_abort(c(
      "The folder of {.arg file} does not exist: {show_values(dirname(file))}.",
      i = "Make it with {.fn dir.create}, or give another path."
    ))
  }
  is_link <- !Sys.readlink(file) %in% c("", NA)
  if (!overwrite && (file.exists(file) || is_link)) {
    ly_abort(c(
      "{.arg file} already exists: {show_values(file)}.",
      i = "Give {.code overwrite = TRUE} to replace it, or choose another name."
    ))
  }
}

# `write(path)` fills a draft in the same folder, which takes the file's place in one step.
write_whole_file <- function(write, file, overwrite) {
  target <- normalizePath(file, mustWork = FALSE)
  draft <- tempfile(".report", dirname(target))
  on.exit(unlink(draft, expand = FALSE))
  failed <- function(condition) {
    ly_abort(
      c(
        "Could not write {.arg file}: {show_values(file)}.",
        i = "Check that its folder can be written to and has room, and that the file is not open."
      ),
      parent = condition
    )
  }
  # R's file functions report a failure as a warning.
  tryCatch(file.create(draft), warning = failed)
  if (file.exists(target)) Sys.chmod(draft, file.mode(target) | "200", use_umask = FALSE)
  rlang::try_fetch(
    write(draft),
    error = function(error) if (inherits(error, "lifeyears_error")) rlang::zap() else failed(error)
  )
  # Another program may have made the file while the report was drawn.
  check_report_path(file, overwrite)
  tryCatch(file.rename(draft, target), warning = failed)
}

# In the C locale, prints and plots would spell an accent as <U+00E9>. Its strings are ASCII or
# UTF-8, so they mean the same in a UTF-8 locale.
with_wide_characters <- function(code) {
  old <- Sys.getlocale("LC_CTYPE")
  if (old %in% c("C", "POSIX")) {
    on.exit(Sys.setlocale("LC_CTYPE", old))
    Find(
      function(name) nzchar(suppressWarnings(Sys.setlocale("LC_CTYPE", name))),
      c("C.UTF-8", "en_US.UTF-8", ".UTF-8")
    )
  }
  code
}
