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
  threads <- .Call(ly_thread_option, getOption("lifeyears.threads"))
  if (!threads) {
    ly_abort("The option {.code lifeyears.threads} must be one whole number, at least 1.")
  }
  threads
}
