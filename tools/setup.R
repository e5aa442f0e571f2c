# Installs into .rlib the packages that a task needs and that are missing or too old.
# Usage: Rscript tools/setup.R run|test|check|bench|site
task <- commandArgs(TRUE)[1]
dir.create(".rlib", showWarnings = FALSE)
.libPaths(c(".rlib", .libPaths()))

# The least version of each package in a field of DESCRIPTION.
declared <- function(field) {
  entries <- trimws(strsplit(read.dcf("DESCRIPTION", field), ",")[[1]])
  versions <- ifelse(grepl(">=", entries), gsub(".*>=|[) ]", "", entries), "0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}
least_versions <- c(declared("Imports"), declared("Suggests"))

is_usable <- function(package) {
  least <- if (package %in% names(least_versions)) least_versions[[package]] else "0"
  nzchar(system.file(package = package)) && utils::packageVersion(package) >= least
}

# Tests of a suggested package skip without it, so `make test` only tries for these. Rglpk needs
# the GLPK library, which a machine may lack.
features <- c("future.apply", "ggplot2", "readxl", "Rglpk", "writexl")
needed <- c(names(declared("Imports")), switch(task,
  run = NULL,
  test = c("testthat", "withr"),
  check = c(names(declared("Suggests")), "lintr", "roxygen2"),
  bench = c(names(declared("Enhances")), "nloptr", "Rglpk", "wpp2019"),
  site = c("pkgdown", "shiny", features),
  stop("Unknown task: ", task)
))
# The apps are slow to build from source, so `make test` tries for them only if it can drive them.
has_browser <- nzchar(Sys.which(Sys.getenv("CHROMEDRIVER", "chromedriver")))
wanted <- c(needed, if (task == "test") c(features, if (has_browser) c("curl", "shiny")))

log <- ".rlib/setup.log"

# The compiler writes to the terminal itself, so only another process's output can go to the log.
logged <- function(command, arguments) {
  line <- paste(shQuote(c(command, arguments)), collapse = " ")
  system(paste(line, ">>", log, "2>&1")) == 0
}

install <- function(packages) {
  call <- bquote(utils::install.packages(
    .(packages), ".rlib", .(getOption("repos")),
    Ncpus = .(max(parallel::detectCores(), 1, na.rm = TRUE))
  ))
  logged(file.path(R.home("bin"), "Rscript"), c("-e", deparse1(call)))
}

# Rglpk remembers where this copy of GLPK is.
install_with_own_glpk <- function() {
  glpk <- file.path(getwd(), ".rlib", ".glpk")
  if (!logged("tools/glpk.sh", glpk)) {
    return(FALSE)
  }
  libraries <- file.path(glpk, "lib")
  makevars <- file.path(glpk, "Makevars")
  writeLines(paste0("LDFLAGS += -Wl,--disable-new-dtags,-rpath,", shQuote(libraries)), makevars)
  Sys.setenv(
    CPATH = file.path(glpk, "include"), LIBRARY_PATH = libraries, R_MAKEVARS_USER = makevars,
    LD_LIBRARY_PATH = paste(libraries, Sys.getenv("LD_LIBRARY_PATH"), sep = ":")
  )
  install("Rglpk")
}

absent <- Filter(Negate(is_usable), wanted)
if (length(absent)) {
  if (!length(getOption("repos")) || "@CRAN@" %in% getOption("repos")) {
    utils::chooseCRANmirror(ind = 1)
  }
  # testthat needs fs, which otherwise wants a system library that only root can install.
  Sys.setenv(USE_BUNDLED_LIBUV = "1", R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
  message("Installing ", toString(absent), " (the output goes to ", log, ")")
  unlink(log)
  install(absent)
  if ("Rglpk" %in% absent && !is_usable("Rglpk") && nzchar(Sys.which("apt-get"))) {
    invisible(install_with_own_glpk())
  }
}
failed <- Filter(Negate(is_usable), absent)
if (any(failed %in% needed)) {
  writeLines(readLines(log), stderr())
  stop("Could not install ", toString(failed), call. = FALSE)
}
if (length(failed)) message("Could not install ", toString(failed), ", so its tests will skip.")
