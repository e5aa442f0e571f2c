# Age labels as statistical offices write them: "40", "20 jaar", "1-4", "<1 year", "110+".

# The `first` and `last` whole age that each label covers, as written. `last` is Inf for an open
# group, and both are NA where a label is not an age.
parse_age_labels <- function(labels) {
  labels <- as_utf8(as.character(labels))
  distinct <- unique(labels)
  x <- narrow_characters(replace(distinct, !validUTF8(distinct), NA))
  x <- gsub("&gt;", ">", gsub("&lt;", "<", x, fixed = TRUE), fixed = TRUE)
  x <- gsub(age_filler_pattern, "", x, perl = TRUE, ignore.case = TRUE)
  x <- gsub("^[\\s_]+|[\\s.*]+$", "", x, perl = TRUE)

  first <- last <- rep(NA_real_, length(x))
  for (form in age_label_forms) {
    pattern <- paste0("^(?|", gsub(" ", "[\\s_]*", form$pattern, fixed = TRUE), ")$")
    found <- which(cells_match(x, pattern))
    number <- function(k) {
      as.double(sub(pattern, paste0("\\", k), x[found], perl = TRUE, ignore.case = TRUE))
    }
    ages <- form$ages(number(1), number(2))
    first[found] <- ages[[1]]
    last[found] <- ages[[2]]
  }
  at <- match(labels, distinct)
  at[which(last[at] < first[at])] <- NA
  list(first = first[at], last = last[at])
}

# The age at which each of these parsed labels ends. "20-24" ends at 25, but in "20-25", "25-30" a
# range ends at the birthday on which the next begins. "under 20" ends at 20 in either style.
age_label_ends <- function(ages) {
  ranges <- ages$last > ages$first
  touching <- ranges & ages$last %in% ages$first
  to_birthday <- touching | (any(touching) & ranges & ages$first > 0)
  ages$last + !to_birthday
}

# Words for "age" and "years", and the prefixes of WHO's and Eurostat's codes.
age_filler_pattern <- paste0(
  "^(?:agegroup_)?(?:aged?|ages|years|y)(?=[ _0-9]|lt)|",
  "(?<![a-z])(?:years?(?: old| of age)?|yrs?|y|jaar|jahren?|ans?|a\u00f1os?|ann[io]|\u00e5r)",
  "(?![a-z])|\u6b73|\u5e74"
)

# A space in a pattern stands for any spacing.
age_label_forms <- list(
  list(pattern = "([0-9]+)(?:[.,]0+)?", ages = function(a, b) list(a, a)),
  list(
    pattern = "([0-9]+) (?:--?|to|t/m|tot|bis|\u00e0|a|~|\u301c) ([0-9]+)",
    ages = function(a, b) list(a, b)
  ),
  list(
    pattern = paste0(
      "(?:<|lt|under|below|less than|younger than|unter|moins de|jonger dan) ([0-9]+)|",
      "([0-9]+) \u672a\u6e80"
    ),
    ages = function(a, b) list(0, a - 1)
  ),
  list(
    pattern = paste0(
      "([0-9]+) (?:\\+|-|~|\u301c|plus|(?:and|or|&) (?:over|older|above|more|up)|(?:of|en) ouder|",
      "und (?:mehr|\u00e4lter)|(?:et|ou) plus|y? m\u00e1s|\u4ee5\u4e0a)|(?:>=|\u2265|ge) ([0-9]+)"
    ),
    ages = function(a, b) list(a, Inf)
  ),
  list(pattern = "(?:>|over|above) ([0-9]+)", ages = function(a, b) list(a + 1, Inf))
)
