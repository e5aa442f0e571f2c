source("bench/harness.R")

men <- japan_life[japan_life$sex == "male", c("age", "qx")]
table <- life_table(men, close = "truncate")
cohorts <- function(n) {
  data.frame(
    age = sample(0:90, n, TRUE), smr = runif(n, 1, 3), hazard_ratio = runif(n, 0.5, 1),
    duration = sample(20, n, TRUE)
  )
}
rows <- cohorts(1e5)

# Life years alone, a year at a time for all rows at once, each year discounted at its middle.
plain_r <- function() {
  survival <- c(1 - men$qx, numeric(100))
  alive <- cbind(rep(1, nrow(rows)), 1)
  gain <- 0
  for (year in 0:100) {
    ratio <- rows$smr * cbind(1, 1 + (year < rows$duration) * (rows$hazard_ratio - 1))
    left <- alive * survival[rows$age + year + 1]^ratio
    lived <- (alive + left) / 2
    gain <- gain + (lived[, 2] - lived[, 1]) / 1.03^(year + 0.5)
    alive <- left
  }
  gain
}
ours <- function(data = rows, ...) health_impact(data, table, norms = function(a) 1 - a / 400, ...)
gap <- max(abs(ours(timing = "middle")$life_years - plain_r()))
cat(sprintf("Largest gap from plain R, which stops after 101 years: %.2g years\n", gap))
compare("every measure for 100,000 rows, base R's life years", ours, plain_r, 5, runs = 3)
compare(
  "the same with stepped rates", function() ours(discount = discount_green_book()), plain_r,
  runs = 3
)

many <- cohorts(1e6)
compare("a million rows, 100,000 rows", function() ours(many), ours, runs = 3)
result <- as.double(object.size(ours(many)))
cat(sprintf("  memory: %.2f times the result\n", peak_bytes(function() ours(many)) / result))
