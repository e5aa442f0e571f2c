# Showing the counterexamples that new_counterexample() makes.

# Text that R reads back as the same numbers.
exact_text <- function(x) {
  text <- sprintf("%.15g", x)
  ifelse(as.double(text) == x, text, sprintf("%.17g", x))
}

profile_code <- function(profile) {
  vectors <- apply(profile, 2, function(x) paste0("c(", toString(exact_text(x)), ")"))
  paste0("evaluate(", toString(vectors), ")")
}

counterexample_code <- function(example) {
  calls <- vapply(example$profiles, profile_code, "")
  paste(calls[example$left], example$relation, calls[example$right], collapse = " && ")
}

# The fewest digits, from 6, that keep different values apart.
distinct_text <- function(x) {
  for (digits in 6:17) {
    text <- sprintf("%.*g", digits, x)
    if (length(unique(text)) == length(unique(x))) break
  }
  text
}

print_counterexample <- function(axiom, example) {
  labels <- LETTERS[seq_along(example$profiles)]
  facts <- paste(labels[example$left], example$relation, labels[example$right], collapse = " and ")
  cat("\n")
  say(axiom, " ", example$demand, ", but ", facts, ":")
  for (k in seq_along(labels)) {
    people <- apply(example$profiles[[k]], 1, function(x) paste(exact_text(x), collapse = ","))
    people <- paste0("(", people, ")", collapse = " ")
    say(labels[k], " = ", people, " scores ", distinct_text(example$values)[k], exdent = 4)
  }
}

describe_axiom_family <- function(family) {
  switch(family$family,
    none = "Family: none of the paper's, as they all satisfy the first seven axioms.",
    undecided = paste(
      "Family: undecided. LMFH, IRFH and GIFH cannot all hold (Corollary 2), so a",
      "counterexample was missed. Try more trials, or a scale that rounds less."
    ),
    paste0("Family: ", family$family, ", ", family$formula, " (", family$theorem, ").")
  )
}

#' @export
print_result.lifeyears_axioms <- function(x, n) {
  details <- result_details(x)
  say(details$title, ": ", sum(!x$holds), " of ", nrow(x), " refuted")
  verdicts <- paste("", format(x$axiom), format(ifelse(x$holds, "survives", "REFUTED")), "")
  Map(say_labelled, verdicts, x$name)
  say(describe_axiom_family(details$summary))
  shown <- utils::head(details$counterexamples, n)
  if (length(shown)) say("In the counterexamples, a person is (quality,lifetime,reference).")
  for (axiom in names(shown)) print_counterexample(axiom, shown[[axiom]])
}
