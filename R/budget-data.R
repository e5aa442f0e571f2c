#' The five cases of Colignatus
#'
#' The stylised patients of the paper's appendix D, as printed.
#'
#' @format A data frame with 5 rows:
#' \describe{
#'   \item{case}{The case's number in the paper.}
#'   \item{sex}{`"male"` or `"female"`.}
#'   \item{age}{Age in years.}
#'   \item{untreated, treated}{Remaining years of life without and with treatment.}
#'   \item{cost}{The cost of treatment, in thousands of dollars.}
#'   \item{income}{Yearly income after treatment, in thousands of dollars.}
#' }
#' @source Colignatus T (2003). On the value of life. MPRA paper 102535, appendix D.
#' @examples
#' appraise(colignatus_cases, budget = 15)
#' @concept data
"colignatus_cases"

#' Illustrative health programmes
#'
#' Programmes that compete for one budget. **Their costs, effects and numbers of people are invented
#' for teaching**, and say nothing about the real interventions that they are named after. Only the
#' life expectancies are real: `treated` is `untreated` plus an invented share of the rest of a
#' normal life.
#'
#' Each row stands for patients whose remaining years are known. For programmes that change a risk
#' or the quality of life, see the example workbook in `vignette("lifeyears")`.
#'
#' @format A data frame with 26 rows:
#' \describe{
#'   \item{programme}{Its name.}
#'   \item{choice}{Programmes with the same value are alternatives; `NA` stands alone.}
#'   \item{sex, age}{Of the people that it helps; age in years.}
#'   \item{life_expectancy}{Normal remaining life at that age in the Netherlands, 2015 to 2020.}
#'   \item{untreated, treated}{Remaining years of life without and with the programme.}
#'   \item{people}{The number whose lives it lengthens.}
#'   \item{cost}{Its total cost, in euros.}
#' }
#' @source Life expectancies are computed from United Nations, Department of Economic and Social
#'   Affairs, Population Division (2019), World Population Prospects 2019, by way of the CRAN
#'   package wpp2019 (CC BY 3.0 IGO).
#' @examples
#' appraise(example_programmes, 50e6, people = people, exclusive = choice)
#' @concept data
"example_programmes"
