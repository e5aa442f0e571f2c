# Runs the tests on the installed package. An argument picks the files by name, or with a leading
# "!" leaves them out. NOT_CRAN=false runs only what CRAN does, and SLOWEST=20 lists 20 slow tests.
Sys.setenv(NOT_CRAN = Sys.getenv("NOT_CRAN", "true"))
filter <- c(commandArgs(TRUE), "")[1]
results <- testthat::test_dir(
  "tests/testthat",
  filter = sub("^!", "", filter), invert = startsWith(filter, "!"),
  package = "lifeyears", load_package = "installed",
  reporter = testthat::SummaryReporter$new(show_praise = FALSE, omit_dots = TRUE),
  stop_on_failure = FALSE
)
tests <- as.data.frame(results)

slowest <- utils::head(tests[order(-tests$user), ], as.integer(Sys.getenv("SLOWEST", "0")))
writeLines(sprintf("%5.1f s  %s: %s", slowest$user, slowest$file, slowest$test))

failed <- tests$failed > 0 | tests$error | tests$warning > 0
skipped <- tests$skipped & !failed
cat(
  sprintf("%d passed, %d failed, %d skipped\n", sum(!failed & !skipped), sum(failed), sum(skipped))
)

how_to_get <- function(package) {
  if (package == "Rglpk") {
    "`apt-get install libglpk-dev` or `brew install glpk`, then `make test`"
  } else if (package == "chromium") {
    "`apt-get install chromium chromium-driver`, or set CHROMIUM and CHROMEDRIVER"
  } else if (grepl(package, read.dcf("DESCRIPTION", "Enhances"), fixed = TRUE)) {
    "`make bench`"
  } else {
    "`make check-packages`"
  }
}

outcomes <- unlist(lapply(results, `[[`, "results"), recursive = FALSE)
skips <- Filter(function(outcome) inherits(outcome, "expectation_skip"), outcomes)
reasons <- unique(sub("^Reason: ", "", vapply(skips, conditionMessage, "")))
lacking <- "^[{]?([[:alnum:].]+)[}]? (cannot be loaded|is not installed).*"
packages <- unique(sub(lacking, "\\1", grep(lacking, reasons, value = TRUE)))
by_mend <- split(packages, vapply(packages, how_to_get, ""))
notes <- c(
  sprintf("tests that need %s (run %s)", vapply(by_mend, toString, ""), names(by_mend)),
  gsub("\\s+", " ", grep(lacking, reasons, value = TRUE, invert = TRUE))
)
if (length(notes)) cat("Skipped: ", paste(notes, collapse = "; "), "\n", sep = "")
if (any(failed)) quit(status = 1)
