# Names that a careless writer would run, or read as markup.
awkward_names <- c(
  "=1+1", "<script>alert(1)</script>", "`r stop('run')`", "{stop('run')} {{ 1 }}", "**bold** _x_",
  "\"); stop(\"run", "back\\slash & 'quote'", "D\u00e9pistage \u65e5\u672c \U0001f600", "_x0041_",
  "<r><t>rich</t></r>", "@SUM(A1)"
)

file_text <- function(file) {
  paste(readLines(file, encoding = "UTF-8", warn = FALSE), collapse = "\n")
}

# The text of a page as a reader gets it: tags become spaces, and entities their characters.
html_words <- function(html) {
  text <- gsub("(?s)<style>.*?</style>|<[^>]*>", " ", paste(html, collapse = " "), perl = TRUE)
  marks <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = "\"", "&#39;" = "'", "&amp;" = "&")
  for (entity in names(marks)) text <- gsub(entity, marks[[entity]], text, fixed = TRUE)
  trimws(gsub("\\s+", " ", text))
}

page_of <- function(x) {
  file_text(write_report(x, withr::local_tempfile(fileext = ".html")))
}

# Each sheet of a workbook as a data frame.
read_sheets <- function(file, ...) {
  read <- function(sheet) {
    as.data.frame(readxl::read_excel(file, sheet, trim_ws = FALSE, .name_repair = "minimal", ...))
  }
  lapply(rlang::set_names(readxl::excel_sheets(file)), read)
}

skip_without_workbooks <- function() {
  testthat::skip_if_not_installed("readxl")
  testthat::skip_if_not_installed("writexl", "2.0.0")
}

sheets_of <- function(x, ...) {
  skip_without_workbooks()
  read_sheets(write_report(x, withr::local_tempfile(fileext = ".xlsx")), ...)
}

# The rows of a workbook's assumptions, as text named by topic.
stated_in <- function(x) {
  about <- sheets_of(x)$Assumptions
  rlang::set_names(about$statement, about$topic)
}

skip_without_budget_page <- function() {
  skip_without_workbooks()
  testthat::skip_if_not_installed("ggplot2")
  testthat::skip_if_not_installed("shiny")
}

# What a script leaves behind in a fresh R, started with the variables `env`.
script_values <- function(script, env = character()) {
  kept <- withr::local_tempfile(fileext = ".rds")
  runner <- withr::local_tempfile(fileext = ".R")
  writeLines(c(script, "saveRDS(mget(ls()), commandArgs(TRUE))"), runner)
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  withr::local_envvar(c(R_LIBS = libraries, R_TESTS = "", env))
  output <- system2(
    file.path(R.home("bin"), "Rscript"), shQuote(c("--vanilla", runner, kept)),
    stdout = TRUE, stderr = TRUE
  )
  if (!file.exists(kept)) stop(paste(utils::tail(output), collapse = "\n"))
  readRDS(kept)
}

# The example's gains, by the calls that the README shows.
ministry_gains <- function(country = "United Kingdom", discount = 0.035, norms = quality_norms) {
  read <- function(name) {
    file <- system.file("extdata", paste0("ministry-", name, ".csv"), package = "lifeyears")
    utils::read.csv(file, skip = 1, na.strings = "")
  }
  programmes <- read("programmes")
  impact <- health_impact(
    read("reach"), country_life_table(country), norms = norms, discount = discount, by = "programme"
  )
  gains <- merge(programmes, impact)
  gains[match(programmes$programme, gains$programme), ]
}
