process <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  process$id <- if (is.null(is_child) || !is_child()) Sys.getpid()
}

# OpenMP's thread pool does not survive a fork, so a forked worker keeps to one thread.
thread_count <- function() {
  if (!identical(process$id, Sys.getpid())) {
    return(1L)
  }
  threads <- getOption("lifeyears.threads")
  if (is.null(threads)) {
    return(2L)
  }
  if (!rlang::is_scalar_integerish(threads, finite = TRUE) || threads < 1) {
    ly_abort("The option {.code lifeyears.threads} must be one whole number, at least 1.")
  }
  as.integer(min(threads, 1024))
}
