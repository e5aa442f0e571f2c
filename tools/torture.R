# tools/sanitize.sh adds this file to its copy of the package. The first calls to each C routine
# then run with a garbage collection at every allocation, which exposes unprotected values.
tortured <- new.env()

.Call <- function(routine, ...) { # nolint: object_name_linter.
  arguments <- list(routine, ...)
  # A routine that is given a frame evaluates its caller's arguments and words their errors. That is
  # R code, far too slow to torture, so a first run gets it done.
  if (any(vapply(arguments, is.environment, NA)) && (tortured[[routine$name]] %||% 0) < 4) {
    do.call(base::.Call, arguments, quote = TRUE)
  }
  calls <- tortured[[routine$name]] <- (tortured[[routine$name]] %||% 0) + 1
  if (calls <= 4) {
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
