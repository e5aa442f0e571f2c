# Columns that health_impact() does not use, although their headings suggest that it should.

bare_letters <- function(names) {
  tolower(gsub("[[:space:]\u00a0_.-]", "", iconv(enc2utf8(names), "UTF-8", "UTF-8", "?")))
}

# Other names for a whole heading, and for a word within one.
heading_synonyms <- list(
  hazard_ratio = c("hr", "rr", "relativerisk", "riskratio"), people = c("n", "number", "persons"),
  duration = "years", untreated_quality = "quality", treated_quality = "quality",
  untreated_risk = c("risk", "riskofdeath", "deathrisk", "casefatality", "cfr")
)
word_synonyms <- c(
  population = "people", patients = "people", lag = "delay", utility = "quality", qol = "quality",
  before = "untreated", baseline = "untreated", without = "untreated", after = "treated",
  control = "untreated", with = "treated", intervention = "treated", treatment = "treated",
  female = "women", gender = "sex"
)

# The words of each heading, but for a note in brackets, such as its unit.
heading_words <- function(headings) {
  plain <- gsub("[(][^)]*[)]|\\[[^]]*\\]", " ", iconv(enc2utf8(headings), "UTF-8", "ASCII", " "))
  plain <- tolower(gsub("([a-z])([A-Z][a-z])", "\\1 \\2", plain))
  lapply(strsplit(trimws(gsub("[^a-z0-9]+", " ", plain)), " "), function(words) {
    unname(ifelse(words %in% names(word_synonyms), word_synonyms[words], words))
  })
}

# `assumed` are those of the `arguments` that have their defaults because no column has their name.
warn_near_misses <- function(assumed, unused, arguments) {
  unused <- unused[!is.na(unused) & !bare_letters(unused) %in% bare_letters(arguments)]
  if (!length(unused)) {
    return(invisible())
  }
  words <- heading_words(unused)
  joined <- vapply(words, paste, "", collapse = "")
  distances <- utils::adist(rlang::set_names(bare_letters(arguments), arguments), joined)
  nearest <- apply(distances, 2, min)
  said <- character()
  # A bare "quality" is more likely the treated one, which comes later.
  for (arg in rev(assumed)) {
    slips <- distances[arg, ] <= pmin(nearest, nchar(arg) %/% 5)
    parts <- strsplit(arg, "_", fixed = TRUE)[[1]]
    has_parts <- vapply(words, function(heading) all(parts %in% heading), NA)
    near <- setdiff(unused[slips | has_parts | joined %in% heading_synonyms[[arg]]], said)
    if (length(near)) {
      said <- c(said, near[1])
      ly_warn(c(
        "The column {show_values(near[1])} is not used, and {.arg {arg}} has its default.",
        i = "Give {.code {arg} = {show_values(near[1])}} to use it, or {.code {arg} = NULL} to leave
             it out."
      ))
    }
  }
}

warn_unused_sex <- function(data, key) {
  is_sex <- function(words) "sex" %in% words
  column <- names(data)[vapply(heading_words(names(data)), is_sex, NA)][1]
  if (!is.na(column)) {
    ly_warn(c(
      "The column {show_values(column)} is not used, so both sexes are mixed.",
      i = "To use it, give it the name of the table's key, {show_values(key)}."
    ))
  }
}

setting_headings <- c(
  discount = "discount", discountrate = "discount", horizon = "horizon", timehorizon = "horizon",
  horizonyears = "horizon", norms = "norms", value = "value"
)

# `left_out` names the arguments that hold for all rows, and that the call does not give.
warn_unused_settings <- function(headings, left_out) {
  settings <- setting_headings[vapply(heading_words(headings), paste, "", collapse = "")]
  for (k in which(settings %in% left_out)) {
    ly_warn(c(
      "The column {show_values(headings[k])} is not used, and {.arg {settings[[k]]}} has its
       default.",
      i = "Give {.arg {settings[[k]]}} in the call. It holds for all rows, so make a call for each
           of its values."
    ))
  }
}

# Without a `value`, no result column replaces it.
warn_of_old_money <- function(data) {
  if ("money" %in% names(data)) {
    ly_warn(c(
      "The column {.val money} is kept as it is, and {.fn appraise} may take it for a measure.",
      i = "Give {.arg value} to work it out anew, or rename the column."
    ))
  }
}
