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

# Running under the user's future plan. Nobody has set one unless future is loaded or told of one.

has_future_plan <- function() {
  asked <- isNamespaceLoaded("future") || nzchar(Sys.getenv("R_FUTURE_PLAN")) ||
    !is.null(getOption("future.plan"))
  asked && rlang::is_installed("future") && !inherits(future::plan(), "sequential")
}

# A scheduler's plan reports endlessly many workers.
worker_count <- function() {
  if (has_future_plan()) min(future::nbrOfWorkers(), 100) else 1
}

# lapply(), for a function of this package that needs only its arguments.
map_on_workers <- function(x, f, ...) {
  if (!has_future_plan()) {
    return(lapply(x, f, ...))
  }
  rlang::check_installed("future.apply", "to run under a future plan.")
  future.apply::future_lapply(x, f, ..., future.globals = FALSE, future.packages = "lifeyears")
}
