# Each kind of bad value goes into one seeded place of every export: an argument, or a column of
# its table. LIFEYEARS_EVERY_ARGUMENT=true tries every value in every place, as CI does.
bad_values <- list(
  empty = list(numeric(), NULL),
  missing = list(NA, NaN),
  infinite = list(Inf, -Inf),
  huge = list(1e308, -1e308),
  mistyped = list("not a number", list(1, "a"), as.Date("2020-01-01"))
)
inputs <- sound_inputs()

# A function for each place, which gives the call with a value put there.
places_in <- function(call) {
  f <- eval(call[[1]])
  call <- match.call(f, call)
  in_argument <- function(arg) function(value) `[<-`(call, arg, list(value))
  places <- lapply(rlang::set_names(setdiff(names(formals(f)), "...")), in_argument)
  for (arg in intersect(names(call), c("data", "table", "treatments"))) {
    columns <- names(eval(call[[arg]], inputs))
    places[paste0(arg, "$", columns)] <- lapply(columns, in_column, call, arg)
  }
  places
}

in_column <- function(column, call, arg) {
  function(value) {
    data <- eval(call[[arg]], inputs)
    if (is.null(value)) {
      data[[column]] <- NULL
    } else if (!length(value)) {
      data <- data[0, , drop = FALSE]
    } else if (is.list(value) || is.object(value)) {
      data[[column]] <- rep(value, length.out = nrow(data))
    } else {
      data[[column]][1] <- value
    }
    `[<-`(call, arg, list(data))
  }
}

# What is wrong with an outcome, or NULL. A number that is not refused must be the sound call's,
# unless the value can be read as a number; NaN comes only from NA.
fault_in <- function(outcome, sound, kind) {
  if (inherits(outcome, "lifeyears_error")) {
    return(NULL)
  }
  utils::capture.output(print(outcome), summary(outcome))
  if (!is.numeric(outcome) || identical(outcome, sound)) {
    return(NULL)
  }
  right <- switch(kind,
    empty = length(outcome) == 0,
    missing = anyNA(outcome),
    mistyped = FALSE,
    !anyNA(outcome)
  )
  if (!right) paste("gave", toString(outcome))
}

faults_of <- function(call, every) {
  sound <- quiet_outcome(call, inputs)
  places <- places_in(call)
  faults <- character()
  for (kind in names(bad_values)) {
    trials <- expand.grid(place = names(places), value = seq_along(bad_values[[kind]]))
    for (i in if (every) seq_len(nrow(trials)) else sample(nrow(trials), 1)) {
      value <- bad_values[[kind]][[trials$value[i]]]
      fault <- tryCatch(
        fault_in(quiet_outcome(places[[trials$place[i]]](value), inputs), sound, kind),
        error = conditionMessage, warning = conditionMessage
      )
      faults <- c(faults, sprintf("%s = %s: %s", trials$place[i], deparse1(value), fault))
    }
  }
  faults
}

test_that("every export has a sound call", {
  path <- find.package("lifeyears")
  exports <- parseNamespaceFile(basename(path), dirname(path))$exports
  expect_setequal(names(sound_calls), exports)
})

for (name in runnable_exports()) {
  test_that(paste(name, "gives a value or a lifeyears_error for bad input"), {
    set.seed(1 + sum(utf8ToInt(name)))
    expect_false(inherits(quiet_outcome(sound_calls[[name]], inputs), "lifeyears_error"))
    every <- Sys.getenv("LIFEYEARS_EVERY_ARGUMENT") == "true"
    expect_identical(faults_of(sound_calls[[name]], every), character())
    if (length(places_in(sound_calls[[name]])) && rlang::is_missing(formals(name)[[1]])) {
      expect_refused(eval(call(name)), "required")
    }
  })
}
