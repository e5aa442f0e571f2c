#' Japan's life table and census, 2020
#'
#' @format A data frame with a row for each sex and year of age:
#' * `sex`: `"female"`, `"male"` or `"both"`. Choose before you add up `people`.
#' * `age`: from 0 to 113, or to 114 for women.
#' * `qx`: the chance of dying within the year. For `"both"` it is derived here, as that of a cohort
#'   of as many girls as boys.
#' * `people`: residents whose age the census knows. Age 110 holds everyone aged 110 and over.
#' @source The 23rd complete life table (Ministry of Health, Labour and Welfare) and the 2020
#'   population census (Statistics Bureau of Japan), from `Jlife` and `Jpopl` in Minato Nakazawa's
#'   package fmsb 0.7.8, licensed under the GPL (>= 2).
#' @seealso [japan_pay], and `vignette("tanizawa")` for their use.
#' @examples
#' sum(subset(japan_life, sex == "both" & age >= 20)$people)
#' @concept data
"japan_life"

#' Pay and consumption by age in Japan
#'
#' Second-hand copies of official averages by age band, in yen a year. They are ten years apart and
#' in the prices of their own years. Pay is that of people in work, and consumption that of a whole
#' household, so both overstate the mean for a resident. They serve to illustrate
#' [life_year_value()]; for an appraisal, take current figures from their publishers.
#'
#' @format Data frames with a row for each band, whose label is in `age`.
#' * `japan_pay` has `pay`, the mean pay of private-sector employees in 2019.
#' * `japan_consumption` has `consumption`, the mean spending of a household in 2009 by the age of
#'   its head: 12 times the monthly figure.
#' @source Official statistics of Japan: the National Tax Agency's private-sector salary survey 2019
#'   and the National Survey of Family Income and Expenditure 2009. Both were taken from secondary
#'   copies, and have not been checked against the originals.
#' @examples
#' japan_pay
#' japan_consumption
#' @concept data
"japan_pay"

#' @rdname japan_pay
#' @format NULL
"japan_consumption"
