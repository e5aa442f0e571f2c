#' lifeyears: health gains, their value and the best use of a budget
#'
#' One chain leads from a spreadsheet of programmes to a funding decision. [read_data()] reads it,
#' [health_impact()] turns its hazard ratios, risks and qualities of life into health on a life
#' table, [appraise()] finds what a budget funds under each measure, and [write_report()] hands the
#' answer over. Start with `vignette("lifeyears")`.
#'
#' @section Example files:
#' `system.file("extdata", package = "lifeyears")` has these. Every figure in them is invented.
#' * `ministry.xlsx`: programmes with their costs, and the people that each reaches. Its first sheet
#'   explains the columns.
#' * `ministry-programmes.csv` and `ministry-reach.csv`: the same two tables as text.
#' * `programmes.xlsx`: the untidy spreadsheet of `vignette("your-own-data")`.
#'
#' @section Vector functions:
#' They take numbers and return a plain numeric vector, so they work in `transform()`, `mutate()`
#' and `DT[, :=]`. Only length one recycles. `NA` gives `NA` in that place. Time is in years.
#'
#' @section Table functions:
#' They take a data frame, tibble or data.table first, and never modify it. A *column argument* is
#' a bare name, an expression on the columns, or one string that names a column (an exact match
#' first, then ignoring case and spaces). `by` is a character vector of column names; groups come
#' back sorted by it, and a missing key is refused. A grouped tibble is refused unless `by` names
#' its groups. The result is a data frame: see [lifeyears_result].
#'
#' @section Default discounting:
#' Each default follows the convention of its method, so they differ. Give `discount` yourself
#' whenever you combine two functions. A result that is discounted says how when it prints; a plain
#' vector cannot.
#'
#' | Default | Functions |
#' |---|---|
#' | None | [life_expectancy()], [qaly()], [qaly_profile()], [qaly_auc()], [tto_utility()] |
#' | None | [haly()], [daly()], [yld()], [yll()], [population_health()], [compare_health()] |
#' | None | [evpi_curve()], [allocate_years()] |
#' | 3% | [health_impact()], [added_income()] |
#' | 3%, in the measure "discounted" | [life_gain()], [gain_range()], [combine_treatments()] |
#' | 3%, in the measure "discounted" | [profile_gain()], [population_gain()], [appraise()] |
#' | 3.5%, at the start of each year | [qaly_shortfall()] |
#' | 1%, compounded continuously | [vsl()], [life_extension_value()], [qaly_value()] |
#' | 1%, compounded continuously | [value_by_age()], [scale_to_vsl()] |
#'
#' Unless the table says otherwise, a rate is effective a year and the timing is `"continuous"`.
#' Other functions either ask for a discount, or take costs and effects as you give them.
#'
#' @section Errors, warnings and messages:
#' They have the classes `lifeyears_error`, `lifeyears_warning` and `lifeyears_message`. An error
#' about rows carries all of their numbers in its field `rows`.
#'
#' @section Threads:
#' `options(lifeyears.threads = 4)` sets the number of threads for large input. The default is 2,
#' `OMP_THREAD_LIMIT` caps it, and a forked process uses one. No result depends on it.
#'
#' @useDynLib lifeyears, .registration = TRUE
#' @importFrom rlang .data %||% enquo
#' @keywords internal
"_PACKAGE"
