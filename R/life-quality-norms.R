#' Quality of life in the general population
#'
#' The mean EQ-5D utility of adults in England by age and sex, from the regression of Ara and
#' Brazier (2010): `0.9508566 + 0.0212126 male - 0.0002587 age - 0.0000332 age^2`.
#'
#' Pass the function itself, as `quality = quality_norms`, with a life table that has the key `sex`:
#' each person then gets the norms of their own sex.
#'
#' @section Ages outside the data:
#' The formula was fitted to adults. For children it is carried on unchanged, to 0.95 for a newborn
#' girl and 0.97 for a boy; that is an assumption, not a measurement. It is carried on past the
#' oldest respondents too, to about 0.6 at 100 and 0.5 at 115. It reaches 0 at about 165 and stays
#' there, so the far end of an open life table never counts as worse than death.
#'
#' @param age (`numeric`) Exact age in years, at least 0.
#' @param sex (`character` or `factor`) `"female"`, `"woman"` or `"f"`; `"male"`, `"man"` or `"m"`;
#'   or their plurals, in any case.
#' @return A numeric vector of utilities, with `NA` where an age or a sex is missing.
#' @references Ara R, Brazier JE (2010). Populating an economic model with health state utility
#'   values: moving toward better practice. Value in Health 13:509-518.
#' @examples
#' quality_norms(60, c("female", "male"))
#'
#' uk <- country_life_table("United Kingdom")
#' life_expectancy(uk, 60, sex = c("female", "male"), quality = quality_norms)
#' @concept life
#' @export
quality_norms <- function(age, sex) {
  people <- read_arguments(norms_rules)
  .Call(ly_quality_norms, people$age, people$sex$male, people$size)
}

# The only ages at which the norms bend, one for each sex, so that nobody need search for more.
norms_reach_zero <- c(165.3830889514, 167.2599037094)

norms_rules <- argument_rules(
  age = numbers_rule(min = 0), sex = call_rule(quote(read_sex(.x)), recycled = "male")
)

# `male` is 1 for a man and 0 for a woman.
read_sex <- function(sex) {
  if (missing(sex)) check_supplied(sex)
  male <- if (is.character(sex)) c(0, 1)[match(sex, c("female", "male"))]
  list(male = if (is.null(male) || anyNA(male)) read_sex_words(sex) else male)
}

read_sex_words <- function(sex) {
  if (!is.atomic(sex) || is.null(sex)) {
    ly_abort("{.arg sex} must be text, but is {describe_type(sex)}.")
  }
  labels <- as.character(sex)
  distinct <- unique(labels)
  male <- rep(c(0, 1), lengths(sex_names))[match(lower_ascii(distinct), unlist(sex_names))]
  male <- male[match(labels, distinct)]
  unknown <- which(is.na(male) & !is.na(sex))
  if (length(unknown)) {
    abort_rows(
      "sex", "must be {.val female} or {.val male}", unknown, sex,
      "Spell out codes. For both sexes together, average the two norms."
    )
  }
  male
}
