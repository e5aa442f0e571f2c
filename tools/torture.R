# tools/sanitize.sh adds this file to its copy of the package. After start_torture(), the first
# calls to each C routine run with a garbage collection at every allocation, which exposes
# unprotected values. Other processes are spared: loading a package under torture takes minutes.
tortured <- new.env()

start_torture <- function() options(lifeyears.tortured_calls = 4)

.Call <- function(routine, ...) { # nolint: object_name_linter.
  arguments <- list(routine, ...)
  earlier <- tortured[[routine$name]] %||% 0
  is_due <- earlier < getOption("lifeyears.tortured_calls", 0)
  # A routine that is given a frame evaluates its caller's arguments and words their errors. That is
  # R code, far too slow to torture, so a first run gets it done.
  if (is_due && any(vapply(arguments, is.environment, NA))) {
    do.call(base::.Call, arguments, quote = TRUE)
  }
  tortured[[routine$name]] <- earlier + 1
  if (is_due) {
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
  }
  do.call(base::.Call, arguments, quote = TRUE)
}

# Base R's would take the .Call() above for the function whose caller is wanted.
pos.to.env <- function(position) { # nolint: object_name_linter.
  parent.frame(2)
}

check_all_tortured <- function() {
  routines <- names(getDLLRegisteredRoutines("lifeyears")$.Call)
  missed <- setdiff(routines, names(tortured))
  if (length(missed)) {
    stop("No generator reaches ", toString(missed), ": see tests/testthat/helper-random.R")
  }
  cat("All", length(routines), "C routines have a generator, and ran under gctorture()\n")
}
