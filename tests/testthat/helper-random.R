# Seeded generators. Every C routine must be reached from some test-<room>-random.R, or `make
# sanitize` fails. For a new one, add a test there that draws its input inside for_each_seed(),
# calls the export, and holds the answer to a twin or an invariant.

# How often to repeat a random test: a tenth as often on CRAN. LIFEYEARS_TRIALS=20 tries 20 times as
# many.
trial_count <- function(many, few = ceiling(many / 10)) {
  count <- if (identical(Sys.getenv("NOT_CRAN"), "true")) many else few
  ceiling(count * as.double(Sys.getenv("LIFEYEARS_TRIALS", "1")))
}

# Runs the code with each seed in turn, until one fails, and names that seed.
for_each_seed <- function(many, code) {
  code <- substitute(code)
  caller <- parent.frame()
  withr::local_preserve_seed()
  failed <- FALSE
  for (seed in seq_len(trial_count(many))) {
    set.seed(seed)
    withCallingHandlers(
      eval(code, new.env(parent = caller)),
      expectation_failure = function(failure) failed <<- TRUE,
      error = function(error) {
        if (!inherits(error, "expectation")) {
          rlang::abort(paste("With seed", seed), parent = error, call = NULL)
        }
      }
    )
    if (failed) {
      return(testthat::fail(paste("The failure above has seed", seed)))
    }
  }
}

one_of <- function(...) ...elt(sample.int(...length(), 1))

# Mostly small, and sometimes around the lengths at which the C code changes its method or block.
random_size <- function(most = 1025) {
  sizes <- c(1:8, 1:8, 17, 40, 41, 255:257, 511:513, 1025)
  sample(sizes[sizes <= most], 1)
}

# Numbers of the order of 1, of every sign, with zeros, ties and fractions that do not terminate.
random_numbers <- function(n) {
  whole <- function(from, to) as.double(sample(from:to, n, TRUE))
  numbers <- one_of(
    whole(-3, 6),
    whole(-10, 30) / one_of(3, 7, 10, 12),
    whole(-2, 5) / 1.035^whole(0, 3),
    stats::rnorm(n, 1, 2),
    stats::rlnorm(n, 0, 2) * sample(c(-1, 1, 1), n, TRUE)
  )
  tied <- stats::runif(n) < 0.2
  numbers[tied] <- c(0, numbers)[sample.int(min(n, 3) + 1, sum(tied), TRUE)]
  numbers
}

# A unit, from 1 / 10^most to 10^most.
random_scale <- function(most = 100) {
  one_of(1, 10^sample(-9:9, 1), 2e6 / 3, 10^stats::runif(1, -most, most), 10^one_of(-most, most))
}

random_amounts <- function(n, most = 100) random_numbers(n) * random_scale(most)

# From 0 to `most`, both included, and often whole, tied or next to nothing.
random_years <- function(n, most = 100) {
  years <- pmin(abs(random_numbers(n)) * one_of(1, most / 5), most)
  years * sample(c(1, 1e-9, 1e-100), n, TRUE, c(18, 1, 1))
}

random_shares <- function(n) random_years(n, 5) / 5

# One value to recycle, or all of them.
one_or_all <- function(values) one_of(values[1], values, values)

# Keys of every type that group_rows() tells apart.
random_keys <- function(n) {
  codes <- sample.int(one_of(1, 3, n), n, TRUE)
  one_of(
    codes, codes - 2, codes / 3, codes * 1e15, paste0("key", codes), factor(codes),
    c(-2147483647L, 2147483647L, 0L)[codes %% 3 + 1], 2147483647L - codes + 1L
  )
}

# A value for each key, in the order of the result's rows.
by_key <- function(result, data, f) {
  vapply(seq_len(nrow(result)), function(i) f(data[data$key == result$key[i], , drop = FALSE]), 1)
}

# The value of a span at a constant continuous rate.
decayed_years <- function(rate, duration, start = 0) {
  decay <- rate * duration
  exp(-rate * start) * duration * ifelse(decay == 0, 1, -expm1(-decay) / decay)
}

random_rates <- function(n) {
  sample(c(0, 0.035, 1 / 30, -0.02, 0.6, 1e-12, -1e-12, 1e-150), n, TRUE)
}

# Element by element, within a share of `size`: that of the terms which the value is a sum of.
expect_close <- function(actual, expected, size = expected, within = 1e-11) {
  label <- deparse1(substitute(actual))
  if (length(actual) != length(expected)) {
    return(testthat::fail(paste(label, "has", length(actual), "values, not", length(expected))))
  }
  close <- actual == expected | is.finite(expected) & abs(actual - expected) <= within * abs(size)
  wrong <- which(!(close %in% TRUE | is.na(actual) & is.na(expected)))[1]
  failure <- sprintf("%s[%d] is %.17g, not %.17g", label, wrong, actual[wrong], expected[wrong])
  testthat::expect(is.na(wrong), failure)
}

# For input that rightly draws a warning, such as a table that ends early.
without_our_warnings <- function(code) suppressWarnings(code, classes = "lifeyears_warning")
