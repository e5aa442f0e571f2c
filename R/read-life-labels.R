# What the labels of a published life table mean. Each function gives NA for a label it does not
# know. Measures are known by their numbers first, so these lists need not grow.

# The name of the first of `patterns` that each label matches.
classify_labels <- function(labels, patterns) {
  distinct <- unique(as.vector(labels))
  kinds <- rep(NA_character_, length(distinct))
  narrow <- narrow_characters(distinct)
  for (k in rev(seq_along(patterns))) {
    kinds[cells_match(narrow, patterns[[k]])] <- names(patterns)[k]
  }
  kinds[match(labels, distinct)]
}

whole_word <- function(pattern) {
  paste0("(?<![a-z\u00c0-\u024f])(?:", pattern, ")(?![a-z\u00c0-\u024f])")
}

sex_words <- c(
  female = "females?|wom[ae]n|vrouwen|frauen|weiblich|femmes?|mujer(?:es)?|fmle|\u5973\u6027?",
  male = "males?|men|(?<!of )man|mannen|m\u00e4nn(?:er|lich)|hommes?|hombres?|mle|\u7537\u6027?",
  both = "both[ _]sexes|btsx|unisex"
)

# With `codes`, a label that is nothing but "F" or "Total", say, counts too. M is for women in
# Spanish and Portuguese, so it needs F or W beside it; and F is for men in Hungarian.
label_sex <- function(labels, codes = TRUE) {
  words <- stats::setNames(whole_word(sex_words), names(sex_words))
  short <- c(female = "^f$", male = "^m$", both = "^(?:t|b|both|all|totaa?l|persons|insgesamt)$")
  has <- function(pattern) any(cells_match(unique(as.vector(labels)), pattern))
  usual <- !has("^(?![bfmtwx])[a-z\u017e]$")
  short <- short[c(usual || has("^m$"), has("^f$") || usual && has("^w$"), TRUE)]
  two <- c(both = paste0("^(?=.*", words[["female"]], ")(?=.*", words[["male"]], ")"))
  classify_labels(labels, c(two, words, if (codes) short))
}

has_both_sexes <- function(sexes) all(c("female", "male") %in% sexes)

label_year <- function(labels) {
  at <- regexpr(year_pattern, labels, perl = TRUE)
  replace(substring(labels, at, at + attr(at, "match.length") - 1), at < 0, NA)
}

# "qx_male" and "Male qx 2019" are both "qx".
without_keys <- function(labels) {
  keys <- paste(c(whole_word(sex_words), year_pattern), collapse = "|")
  rest <- gsub(keys, "", labels, perl = TRUE, ignore.case = TRUE)
  rest <- gsub(" ?\\(\\)|^[-_.,: ]+|[-_.,: ]+$", "", rest, perl = TRUE)
  replace(rest, !nzchar(rest) | !is.na(label_sex(rest)), NA)
}

# Columns that have the shape of a life expectancy or of a risk, but are something else.
other_measure_pattern <- paste0(
  "healthy|good health|health.adj|disabilit|quality.adj|qal[ey]|\\bha?le\\b|\\bdiscounted|",
  "cumulative (?:prob|risk|mort|death)|monthly|weekly|\\bdaily|per (?:month|week|day)|",
  "margin of error|standard error|(?:lower|upper) (?:9[05]|ci\\b|bound|limit|conf)"
)

# The usual symbol of a life-table column. Only case tells survivors, lx, from years lived, Lx.
label_measure <- function(labels) {
  symbol <- function(letter) {
    sprintf(
      "^n?_?%1$s[ _]?\\(?x(?:, ?n)?\\)?(?:$| [-(\u2013]| per |:)|\\(n?%1$sx\\)$|\\[%1$s\\(x\\)]$",
      letter
    )
  }
  # D(x) and M(x) are actuaries' discounted sums.
  other <- cells_match(labels, paste0("^(?-i:[DM])\\(x\\)|", other_measure_pattern))
  classify_labels(replace(labels, other, NA), c(
    qx = symbol("q"), mx = symbol("m"), lx = symbol("(?-i:l|L(?=X))"), Lx = symbol("l"),
    dx = symbol("d"), Tx = symbol("t"), ex = symbol("e"),
    qx = paste0(
      "probabilit(?:y|ies) of (?:dying|death)|(?:death|mortality) probabilit|^probdeath$|",
      "sterftekans|sterbewahrscheinlichkeit|^\u6b7b\u4ea1\u7387$"
    ),
    mx = "death ?rates?\\b",
    lx = "survivors|number (?:of lives|surviving)|left alive|^\u751f\u5b58\u6570$",
    ex = "life expectancy|expectation of life|^lifexp$|levensverwachting|\u5e73\u5747\u4f59\u547d"
  ))
}

label_count <- function(labels) {
  counts <- c(deaths = "^(?:number of )?deaths\\b", population = "^pop|exposure")
  replace(classify_labels(labels, counts), !is.na(label_per(labels)), NA)
}

# The number of people that a rate is for.
label_per <- function(labels) {
  per <- "\\bp(?:[eo]r|our) "
  as.double(classify_labels(labels, c(
    "1e5" = paste0(per, "100[,. ]?000\\b"), "1e4" = paste0(per, "10[,. ]?000\\b"),
    "1000" = paste0(per, "(?:1[,. ]?000|thousand|mil(?:le)?)\\b|\u2030"),
    "100" = paste0(per, "(?:100|cent)\\b|\\(%\\)")
  )))
}

# What a column is for, other than a measure.
label_role <- function(labels) {
  classify_labels(labels, c(
    age = paste0(
      "^(?:x|agegrp|agegroup|(?:(?:exact|single|attained|patient|cohort|current) )?",
      "(?:ages?|leeftijd|alter|[\u00e2\u00c2]ge|edad)",
      "(?:[ _.(].*)?|\u5e74\u9f62.*)$"
    ),
    year = "^(?:(?:calendar |time[ _])?(?:years?|period)|time|perioden|jaar|jahr|ann\u00e9e)$",
    sex = "^(?:sex|gender|geslacht|geschlecht|sexe|sexo|\u6027\u5225?)$",
    value = "^(?:val(?:ue)?|obs_value|factvaluenumeric|numeric|numericvalue)$"
  ))
}
