source("bench/harness.R")

# Accuracy: abridged tables against the United Nations' own life expectancy at birth.
if (requireNamespace("wpp2019", quietly = TRUE)) {
  un <- new.env()
  utils::data(list = c("e0F", "e0M"), package = "wpp2019", envir = un)
  countries <- unique(un_mortality$country)
  world <- country_life_table(countries)
  gaps <- function(sex, published) {
    ours <- life_expectancy(world, 0, country = countries, sex = sex)
    abs(ours - published[["2015-2020"]][match(countries, published$name)])
  }
  # The widest gaps are Reunion's, whose published rates and life expectancy disagree.
  gap <- c(gaps("female", un$e0F), gaps("male", un$e0M))
  cat(sprintf(
    "Years from the UN's life expectancy at birth, %d tables: median %.4f (target 0.05)%s, %s\n",
    length(gap), stats::median(gap), if (stats::median(gap) > 0.05) " MISSED" else "",
    sprintf("90th percentile %.3f, most %.2f", stats::quantile(gap, 0.9), max(gap))
  ))
} else {
  cat("The gap to the UN's life expectancy at birth needs the package wpp2019.\n")
}

# Speed: a million people with their own age and sex, against one interpolation in one table.
rates <- expand.grid(age = 0:100, sex = c("female", "male"), stringsAsFactors = FALSE)
rates$mx <- ifelse(rates$sex == "male", 5e-5, 3e-5) * exp(0.09 * rates$age)
rates$norm <- 0.95 - 0.003 * rates$age
table <- life_table(rates, by = "sex")
women <- table[table$sex == "female", ]
age <- stats::runif(1e6, 0, 100)
sex <- sample(c("female", "male"), 1e6, replace = TRUE)

ours <- function(...) life_expectancy(table, age, sex = sex, ...)
peer <- function() stats::approx(women$age, women$ex, age)$y
# Life expectancy is not linear between birthdays, so approx() is only near it.
stopifnot(max(abs(ours() - peer())[sex == "female"]) < 0.05)

compare("life_expectancy(), 1e6 people, against approx()", ours, peer, 1 / 3)
compare("  with quality and 3.5%", function() ours(quality = "norm", discount = 0.035), peer)

# These have no backward pass, and share a fit over each year of age.
compare(
  "  with 3.5% at the start of each year", function() ours(discount = 0.035, timing = "start"),
  peer, 1 / 2
)
others <- list(
  "stepped rates" = discount_green_book(), hyperbolic = discount_hyperbolic(0.1),
  power = discount_power(0.5)
)
for (name in names(others)) {
  compare(paste("  with", name), function() ours(discount = others[[name]]), peer, runs = 3)
}

# People with their own SMR share nothing.
smr <- stats::runif(1e6, 1, 3)
compare("  each with an SMR, at 3%", function() ours(smr = smr, discount = 0.03), peer, 1 / 10)
english <- function() ours(smr = smr, quality = quality_norms, discount = 0.035, timing = "start")
compare("  each with an SMR, in the English convention with norms", english, peer, 1 / 10)
tenth <- seq_len(1e5)
first_tenth <- function(discount) {
  function() life_expectancy(table, age[tenth], sex = "male", smr = smr[tenth], discount = discount)
}
compare(
  "  a tenth of them, against all", first_tenth(0.03),
  function() life_expectancy(table, age, sex = "male", smr = smr, discount = 0.03)
)
compare("  a tenth of them, hyperbolic", first_tenth(others$hyperbolic), peer, runs = 1)

# One person at a time, as a model's loop calls it, against one short seq().
repeated <- function(call) {
  compiler::cmpfun(eval(bquote(function() for (k in 1:500) .(call)), globalenv()))
}
small_call <- function(call, target = NA) {
  yardstick <- repeated(quote(seq(1, 10, by = 0.5)))
  compare(paste("500 of", deparse1(call)), repeated(call), yardstick, target)
}
uk <- country_life_table("United Kingdom")
small_call(quote(life_expectancy(uk, 60, sex = "male", discount = 0.035)), 1 / 3.3)
small_call(quote(life_expectancy(uk, 60, sex = "male", smr = 2, horizon = 10)), 1 / 3.3)
small_call(quote(life_expectancy(uk, 60, women = 0.5)))
small_call(quote(life_expectancy(uk, 60, sex = "male", quality = quality_norms)))
small_call(quote(life_expectancy(uk, 60, sex = "male", quality = function(age) 1 - age / 300)))
small_call(quote(vsl(uk, 60, 7, sex = "male")))
small_call(quote(life_extension_value(uk, 60, 7, sex = "male")))
small_call(quote(qaly_value(uk, 60, 7, 0.8, sex = "male")))
small_call(quote(quality_norms(60, "male")), 2)
