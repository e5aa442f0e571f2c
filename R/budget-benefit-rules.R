# From the arguments of benefit_package() to bounds and linear rules on the rows' shares.

# sum(weights * share[rows]) <= most. `label` names the rule in an error; a row appears once.
# Only run_glpk() heeds `is_exact`, which asks for equality.
package_rule <- function(rows, weights, most, label = NULL, is_limit = FALSE, is_exact = FALSE) {
  list(
    rows = rows, weights = rep_len(weights, length(rows)), most = most, label = label,
    is_limit = is_limit, is_exact = is_exact
  )
}

rule_tolerance <- 1e-9

rule_size <- function(rule, share) {
  max(precise_sum(abs(rule$weights * share[rule$rows])), abs(rule$most))
}

# How far the shares are past a rule, relative to the amounts in it; negative with room to spare.
rule_excess <- function(rule, share) {
  excess <- precise_sum(rule$weights * share[rule$rows]) - rule$most
  if (excess == 0) 0 else excess / rule_size(rule, share)
}

# Each share may be off by its `rounding`, which matters where a rule hangs on a minute share.
keeps_rules <- function(rules, share, rounding) {
  keeps <- function(rule) {
    share[rule$rows] <- share[rule$rows] - sign(rule$weights) * rounding[rule$rows]
    rule_excess(rule, share) <= rule_tolerance
  }
  all(vapply(rules, keeps, NA))
}

# The cap keeps every sum and product of amounts finite.
package_amounts <- function(x, arg, min = -1e100, allow_na = FALSE) {
  check_numbers(x, arg, min = min, allow_na = allow_na)
  check_numbers(x, arg, max = 1e100, mend = "Use larger units.")
}

package_resources <- function(data, limits) {
  check_supplied(limits)
  given <- names(limits)
  limits <- check_numbers(limits, above = -Inf, allow_na = FALSE, allow_infinite = TRUE)
  if (!length(given) || anyNA(given) || !all(nzchar(given))) {
    ly_abort(c(
      "{.arg limits} must give one or more limits, each named after a column.",
      i = "Write it as {.code c(drug_cost = 2e6, nurse_minutes = 5e7)}."
    ))
  }
  positions <- vapply(given, find_column, 1L, data = data, arg = "limits", USE.NAMES = FALSE)
  name <- names(data)[positions]
  if (anyDuplicated(positions)) {
    ly_abort("{.arg limits} names {list_first(unique(name[duplicated(positions)]))} twice.")
  }
  use <- lapply(seq_along(limits), function(k) {
    values <- data[[positions[k]]]
    check_column_shape(values, nrow(data), name[k])
    package_amounts(values, name[k], allow_na = limits[k] == Inf)
  })
  list(name = name, limit = limits, use = use)
}

# Each row's columns, with `first`, the first row of its intervention, and `ways`, the rows of each
# intervention at the position of its first.
package_coverage <- function(data, min_share, max_share, people, divisible, intervention) {
  share <- function(column, arg) {
    column_numbers(data, column, arg, min = 0, max = 1, mend = "Give a share, not a percentage.")
  }
  coverage <- list(
    min_share = share(min_share, "min_share"), max_share = share(max_share, "max_share"),
    people = package_amounts(column_numbers(data, people, "people"), "people", min = 0),
    divisible = column_flags(data, divisible, "divisible") == 1
  )
  rows <- seq_len(nrow(data))
  set <- column_sets(data, intervention, "intervention")
  first <- if (is.null(set)) rows else ifelse(set == 0, rows, match(set, set))
  for (arg in c("min_share", "people", "divisible")) {
    differing <- which(coverage[[arg]] != coverage[[arg]][first])
    if (length(differing)) {
      problem <- "must be the same in all rows of an {.arg intervention}"
      abort_rows(arg, problem, sort(union(first[differing], differing)), coverage[[arg]])
    }
  }
  too_high <- which(coverage$min_share > stats::ave(coverage$max_share, first, FUN = max))
  if (length(too_high)) {
    abort_rows("min_share", "must be at most {.arg max_share}", too_high, coverage$min_share)
  }
  c(coverage, list(first = first, ways = unname(split(rows, factor(first, rows)))))
}

# The floor of an intervention with several ways of delivery is a rule instead.
coverage_bounds <- function(coverage) {
  whole <- !coverage$divisible
  lower <- coverage$min_share * (lengths(coverage$ways)[coverage$first] == 1)
  lower[whole & lower > 0] <- coverage$max_share[whole & lower > 0]
  list(lower = lower, upper = coverage$max_share, whole = whole)
}

limit_rules <- function(resources) {
  lapply(which(is.finite(resources$limit)), function(k) {
    use <- resources$use[[k]]
    package_rule(seq_along(use), use, resources$limit[k], resources$name[k], is_limit = TRUE)
  })
}

delivery_rules <- function(coverage) {
  rules <- lapply(coverage$ways[lengths(coverage$ways) > 1], function(rows) {
    label <- paste("the intervention in rows", list_first(rows, identity))
    rows <- rows[coverage$max_share[rows] > 0]
    if (!length(rows)) {
      return(NULL)
    }
    caps <- coverage$max_share[rows]
    weights <- if (coverage$divisible[rows[1]]) 1 else max(caps) / caps
    floor <- coverage$min_share[rows[1]]
    c(
      list(package_rule(rows, weights, max(caps), paste("the cap of", label))),
      if (floor > 0) list(package_rule(rows, -1, -floor, paste("the floor of", label)))
    )
  })
  unlist(rules, recursive = FALSE)
}

check_row_numbers <- function(x, arg, count) {
  mend <- "Give row numbers of {.arg data}, as {.fn which} or {.fn match} returns them."
  x <- check_numbers(x, arg, min = 1, max = count, allow_na = FALSE, mend = mend)
  if (any(x != round(x))) abort_rows(arg, "must be whole numbers", which(x != round(x)), x, mend)
  as.integer(x)
}

substitute_rules <- function(substitutes, coverage) {
  if (!is.null(substitutes) && (!is.list(substitutes) || is.data.frame(substitutes))) {
    ly_abort(c(
      "{.arg substitutes} must be a list of row numbers, but is {describe_type(substitutes)}.",
      i = "Write it as {.code list(c(1, 2), c(2, 5, 6))}."
    ))
  }
  lapply(unname(which(lengths(substitutes) > 0)), function(k) {
    arg <- paste0("substitutes[[", k, "]]")
    members <- check_row_numbers(substitutes[[k]], arg, length(coverage$first))
    rows <- unlist(coverage$ways[unique(coverage$first[members])])
    people <- coverage$people[rows]
    package_rule(rows, people, max(people * coverage$max_share[rows]), paste0("`", arg, "`"))
  })
}

complement_rules <- function(complements, coverage) {
  if (is.null(complements) || (is.data.frame(complements) && !nrow(complements))) {
    return(NULL)
  }
  complements <- check_table(complements)
  column <- function(name) {
    values <- complements[[find_column(complements, name, "complements")]]
    check_column_shape(values, nrow(complements), paste0("complements$", name))
    values
  }
  first_rows <- function(name) {
    rows <- check_row_numbers(column(name), paste0("complements$", name), length(coverage$first))
    coverage$first[rows]
  }
  base <- first_rows("base")
  dependent <- first_rows("dependent")
  ratio <- package_amounts(column("ratio"), "complements$ratio", min = 0)
  if (any(base == dependent)) {
    abort_rows("complements", "must pair two different interventions", which(base == dependent))
  }
  lapply(seq_along(base), function(k) {
    needing <- coverage$ways[[dependent[k]]]
    needed <- coverage$ways[[base[k]]]
    weights <- c(coverage$people[needing], -ratio[k] * coverage$people[needed])
    package_rule(c(needing, needed), weights, 0, paste("row", k, "of `complements`"))
  })
}
