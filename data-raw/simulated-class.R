# Writes inst/extdata/simulated-class.csv: the file that discount_survey() would leave after a
# class of 20. Every respondent is simulated. Needs the installed package.
set.seed(2012)
file <- "inst/extdata/simulated-class.csv"
size <- 20
rate <- stats::rnorm(size, 0.035, 0.025)

# Exponential discounting, and an error of judgement of some 10% in each comparison.
simulated_rows <- function(rate, questions) {
  worth <- function(period) exp(-rate * period[1]) - exp(-rate * period[2])
  respond <- function(first, second) {
    if (log(worth(first) / worth(second)) > stats::rnorm(1, 0, 0.1)) 1 else 2
  }
  interview <- suppressWarnings(lifeyears::elicit_discounting(respond, practice = 2))
  id <- lifeyears:::survey_id(paste(sample(c(0:9, letters[1:6]), 32, TRUE), collapse = ""))
  seconds <- cumsum(stats::runif(nrow(summary(interview)), 4, 16))
  saved <- format(as.POSIXct("2000-01-01", "UTC") + seconds, "%Y-%m-%dT%H:%M:%SZ")
  utils::head(lifeyears:::survey_rows(interview, id, saved), questions)
}

# Two leave early.
rows <- do.call(rbind, Map(simulated_rows, rate, c(11, 22, rep(Inf, size - 2))))
rows <- rows[order(rows$saved), ]
writeLines(c(lifeyears:::survey_header(), lifeyears:::survey_lines(rows)), file)
