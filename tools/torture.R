# tools/sanitize.sh adds this file to its copy of the package. The first calls to each C routine
# then run with a garbage collection at every allocation, which exposes unprotected values.
tortured <- new.env()

.Call <- function(routine, ...) { # nolint: object_name_linter.
  arguments <- list(routine, ...)
  calls <- tortured[[routine$name]] <- (tortured[[routine$name]] %||% 0) + 1
  if (calls <= 4) {
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
  }
  do.call(base::.Call, arguments, quote = TRUE)
}

check_all_tortured <- function() {
  routines <- names(getDLLRegisteredRoutines("lifeyears")$.Call)
  missed <- setdiff(routines, names(tortured))
  if (length(missed)) {
    stop("No generator reaches ", toString(missed), ": see tests/testthat/helper-random.R")
  }
  cat("All", length(routines), "C routines have a generator, and ran under gctorture()\n")
}
