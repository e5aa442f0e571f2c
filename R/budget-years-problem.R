# From the arguments of allocate_years() to its programmes, and from those to a schedule.

# A total may pass its budget by this share of the budget and the savings, as in allocate().
budget_rounding <- 1e-13

# Far enough for any plan, and short of any calendar year.
last_start_year <- 200

check_yearly_budgets <- function(budgets) {
  check_supplied(budgets)
  budgets <- check_budgets(budgets, "budgets")
  if (!length(budgets)) ly_abort("{.arg budgets} must hold a budget for each year, but is empty.")
  package_amounts(replace(budgets, budgets == Inf, 0), "budgets")
  budgets
}

# The programmes, sorted. Each has its `name`, the years of its `life`, its rules, and a row of the
# matrices `cost` and `effect`, with a column for each year. `of_row` numbers each row's programme.
yearly_programmes <- function(data, columns) {
  amounts <- function(arg) package_amounts(column_numbers(data, columns[[arg]], arg), arg)
  name <- column_values(data, columns$programme, "programme")
  if (any(is_blank(name))) {
    abort_rows(
      "programme", "must not be missing", which(is_blank(name)),
      mend = "Repeat the programme's name in each of its rows."
    )
  }
  if (is.character(name) || is.factor(name)) warn_of_like_labels(name, "programme")
  groups <- group_by_keys(new_frame(list(programme = name)))
  programmes <- list(name = groups$keys$programme, of_row = group_ids(groups))
  programmes$life <- diff(groups$start)
  year <- counted_years(data, columns$year, "year", Inf, "Count each programme's own years from 1.")
  check_programme_years(programmes, year)
  by_year <- function(values) {
    replace(matrix(0, groups$count, max(year)), cbind(programmes$of_row, year), values)
  }
  c(
    programmes, list(cost = by_year(amounts("cost")), effect = by_year(amounts("effect"))),
    programme_rules(data, columns, programmes$of_row, first_rows(groups))
  )
}

counted_years <- function(data, column, arg, last, mend) {
  years <- column_numbers(data, column, arg, min = 1, max = last, mend = mend)
  parts <- which(years != round(years))
  if (length(parts)) abort_rows(arg, "must be whole numbers", parts, years, mend)
  years
}

check_programme_years <- function(programmes, year) {
  id <- programmes$of_row
  cell <- dense_ranks(list(id, year))
  if (anyDuplicated(cell)) {
    repeated <- which(cell %in% cell[duplicated(cell)])
    abort_rows(
      "year", "is repeated within a {.arg programme}", repeated[order(cell[repeated])], year,
      "Add up the rows of each programme and year, or give different programmes different names."
    )
  }
  beyond <- which(year > programmes$life[id])
  if (length(beyond)) {
    k <- id[beyond[1]]
    lacking <- setdiff(seq_len(programmes$life[k]), year[id == k])[1] # nolint: object_usage_linter.
    abort_rows(
      "year", "must run from 1 without a gap, but {show_keys(programmes$name[k])} has no year
       {lacking}", beyond, year,
      "Count each programme's own years from 1, and give an idle year a row with a cost and an
       effect of 0. To put off a start, use {.arg earliest}."
    )
  }
}

programme_rules <- function(data, columns, of_row, first) {
  for_each <- function(values, arg, shown = values) {
    differing <- of_row[values != values[first][of_row]]
    if (length(differing)) {
      abort_rows(
        arg, "must be the same in all rows of a {.arg programme}", which(of_row %in% differing),
        shown, "Repeat it in each of the programme's years."
      )
    }
    values[first]
  }
  start <- function(arg) {
    mend <- "Count the years of {.arg budgets} from 1."
    counted_years(data, columns[[arg]], arg, last_start_year, mend)
  }
  earliest <- start("earliest")
  latest <- start("latest")
  if (any(earliest > latest)) {
    abort_rows(
      "earliest", "must be at most {.arg latest}", which(earliest > latest), earliest,
      "Raise {.arg latest}, which by default is the number of {.arg budgets}."
    )
  }
  none <- integer(nrow(data))
  set <- column_sets(data, columns$exclusive, "exclusive") %||% none
  required <- column_flags(data, columns$required, "required", optional = TRUE) %||% none
  rules <- list(
    earliest = for_each(earliest, "earliest"), latest = for_each(latest, "latest"),
    set = for_each(set, "exclusive", column_values(data, columns$exclusive, "exclusive")),
    required = for_each(required, "required", required == 1) == 1
  )
  once <- list(set = set, required = replace(none, first, rules$required))
  check_required_sets(once, group_rows(data, NULL))
  # Numbered by their first programmes, so that the names of sets settle no tie.
  leader <- ifelse(rules$set == 0, seq_along(first), match(rules$set, rules$set))
  replace(rules, "set", list(match(leader, unique(leader))))
}

# The budget of every year in which a programme could run.
budgets_to_horizon <- function(budgets, programmes) {
  later <- max(programmes$latest + programmes$life - 1 - length(budgets), 0)
  last <- budgets[length(budgets)]
  if (later > 0 && last < 0) {
    abort_rows(
      "budgets", "must not end below 0, since the last holds for all later years", length(budgets),
      budgets, "Add a budget of 0 or more for the years after it."
    )
  }
  c(budgets, rep(last, later))
}

# Every start of every programme, with its total `cost` and discounted `effect`.
programme_starts <- function(programmes, years, spec) {
  counts <- programmes$latest - programmes$earliest + 1
  programme <- rep(seq_along(counts), counts)
  starts <- list(programme = programme, start = sequence(counts, programmes$earliest))
  effects <- in_plan_years(programmes$effect, starts, years)
  effects <- effects * effect_weights(spec, rowSums(effects != 0) > 0)
  costs <- t(programmes$cost)
  c(starts, list(cost = net_totals(costs)[programme], effect = net_totals(effects)))
}

# Amounts that cancel but for rounding come to 0.
net_totals <- function(amounts) {
  totals <- precise_col_sums(amounts)
  replace(totals, abs(totals) <= 1e-15 * precise_col_sums(abs(amounts)), 0)
}

# Amounts by programme and own year, as a matrix with a row for each of the plan's years and a
# column for each start. Before a start it holds 0, and past the amounts their last, if `lasting`.
in_plan_years <- function(amounts, starts, years, lasting = FALSE) {
  padded <- cbind(0, amounts, if (lasting) amounts[, ncol(amounts)] else 0)
  own_year <- seq_len(years) - rep(starts$start, each = years) + 1L
  own_year <- pmin.int(pmax.int(own_year, 0L), ncol(amounts) + 1L)
  matrix(padded[rep(starts$programme, each = years) + nrow(padded) * own_year], years)
}

# D(year - 1), for the years that `matter`.
effect_weights <- function(spec, matter) {
  years <- which(matter)
  if (any(years - 1 > spec$end * (1 + 1e-12))) {
    ly_abort(c(
      "The curve in {.arg discount} ends after {show_values(spec$end)} years, but an effect can fall
       in year {max(years)}.",
      i = "Extend the curve to {max(years) - 1} years, or use a family that has no end."
    ))
  }
  weights <- replace(numeric(length(matter)), years, discount_factor(years - 1, spec$object))
  if (any(weights > 1e100)) {
    ly_abort(c(
      "{.arg discount} gives an effect in year {which(weights > 1e100)[1]} a boundless weight.",
      i = "Use a discount whose factor stays finite, such as {.fn discount_hyperbolic}."
    ))
  }
  weights
}

# The schedule of R/budget-years-glpk.R. Its options are the `starts`, and then each set's `idle`
# one. They also have their `programme`, `cost`, and `rank` from best to worst; the limits have
# their `year`.
years_schedule <- function(programmes, starts, budgets, carry_over) {
  use <- programmes$cost + budget_rounding * pmin(programmes$cost, 0)
  most <- budgets + budget_rounding * abs(budgets)
  year <- which(most < Inf)
  if (carry_over) {
    for (j in seq_len(ncol(use))[-1]) use[, j] <- use[, j - 1] + use[, j]
    year <- which(cumsum(most == Inf) == 0)
    most <- precise_cumsum(most[year])
  }
  sets <- seq_len(max(programmes$set))
  padded <- function(x) c(x, integer(length(sets)))
  # The last bits change with the unit, and would settle ties.
  unit_free <- function(x) padded(if (any(x != 0)) signif(x / max(abs(x)), 12) else x)
  use <- in_plan_years(use, starts, length(budgets), lasting = carry_over)[year, , drop = FALSE]
  schedule <- list(
    set = c(programmes$set[starts$programme], sets), idle = length(starts$start) + sets,
    programme = padded(starts$programme), start = padded(starts$start),
    effect = unit_free(starts$effect), cost = unit_free(starts$cost),
    use = cbind(use, matrix(0, length(year), length(sets))), most = most[year], year = year
  )
  schedule$rank <- dense_ranks(list(-schedule$effect, schedule$cost, schedule$start))
  requiring(schedule, which(programmes$required))
}

# Opens every option but those that would leave a `required` programme out.
requiring <- function(schedule, required) {
  forced <- schedule$programme %in% required
  schedule$open <- forced | !schedule$set %in% schedule$set[forced]
  schedule
}
