test_that("functions of known standing get their verdicts", {
  expect_refutes <- function(evaluate, axioms, ...) {
    expect_identical(refuted_axioms(evaluate, ...), axioms)
  }
  expect_refutes(function(q, t, r) sum(sort(q * t) * c(1.001, 1, 0.999)), "SEP LICH GIFH")
  expect_refutes(function(q, t, r) sum(q * t * c(1, 1, 1.00001)), "ANON LICH GIFH")
  expect_refutes(function(q, t, r) mean(q * t) - stats::sd(q * t) / 100, "SEP LICH GIFH")
  expect_refutes(function(q, t, r) min(q * t), "SEP LMFH LICH GIFH")
  expect_refutes(function(q, t, r) sum(log(q * t)), "SEP LMFH LICH GIFH", trials = 40)
  expect_refutes(function(q, t, r) sum(q * pmin(t, 70)), "LMFH LICH GIFH")
  expect_refutes(function(q, t, r) sum(q * (t + 1)), "ZERO GIFH")
  expect_refutes(function(q, t, r) sum((q - 0.2) * t), "PLD GIFH")
  expect_refutes(function(q, t, r) sum(q * (1.5 - q) * t), "FHS GIFH")
  expect_refutes(function(q, t, r) 1, "LMFH")
})

test_that("a counterexample is an instance of its axiom as the paper states it", {
  verdicts <- check_axioms(function(q, t, r) sum(1:3 * sin(7 * q + t + r^2)), size = 3, trials = 40)
  pair <- function(axiom) result_details(verdicts)$counterexamples[[axiom]]$profiles
  # The rows that differ, as A's above B's.
  changed <- function(axiom) {
    rows <- rowSums(pair(axiom)[[1]] != pair(axiom)[[2]]) > 0
    rbind(pair(axiom)[[1]][rows, ], pair(axiom)[[2]][rows, ])
  }
  expect_setequal(asplit(pair("ANON")[[1]], 1), asplit(pair("ANON")[[2]], 1))
  x <- changed("FHS")
  expect_equal(x[1, ], c(1, x[2, 2:3]))
  x <- changed("LMFH")
  expect_true(all(x[, 1] == 1) && x[1, 2] > x[2, 2] && x[1, 3] == x[2, 3])
  x <- changed("PLD")
  expect_equal(x[2, ], c(x[1, 1], 0, x[1, 3]))
  x <- changed("ZERO")
  expect_true(all(x[, 2] == 0) && x[1, 3] == x[2, 3])
  for (axiom in c("LICH", "RICH")) {
    x <- changed(axiom)
    added <- x[1, 3] - x[3, 3]
    expect_length(unique(x[, 1]), 1)
    expect_equal(x[1:2, 2:3] - x[3:4, 2:3], c(added, -added) %o% c(axiom == "LICH", 1))
  }
  x <- changed("JMPH")
  expect_true(all(x[, 1] == 1, x[, 2] == x[, 3]) && x[1, 2] > x[2, 2])
  for (x in list(changed("GMPH"), changed("IRFH"))) {
    expect_true(all(x[, 1] == 1) && x[1, 2] == x[2, 2] && x[1, 3] < x[2, 3])
  }
  x <- changed("GIFH")
  expect_equal(x, rbind(c(1, 0, x[2, 3] - x[2, 2]), c(1, x[2, 2:3])))
})

test_that("a counterexample to SEP changes a subgroup, then only the others", {
  verdicts <- check_axioms(function(q, t, r) sum(sort(q * t) * 5:1), size = 5, trials = 20)
  h <- result_details(verdicts)$counterexamples$SEP$profiles
  subgroup <- rowSums(h[[1]] != h[[2]]) > 0
  expect_identical(h[[3]][subgroup, ], h[[1]][subgroup, ])
  expect_identical(h[[4]][subgroup, ], h[[2]][subgroup, ])
  expect_identical(h[[3]][!subgroup, ], h[[4]][!subgroup, ])
})

test_that("jumps in the ranking refute continuity", {
  expect_identical(refuted_axioms(function(q, t, r) sum(q * (t + (t > 70) / 10))), "CONT LICH GIFH")
  expect_identical(refuted_axioms(function(q, t, r) sum(q * t + (t > 0))), "CONT LICH GIFH")
  expect_identical(refuted_axioms(function(q, t, r) floor(sum(q * t))), "SEP CONT LMFH GIFH")
})

test_that("the two sides of a jump are neighbours with the same qualities", {
  verdicts <- check_axioms(function(q, t, r) sum(q * t + (t > 50)), size = 3, trials = 20)
  h <- result_details(verdicts)$counterexamples$CONT$profiles
  expect_identical(h[[1]][, 1], h[[3]][, 1])
  expect_near(h[[1]], h[[3]], 1e-10)
})

test_that("steep roots and jumps in the scale alone do not", {
  expect_identical(refuted_axioms(function(q, t, r) sum((q * t)^0.02)), "LICH GIFH")
  stairs <- function(q, t, r) sum(q * t) + 10 * (sum(q * t) > 50)
  expect_identical(refuted_axioms(stairs), "GIFH")
})
