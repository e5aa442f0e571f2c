# Age labels as statistical offices write them: "40", "20 jaar", "1-4", "<1 year", "110+".
# And as cut() writes them: "[0,5)".

# The `first` and `last` whole age that each label covers, as written. `last` is Inf for an open
# group, and both are NA where a label is not an age.
parse_age_labels <- function(labels) {
  labels <- as_utf8(as.character(labels))
  distinct <- unique(labels)
  x <- narrow_characters(replace(distinct, !validUTF8(distinct), NA))
  x <- gsub("&gt;", ">", gsub("&lt;", "<", x, fixed = TRUE), fixed = TRUE)
  x <- sub(footnote_mark_pattern, "", respell_intervals(x), perl = TRUE)
  x <- sub("(?s)(?<=\\p{L})(?: / |\n)[<0-9].*", "", x, perl = TRUE) # the same in a second language
  x <- gsub(age_filler_pattern, "", x, perl = TRUE, ignore.case = TRUE)
  x <- gsub("^[\\s_]+|[\\s.*]+$", "", x, perl = TRUE)

  ages <- match_age_forms(x)
  # One word after a number, in any script, is taken to mean years.
  again <- which(is.na(ages$first) & !cells_match(x, part_of_year_pattern))
  worded <- match_age_forms(gsub(age_word_pattern, "", x[again], perl = TRUE))
  first <- replace(ages$first, again, worded$first)
  last <- replace(ages$last, again, worded$last)
  at <- match(labels, distinct)
  at[which(last[at] < first[at])] <- NA
  list(first = first[at], last = last[at])
}

# Intervals as ranges of whole ages. "(5,10]" starts at 5 if exact ages were cut, and at 6 if whole
# ones were, so such an interval is read only where it makes a usual group, as "(4,9]" does.
respell_intervals <- function(x) {
  pattern <- "^ *([[(]) *(-?[0-9]+|-Inf) *[,;] *([0-9]+|Inf) *([][)]) *$"
  at <- grep(pattern, x, perl = TRUE)
  part <- function(k) sub(pattern, paste0("\\", k), x[at], perl = TRUE)
  first <- pmax(0, as.double(part(2)) + (part(1) == "("))
  last <- as.double(part(3)) - (part(4) != "]")
  starts_group <- function(age) age %in% c(0, 1, Inf) | age %% 5 == 0
  clear <- (part(1) == "[" | starts_group(first) & first != 1 | last == 4) &
    (part(4) != "]" | starts_group(last + 1))
  replace(x, at, ifelse(clear, paste0(first, ifelse(last == Inf, "+", paste0("-", last))), NA))
}

match_age_forms <- function(x) {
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
  list(first = first, last = last)
}

# The age at which each of these parsed labels ends. "20-24" ends at 25, but in "20-25", "25-30" a
# range ends at the birthday on which the next begins. "under 20" ends at 20 in either style.
age_label_ends <- function(ages) {
  ranges <- ages$last > ages$first
  touching <- ranges & ages$last %in% ages$first
  to_birthday <- touching | (any(touching) & ranges & ages$first > 0)
  ages$last + !to_birthday
}

# Words for "age" and "years", and the prefixes of WHO's and Eurostat's codes. A pattern with a
# character beyond ASCII is matched by character in every locale.
age_filler_pattern <- paste0(
  "^(?:agegroup_)?(?:aged?|ages|years|y|de)(?=[ _0-9]|lt)|",
  "(?<![a-z])(?:years?(?: old| of age)?|yrs?|y|jaar|jahren?|ans?|a[n\u00f1]os?|ann[io]|\u00e5r)",
  "(?![a-z])|[\u6b73\u6b72\u5c81\u5e74\uc138]"
)
footnote_mark_pattern <-
  "(?:[\u00b9\u00b2\u00b3\u2074-\u2079\u2020]+[)\u207e]?| [1-9a-z]\\)| ?[(\\[][1-9a-z][\\])]) *$"
age_word_pattern <- "(?<=[0-9+])[ \u00a0]*[\\p{L}\\p{M}]+(?= *(?:[-~+]|$))"

# Days, weeks and months, and the dates that spreadsheets make of ranges.
part_of_year_pattern <- paste0(
  "(?<!\\p{L})(?:days?|weeks?|months?|d[i\u00ed]as?|semanas?|mes(?:es|[ei])?|mois|jours?|",
  "semaines?|tage?n?|wochen?|monate?n?|maand(?:en)?|mies\\p{L}*|m\u00e5n\\p{L}*|\u043c\u0435\u0441",
  "\\p{L}*|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|(?<=[0-9])m)(?!\\p{L})|",
  "[\u65e5\u9031\u6708\uc6d4]"
)

# A space in a pattern stands for any spacing.
age_label_forms <- list(
  list(pattern = "([0-9]+)(?:[.,]0+)?", ages = function(a, b) list(a, a)),
  list(
    pattern = "([0-9]+) (?:--?|to|t/m|tot|bis|\u00e0|a|~|\u301c) ([0-9]+)",
    ages = function(a, b) list(a, b)
  ),
  list(
    pattern = "([0-9]+) (?:-|to|bis|tot) (?:<|under|unter|less than) ([0-9]+)",
    ages = function(a, b) list(a, b - 1)
  ),
  list(
    pattern = paste0(
      "(?:<|lt|under|below|less than|younger than|unter|(?:moins|menos) de|jonger dan) ([0-9]+)|",
      "([0-9]+) (?:\u672a\u6e80|\ubbf8\ub9cc)"
    ),
    ages = function(a, b) list(0, a - 1)
  ),
  list(
    pattern = paste0(
      "([0-9]+) (?:\\+|-|~|\u301c|(?:\\p{L}++\\s){0,2}(?:and|or|&|of|en|und|et|ou)? (?:plus|over|",
      "older|above|more|up|ouder|meer|mehr|\u00e4lter|m[a\u00e1]i?s|oltre|pi\u00f9|\u00e4ldre|",
      "wi\u0119cej|\u0441\u0442\u0430\u0440\u0448\u0435|\u53ca?\u4ee5\u4e0a|\uc774\uc0c1))|",
      "(?:>=|\u2265|ge) ([0-9]+)"
    ),
    ages = function(a, b) list(a, Inf)
  ),
  list(pattern = "(?:>|over|above) ([0-9]+)", ages = function(a, b) list(a + 1, Inf))
)
