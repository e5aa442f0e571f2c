# The words for the sexes, and the tables that they pick.

sex_names <- list(
  female = c("female", "females", "f", "woman", "women"),
  male = c("male", "males", "m", "man", "men")
)

# The key and value that pick each sex: list(female = list(sex = "F"), male = list(sex = "M")).
# NULL if no key does.
sex_keys <- function(keys) {
  for (name in names(keys)) {
    labels <- unique(as.character(keys[[name]]))
    sexes <- lapply(sex_names, function(words) labels[lower_ascii(labels) %in% words])
    if (all(lengths(sexes) == 1)) {
      return(lapply(sexes, function(label) stats::setNames(list(label), name)))
    }
  }
}

# NA for other text, which may not even be valid.
lower_ascii <- function(text) {
  tolower(iconv(text, "latin1", "ASCII"))
}

# As sex_keys(), for a share of women that comes with the keys `given`.
find_sexes <- function(keys, given, sexes = sex_keys(keys)) {
  if (is.null(sexes)) {
    ly_abort(c(
      "{.arg women} needs a life table for each sex.",
      i = "Build it with a column that holds {.val female} and {.val male} in {.arg by}."
    ))
  }
  name <- names(sexes$female)
  if (any(given == name)) ly_abort("Give {.arg women} or {.arg {name}}, not both.")
  sexes
}
