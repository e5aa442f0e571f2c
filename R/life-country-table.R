#' Mortality and population of every country
#'
#' The United Nations' estimates by sex and age for 201 countries and areas in 2015-2020, the last
#' period that its 2019 revision estimates, and for the Netherlands in 2000-2005.
#' [country_life_table()] makes life tables from them.
#'
#' @format A data frame with 8,888 rows:
#' \describe{
#'   \item{country}{The name that the United Nations uses, in ASCII.}
#'   \item{period}{`"2015-2020"` or `"2000-2005"`.}
#'   \item{sex}{`"female"` or `"male"`.}
#'   \item{age}{The start of the interval: 0, 1, 5, 10 and so on to 100, which is open.}
#'   \item{mx}{Deaths per person-year.}
#'   \item{people}{The population in the period's last year. The source has one group for ages 0 to
#'     4, which is split here: a fifth to age 0 and the rest to ages 1 to 4.}
#' }
#' @source United Nations Population Division, *World Population Prospects 2019*, by way of the
#'   CRAN package wpp2019 (1.1-1), selected and reshaped. Licence: Creative Commons Attribution 3.0
#'   IGO, <https://creativecommons.org/licenses/by/3.0/igo/legalcode>.
#' @examples
#' head(subset(un_mortality, country == "Malawi"))
#' @concept data
"un_mortality"

#' A country's life table
#'
#' Life tables for women and men from the United Nations' estimates in [un_mortality].
#'
#' Life expectancy at birth is within 0.01 years of the United Nations' own figure for the median
#' country, within 0.05 for nine in ten, and within 0.2 for all but Reunion. There it is 0.7 to 0.8
#' years higher, because the source's death rates and its life expectancy disagree. For an
#' appraisal, prefer the national office's latest single-year table: see [read_life_table()].
#'
#' @param country (`character`) One or more countries, as `unique(un_mortality$country)` lists
#'   them. Case does not matter.
#' @param period (`character(1)`) `"2015-2020"`, or for the Netherlands also `"2000-2005"`.
#' @return A [life_table()] with the keys `country`, `period` and `sex` (`"female"` or `"male"`),
#'   and the population in the column `people`.
#' @examples
#' table <- country_life_table(c("Japan", "Malawi"))
#' summary(table)
#' life_expectancy(table, 65, country = "Japan", sex = c("female", "male"))
#' @concept life
#' @export
country_life_table <- function(country, period = "2015-2020") {
  estimates <- lifeyears::un_mortality
  country <- find_countries(country, unique(estimates$country))
  period <- check_choice(check_string(period), c("2015-2020", "2000-2005"), "period")
  rows <- which(estimates$country %in% country & estimates$period == period)
  lacking <- setdiff(country, estimates$country[rows])
  if (length(lacking)) {
    ly_abort("{.arg period} {.val {period}} has only the Netherlands, not {list_first(lacking)}.")
  }
  life_table(take_rows(estimates, rows), by = c("country", "period", "sex"))
}

find_countries <- function(country, known) {
  check_supplied(country)
  if (is.factor(country)) country <- as.character(country)
  if (!is.character(country) || !length(country) || anyNA(country) || !all(validEnc(country))) {
    ly_abort("{.arg country} must be one or more names of countries, none missing.")
  }
  found <- match(tolower(trimws(country)), tolower(known))
  if (anyNA(found)) {
    unknown <- country[is.na(found)]
    near <- similar_countries(substr(unknown[1], 1, 50), known)
    ly_abort(c(
      "{.arg country} must be a name that the United Nations uses, not {list_first(unknown)}.",
      i = if (length(near)) "Did you mean {list_first(near)}?",
      i = "{.code unique(un_mortality$country)} lists them."
    ))
  }
  known[found]
}

# Names that come close to a long word of `name`, or have `name` as their initials.
similar_countries <- function(name, known) {
  words <- Filter(function(word) nchar(word) > 3, strsplit(name, "[ ,]+")[[1]])
  if (length(words)) {
    distance <- utils::adist(words, known, partial = TRUE, ignore.case = TRUE) / nchar(words)
    return(known[colSums(distance <= min(distance, 0.25)) > 0])
  }
  known[nchar(name) > 1 & startsWith(gsub("[^A-Z]", "", known), toupper(name))]
}
