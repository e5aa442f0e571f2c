# The words for the sexes, and the tables that they pick.

sex_names <- list(
  female = c("female", "females", "f", "woman", "women"),
  male = c("male", "males", "m", "man", "men")
)

# The key and value that pick each sex: list(female = list(sex = "F"), male = list(sex = "M")).
find_sexes <- function(keys, given) {
  for (name in names(keys)) {
    labels <- unique(as.character(keys[[name]]))
    sexes <- lapply(sex_names, function(word) labels[tolower(labels) %in% word])
    if (all(lengths(sexes) == 1)) {
      if (name %in% given) ly_abort("Give {.arg women} or {.arg {name}}, not both.")
      return(lapply(sexes, function(label) stats::setNames(list(label), name)))
    }
  }
  ly_abort(c(
    "{.arg women} needs a life table for each sex.",
    i = "Build it with a column that holds {.val female} and {.val male} in {.arg by}."
  ))
}

check_women <- function(women) {
  check_numbers(women, "women", min = 0, max = 1, mend = "Give a share: 0.6 for 60%.")
}

# `f(keys)`, or given the share of `women`, its mean over the two sexes.
mix_sexes <- function(tables, keys, women, f) {
  if (is.null(women)) {
    return(f(keys))
  }
  sexes <- find_sexes(tables$groups$keys, names(keys))
  women * f(c(keys, sexes$female)) + (1 - women) * f(c(keys, sexes$male))
}
