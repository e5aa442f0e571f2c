# The `norms`, `value` and `reference` of health_impact(), sampled over age as C reads them.

# `by_table` has, for each table in use, the knots `from`, the `nodes` within a piece, and each
# weight's values at them. `norms` and `value` are quosures.
impact_weights <- function(tables, cohorts, norms, value, reference, spec) {
  size <- max(lengths(cohorts[c("age", "table", "men_table")]))
  numbers <- unique(cohorts[c("table", "men_table")])
  age <- rep_len(cohorts$age, size * length(numbers))
  lives <- lives_in(tables, age, unlist(lapply(numbers, rep_len, size)))
  worth <- evaluate_age_weight(tables$frame, value, "value")
  has_value <- !is.null(worth)
  weights <- Filter(Negate(is.null), list(
    norms = resolve_age_weight(lives, norms, "norms", max = 1, mend = full_health_mend),
    value = if (has_value) resolve_age_weight(lives, rlang::quo(!!worth), "value"),
    reference = if (!is.null(reference)) resolve_reference(lives, reference)
  ))
  check_calibration(weights$value, spec)
  weights <- lapply(weights, held_from, lives$span[2] + max(cohorts$horizon, narrowest_piece))

  used <- which(lives$used)
  youngest <- if (length(used) == 1) lives$span[1] else vapply(split(age, lives$table), min, 1)
  longest <- list(
    age = lives$span[2], delay = max(cohorts$delay), duration = max(cohorts$duration),
    smr = min(cohorts$smr), hazard_ratio = min(cohorts$hazard_ratio), table = used, men_table = used
  )
  last <- cohort_ends(tables, longest, 1e-12)
  # The extremes of different rows can add up to far longer than any one of them lives.
  if (longest$hazard_ratio < 0.4) last <- pmin(last, max(cohort_ends(tables, cohorts, 1e-12)))
  by_table <- vector("list", tables$groups$count)
  by_table[used] <- Map(
    sample_weights, list(lapply(weights, as_age_function, tables)), used, youngest, ceiling(last)
  )
  notes <- c(
    paste("norms =", describe_source(norms)),
    if (has_value) paste("value =", describe_source(value)),
    paste("DALYs against", if (is.null(reference)) "the table itself" else "the reference")
  )
  list(
    by_table = by_table, has_value = has_value,
    notes = paste0("Weights: ", paste(notes, collapse = "; "), ".")
  )
}

# These weights follow age. The name of a column of `data` would be sought in the life table.
check_not_by_row <- function(weights, data, frame) {
  for (arg in names(Filter(Negate(rlang::quo_is_missing), weights))) {
    code <- rlang::quo_get_expr(weights[[arg]])
    name <- if (is.symbol(code) || rlang::is_string(code)) as.character(code)
    is_variable <- is.symbol(code) && exists(name, rlang::quo_get_env(weights[[arg]]))
    if (isTRUE(name %in% setdiff(names(data), names(frame))) && !is_variable) {
      ly_abort(c(
        "{.arg {arg}} goes by age, so it cannot be the column {show_values(name)} of {.arg data}.",
        i = "Give one number, a function of age or a column of {.arg table}.",
        i = "If it differs between rows, make a call for each of its values."
      ))
    }
  }
}

# C follows whole lives, but a function need not cover the ages past everyone's horizon.
held_from <- function(weight, last) {
  at <- weight$at
  if (!is.null(at) && last < Inf) {
    weight$at <- function(age, table) at(pmin(age, last - probe_inset), table)
    weight$breaks <- c(weight$breaks, last)
  }
  weight
}

resolve_reference <- function(lives, reference) {
  if (has_life_record(reference)) {
    # Within a year of high risk, life expectancy is far from a cubic.
    at <- reference_years(check_life_table(reference), lives$groups$keys)
    return(list(at = at, rough = "reference"))
  }
  if (!is.function(reference) && !is_profile(reference)) {
    ly_abort(c(
      "{.arg reference} must be a life table or a function of age, but is
       {describe_type(reference)}.",
      i = if (is.data.frame(reference)) "Pass its ages and {.arg ex} through {.fn life_table}.",
      i = "For the years until age 90, write {.code function(age) pmax(90 - age, 0)}."
    ))
  }
  mend <- "Nobody loses less than nothing: wrap it in {.code pmax(..., 0)}."
  resolve_age_weight(lives, rlang::quo(!!reference), "reference", min = 0, mend = mend)
}

# A key that is the same throughout the reference, such as its country, need not match.
reference_years <- function(reference, keys) {
  shared <- intersect(varying_keys(reference$groups$keys), names(keys))
  function(age, table) {
    k <- rlang::try_fetch(
      match_keys(take_rows(keys[shared], table), reference$groups),
      lifeyears_error = function(error) {
        ly_abort(c(
          "{.arg reference} must hold one life table, or one for each key of {.arg table}.",
          x = "Its tables differ by {list_first(varying_keys(reference$groups$keys))}.",
          i = "Keep only the rows that you want, or spell its keys as {.arg table} does."
        ))
      }
    )
    if (min(age) < reference$first[k]) {
      ly_abort(c(
        "{.arg reference} starts at age {reference$first[k]}, but some people are younger.",
        i = "Give one that starts by age {floor(min(age))}."
      ))
    }
    age <- pmin(age, if (reference$end[k] < Inf) reference$end[k] else reference$last[k])
    expected_years(lives_in(reference, age, k), list(rows = 1), discount = 0)
  }
}

as_age_function <- function(weight, tables) {
  if (!is.null(weight$at)) {
    return(weight)
  }
  list(at = function(age, table) {
    weight_at(lives_in(tables, pmin(age, tables$last[table]), table), weight)
  })
}

# All the weights share the knots that any of them needs.
sample_weights <- function(weights, table, youngest, last) {
  sampled <- lapply(weights, sample_ages, table, youngest, last)
  knots <- lapply(sampled, `[[`, "from")
  from <- sort(unique(unlist(knots)))
  from <- from[from >= max(vapply(knots, min, 1))]
  values <- function(weight, own) {
    if (identical(own$from, from)) own$samples else weight$at(node_ages(from), table)
  }
  c(list(from = from, nodes = weight_nodes), Map(values, weights, sampled))
}

node_ages <- function(knots) {
  c(points_in(weight_nodes, knots[-length(knots)], knots[-1]))
}

# An empirical curve must cover the lives up to the horizon, and the years that their deaths lose.
check_impact_reach <- function(spec, tables, cohorts, weights) {
  if (spec$end == Inf) {
    return(invisible())
  }
  # A change in quality alone leaves no trace after its window.
  same_lives <- cohorts$hazard_ratio == 1 & cohorts$treated_risk == cohorts$untreated_risk
  counted <- pmin(cohorts$delay + cohorts$duration + ifelse(same_lives, 0, Inf), cohorts$horizon)
  last <- pmin(cohort_ends(tables, cohorts, 1e-6), cohorts$age + counted)
  check_discount_reach(spec, last - cohorts$age, "remaining life")
  for (sampled in Filter(function(x) length(x$reference), weights$by_table)) {
    ages <- node_ages(sampled$from)
    furthest <- cummax(ages + sampled$reference)[pmax(findInterval(last, ages), 1)]
    check_discount_reach(spec, furthest - cohorts$age, "reference")
  }
}
