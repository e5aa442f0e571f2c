kinds <- data.frame(q = c(1, 0.25, 0), t = c(64, 16, 9), r = c(100, 25, 9), n = c(2, 3, 1))
total <- function(...) population_health(kinds, "q", "t", "r", people = "n", ...)$value

test_that("equations 4 to 6 take the caller's f and g", {
  expect_equal(total(family = "hye", g = sqrt), 2 * 8 + 3 * 2)
  expect_equal(total(family = "hye_loss", g = function(x) -x^2), -(2 * 36^2 + 3 * 21^2 + 9^2))
  expect_equal(total(family = "general", g = function(f, r) f / r), 2 * 0.64 + 3 * 0.16)
  expect_equal(total(family = "hye", f = function(q, t, r) sqrt(q) * t, g = identity), 128 + 24)
  expect_equal(total(family = "hye", g = identity, discount = discount_power(0.5)), 16 + 3)
})

test_that("the power forms match cases worked by hand, and are HALYs at power 1", {
  expect_equal(total(family = "power_haly", power = 0.5), 22)
  expect_equal(total(family = "power_haly", power = 2, alpha = 1), -(2 * 36^2 + 3 * 21^2 + 9^2))
  expect_equal(total(family = "power_lifetime", power = 0.5, alpha = 0.5), 2 * 3 - 3 * 1.5 - 1.5)
  expect_equal(total(family = "power_shortfall", power = 0.5, alpha = 1), -2 * 6 - 3 * 4.5 - 3)
  for (family in power_families) {
    expect_equal(total(family = family, alpha = 0.3, power = 1 + 1e-12), total(alpha = 0.3))
  }
})

test_that("the power forms satisfy the common axioms", {
  for (family in power_families) {
    for (power in c(0.5, 2)) {
      evaluate <- function(q, t, r) {
        sum(haly_values(list(quality = q, lifetime = t, reference = r), 0.5, 3, family, power))
      }
      expect_true(all(check_axioms(evaluate, size = 3, trials = 10)$holds[1:7]))
    }
  }
})

test_that("arguments that do not fit the family are refused", {
  expect_refused(total(g = sqrt), "`g` is not used.*hye_loss")
  expect_refused(total(power = 2), "`power` is not used.*power_haly")
  expect_refused(total(family = "hye", g = sqrt, alpha = 1), "`alpha` is not used")
  expect_refused(total(family = "hye"), "`g` is required")
  expect_refused(total(family = "power_haly", power = 0), "power")
  expect_refused(total(family = "power_shortfall", power = 1e308), "too large")
  expect_refused(total(family = "other"), "family")
})

test_that("an f or g outside the paper's conditions is refused", {
  hye <- function(f, g = identity) total(family = "hye", f = f, g = g)
  expect_refused(hye(function(q, t, r) r), "between 0 and the lifetime.*rows 1")
  expect_refused(hye(function(q, t, r) q * sqrt(t)), "at full health.*row 1")
  expect_refused(hye(function(q, t, r) 1), "one number for each")
  expect_refused(hye(NULL, log), "g\\(\\). must be finite.*row 3")
  expect_refused(total(family = "hye_loss", g = function(x) x^2), "increasing.*-x\\^2")
  expect_refused(total(family = "general", g = sqrt), "Could not evaluate .g")
})
