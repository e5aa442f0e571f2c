#' Build a life table
#'
#' Makes one life table, or many through `by`, from probabilities of dying, death rates, survivors,
#' deaths and population, or life expectancies. It can have single years or wider intervals of age,
#' and can start at any age.
#'
#' @section Method:
#' Within a year of age, survivors fall linearly, so `mx = qx / (1 - qx / 2)`. Within a wider
#' interval the hazard grows exponentially, at the pace that the neighbouring intervals show;
#' Greville's rule is the first-order form of this. The first year of life is linear too, although
#' infants die early in it: from `mx`, that takes about 0.06 years off life expectancy at birth
#' where 8% of infants die, and less than 0.01 where 2% do. Ages that nobody survives to keep their
#' own rates, so they still have a life expectancy.
#'
#' A death rate of 2 leaves nobody alive after a year. A higher one in a closed interval is refused,
#' unless fewer than 1 in 100 live to meet it, at 80 or older or in a table that is built again. It
#' then counts as 2.
#'
#' @section The last age:
#' The last row is as wide as the one before. `close` says what becomes of it:
#' * `"constant_hazard"` leaves it open: its death rate applies for ever. Its `width` becomes `Inf`
#'   and its `qx` 1. The rate must be at least 0.0001.
#' * `"truncate"` follows people to the end of the last interval and counts no later years, as
#'   English appraisals do.
#'
#' The open rate is one over the last `ex`, if you give that. A column called `ex` serves by
#' default, unless you compute the mortality or it contradicts that column at younger ages.
#' Otherwise the rate is the last row's own. A last `qx` of 1 does not give a rate: it is then taken
#' from a column `mx`, if there is one, or else in a single-year table everyone dies within that
#' year. In any other case without data for the last row, as with `lx`, the rate of the row before
#' carries on; an abridged table that is left open also carries on its rise with age.
#'
#' These are guesses, and so is a last `mx` that looks like the rate of one more interval, unless
#' its age is a label such as `"85+"` or an abridged table's 100 or more. Each is compared with
#' mortality that goes on rising by 8% to 12% a year. If life expectancy at the first age then
#' differs by more than 0.1 years, you get a warning of class `lifeyears_guessed_closing`. Answer it
#' with `ex`, or by naming `close`. The same goes for an earlier age that nobody survives, as where
#' `lx` ends in 0. A table with one rate at all ages is taken as meant. So is a last `mx` about as
#' high as an open age's would be; if it is not an open age's, give `ex`.
#'
#' @section Changing a life table:
#' You can add columns, reorder rows, and keep some of the tables or only the older ages. Any other
#' change makes the columns disagree, and functions then refuse the table. To change mortality,
#' edit one column and build the table again from it, as in the last example. It keeps its keys
#' and stays open or truncated, unless you name `by` or `close`. A new `qx` or `lx` says nothing of
#' an open age, so its rate changes by the same factor as the hazard just before it, with the same
#' warning where that matters. An open `mx` that is changed along with the others gets it too.
#'
#' @param data (`data.frame`) A row for each age of each table, in any order.
#' @param age (column) The age at which each interval starts: whole years, from 0 to 1000. Or labels
#'   such as `"<1"`, `"1-4"` and `"85+"`.
#' @param qx,mx,lx (column) One of: the probability of dying within the interval; deaths per
#'   person-year; the survivors at its start. By default, the first of these that `data` has as a
#'   column; failing those, `deaths` and `population`; and then `ex`.
#' @param by (`character`) The columns that tell tables apart: their *keys*. Functions take keys as
#'   named arguments, so a key cannot be called as one of their other arguments is.
#' @param close (`character(1)`) `"constant_hazard"` or `"truncate"`: see The last age.
#' @param width (column) The years in each interval, needed only if they are irregular. Otherwise
#'   they follow from the ages. To tell them from gaps, steps between ages must then never shrink,
#'   and may grow only to a multiple of 5 that repeats, as in 0, 1, 5, 10, 15.
#' @param ex (column) Life expectancy at the start of the interval. Named alone, it is what the
#'   table is built from, and the table gives it back. Beside another measure only its last value
#'   counts, as that of the open age; so does one number for each table.
#' @param deaths,population (column) The deaths in each interval, and the person-years in which they
#'   occurred: for one year's deaths, the mid-year population. Their ratio is `mx`.
#' @return A data frame of class `lifeyears_life_table`: the rows of `data`, in their order, with
#'   the columns `age`, `width`, `qx`, `mx`, `lx` and `ex` (life expectancy) added or replaced.
#'   See [lifeyears_life_table] for its summary and plots.
#' @seealso [life_expectancy()], and `vignette("life-tables")`.
#' @examples
#' # Invented death rates that double every eight years
#' rates <- expand.grid(age = 40:110, sex = c("female", "male"))
#' rates$mx <- ifelse(rates$sex == "male", 0.0015, 0.001) * 2^((rates$age - 40) / 8)
#' table <- life_table(rates, by = "sex")
#' table
#'
#' # Invented counts, and invented life expectancies as a reference table gives them
#' ages <- c("70-74", "75-79", "80-84", "85+")
#' life_table(data.frame(age = ages, deaths = c(18, 24, 30, 60), population = c(9, 7, 5, 4) * 100))
#' life_table(data.frame(age = ages, ex = c(20.3, 16.1, 12.2, 8.8)))
#'
#' # Patients with twice the mortality
#' summary(life_table(table, mx = 2 * mx))
#' @concept life
#' @export
life_table <- function(data, age = "age", qx = NULL, mx = NULL, lx = NULL, by = NULL,
                       close = c("constant_hazard", "truncate"), width = NULL, ex = NULL,
                       deaths = NULL, population = NULL) {
  check_supplied(data)
  rebuilt <- has_life_record(data)
  if (rebuilt) by <- by %||% life_keys(data)
  frame <- check_table(data, by)
  choice <- check_choice(close, c("constant_hazard", "truncate"))
  groups <- group_rows(frame, by)
  check_key_names(names(groups$keys))
  width <- column_values(frame, enquo(width), "width", optional = TRUE)
  if (is.null(width) && rebuilt) width <- frame[["width"]]
  rows <- life_rows(groups, column_values(frame, enquo(age), "age"), width)
  mortality <- find_mortality(data, rows$groups, list(
    qx = enquo(qx), mx = enquo(mx), lx = enquo(lx), deaths = enquo(deaths),
    population = enquo(population), ex = enquo(ex)
  ))
  # The default of `close` is no choice, also when a caller passes it on.
  closing <- plan_closing(data, rows, mortality, if (length(close) == 1) choice)
  columns <- build_life_columns(rows, mortality, closing)
  if (contradicts_ex(columns, rows$groups, closing$found_ex)) {
    closing <- plan_closing(data, rows, mortality, closing$choice, find_ex = FALSE)
    columns <- build_life_columns(rows, mortality, closing)
  }
  check_high_rates(columns, rows$groups, mortality, if (rebuilt) frame)
  check_open_rates(columns, closing$arg)
  warn_of_closing(columns, rows, closing)
  as_life_table(input_rows_with(frame, !!!columns), names(groups$keys), !any(closing$open))
}

# The life-table columns, in the user's order of rows.
build_life_columns <- function(rows, mortality, closing) {
  groups <- rows$groups
  given <- list(width = rows$width, mx = rep(NA_real_, length(rows$age)))
  given[[mortality$source]] <- mortality$values
  known <- !is.na(closing$rate)
  given$mx[last_rows(groups)[known]] <- closing$rate[known]
  if (mortality$source == "ex") check_expectancies(given$ex, rows, closing$open)
  columns <- .Call(
    ly_build_life_tables, lapply(given, `[`, groups$order), groups,
    match(mortality$source, c("qx", "mx", "lx", "ex")) - 1L, closing$open, thread_count()
  )
  lapply(c(list(age = rows$age[groups$order]), columns), `[`, order(groups$order))
}

# R would hand such a key to the argument, and before `...` it matches abbreviations too.
check_key_names <- function(keys) {
  abbreviates <- function(key) any(startsWith(c("table", "age", "qalys", "value"), key))
  arguments <- c("quality", "discount", "timing", "measure", "utility", "women")
  taken <- keys %in% c(life_columns, arguments) | vapply(keys, abbreviates, NA)
  if (any(taken)) {
    ly_abort(c(
      "{.arg by} cannot hold {list_first(keys[taken])}.",
      x = "Functions on life tables would take that key for one of their own arguments or columns.",
      i = "Rename the column."
    ))
  }
}
