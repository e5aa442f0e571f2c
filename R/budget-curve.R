#' The best effect at every budget
#'
#' Shows what more money buys, the cost-effectiveness threshold that each budget implies, and where
#' each programme enters.
#'
#' Without `budgets`, programmes are divisible and the curve is exact: it is straight between its
#' rows, each of which is a step of the league table. It starts with the rows of the cheapest plan
#' (required rows and savings), which have no threshold. With `budgets`, programmes are whole and
#' each budget gets its proven best plan, so a programme may leave again as the budget rises.
#'
#' @inheritParams allocate
#' @param budgets (`numeric` or `NULL`) Budgets at which to fund whole programmes.
#' @param by (`character` or `NULL`) Columns whose groups each get their own curve.
#' @return A [result][lifeyears_result], by rising budget:
#'   * `by`, `budget`, and the best `effect` for it;
#'   * `threshold`: the cost per effect of the step, or with `budgets` as in [allocate()];
#'   * `enters` and `leaves`: the programmes that are funded or dropped since the row before, with
#'     `"; "` between them, else `NA`;
#'   * `enters_at`: the budget at which they first get money;
#'   * `optimal`: whether the effect is proved to be the best.
#'
#'   `plot()` shows effect and threshold against budget.
#' @examples
#' budget_curve(colignatus_cases, effect = life_gain(age, untreated, treated))
#' budget_curve(colignatus_cases, c(5, 10, 15, 20), effect = life_gain(age, untreated, treated))
#' @concept budget
#' @export
budget_curve <- function(data, budgets = NULL, cost = "cost", effect = "effect", exclusive = NULL,
                         required = NULL, by = NULL, time_limit = 60, memory_limit = 1024,
                         programme = NULL) {
  data <- check_table(data, by)
  limits <- search_limits(time_limit, memory_limit)
  groups <- group_rows(data, by)
  cost <- column_numbers(data, enquo(cost), "cost")
  effect <- column_numbers(data, enquo(effect), "effect")
  rules <- funding_rules(data, enquo(exclusive), enquo(required), enquo(programme))
  problem <- budget_problem(cost, effect, rules, groups, c(list(rules$names), data))
  divisible <- is.null(budgets)
  curve <- if (divisible) {
    divisible_curve(problem, rules$names)
  } else {
    whole_curve(problem, rules$names, check_numbers(budgets, allow_na = FALSE), limits)
  }
  title <- paste(
    "The best effect of", if (divisible) "divisible" else "whole", "programmes, by budget"
  )
  new_result(curve, "budget_curve", title, by = names(groups$keys), divisible = divisible)
}

divisible_curve <- function(problem, names) {
  steps <- .Call(ly_list_budget_steps, problem)
  check_span(is.na(steps$count))
  before <- replace(c(0, steps$budget)[seq_along(steps$budget)], sequence(steps$count) == 1, 0)
  keyed_frame(
    problem,
    budget = steps$budget, effect = steps$effect, threshold = steps$threshold,
    enters = programme_names(names, steps$enters), leaves = programme_names(names, steps$leaves),
    enters_at = as.double(ifelse(is.na(steps$threshold), steps$budget, before)),
    optimal = rep(TRUE, length(before)), each = steps$count
  )
}

whole_curve <- function(problem, names, budgets, limits) {
  if (!length(budgets)) ly_abort("{.arg budgets} must hold at least one budget, or be NULL.")
  budgets <- sort(unique(budgets))
  ids <- factor(group_ids(problem), seq_len(problem$count))
  list_by_group <- function(changed) {
    rows <- if (is.null(names)) which(changed) else problem$order[changed[problem$order]]
    as.character(tapply(programme_names(names, rows), ids[rows], paste, collapse = "; "))
  }
  share <- 0
  points <- vector("list", length(budgets))
  for (k in cli::cli_progress_along(budgets, "Solving each budget")) {
    solved <- best_plans(problem, budgets[k], limits)
    enters <- list_by_group(solved$share > share)
    points[[k]] <- keyed_frame(
      problem,
      budget = rep(budgets[k], problem$count), effect = solved$effect, threshold = solved$threshold,
      enters = enters, leaves = list_by_group(solved$share < share),
      enters_at = ifelse(is.na(enters), NA_real_, budgets[k]), optimal = solved$outcome == "best"
    )
    share <- solved$share
  }
  take_rows(do.call(rbind, points), order(rep(seq_len(problem$count), length(budgets))))
}

#' @export
print_result.lifeyears_budget_curve <- function(x, n) {
  say(result_details(x)$title)
  say_discounting(x)
  shown <- utils::head(plain_frame(x), n)
  idle <- c("enters_at", if (all(x$optimal)) "optimal", if (all(is.na(shown$leaves))) "leaves")
  shown <- shown[setdiff(names(x), idle)]
  room <- getOption("width") - 32
  if (!"leaves" %in% idle) {
    shown$leaves <- whole_names(shown$leaves, room / 2)
    room <- room - max(nchar(shown$leaves, "width"), 6) - 1
  }
  shown$enters <- whole_names(shown$enters, room)
  print_rows(shown, n)
  say_hidden_rows(nrow(x) - nrow(shown))
}

# Lists that are too long keep their first names whole, and count the rest.
whole_names <- function(lists, room) {
  fit <- function(names) {
    ends <- cumsum(nchar(names, "width") + 2) - 2
    most <- if (all(ends <= room)) length(names) else max(1, sum(ends + 12 <= room))
    list_first(names, identity, most, "; ")
  }
  vapply(strsplit(replace(lists, is.na(lists), ""), "; ", fixed = TRUE), fit, "")
}

#' @export
plot_result.lifeyears_budget_curve <- function(x, units = NULL, ...) {
  details <- result_details(x)
  titles <- unit_titles(units)
  panels <- c(paste0("Best effect", titles$effect), titles$threshold)
  if (!nrow(x)) ly_abort("No programme is worth funding at any budget, so there is no curve.")
  group <- key_factor(x, details$by)
  steps <- is.finite(x$threshold)
  part <- function(panel, rows, budget, value) {
    data.frame(
      panel = panels[panel], group, budget, value, name = x$enters, row = seq_len(nrow(x))
    )[rows, ]
  }
  points <- part(1, TRUE, x$budget, x$effect)
  lines <- rbind(points, part(2, steps, x$budget, x$threshold))
  labels <- NULL
  if (details$divisible) {
    origins <- part(1, steps & !duplicated(group), 0, 0)
    lines <- rbind(origins, part(2, steps, x$enters_at, x$threshold), lines)
    middles <- part(2, steps & !is.na(x$enters), (x$enters_at + x$budget) / 2, x$threshold)
    if (nlevels(group) == 1 && nrow(middles) %in% 1:40) labels <- step_labels(middles)
  } else {
    points <- lines
  }
  is_line <- stats::ave(lines$row, lines$panel, lines$group, FUN = length) > 1
  lines <- lines[is_line, ][order(lines$row[is_line]), ]
  legend <- if (length(details$by)) "legend" else "none"
  new_plot(lines, ggplot2::aes(.data$budget, .data$value, colour = .data$group)) +
    ggplot2::geom_path() +
    ggplot2::geom_point(data = points, size = 1.2) +
    labels +
    ggplot2::facet_wrap("panel", ncol = 1, scales = "free_y") +
    category_scale(nlevels(group), name = toString(details$by), guide = legend) +
    ggplot2::scale_x_continuous(paste0("Budget", titles$cost), labels = format_number) +
    ggplot2::scale_y_continuous(NULL, labels = format_number) +
    ggplot2::labs(title = details$title)
}

# Names stand on the low steps and hang from the high ones.
step_labels <- function(middles) {
  middles$name <- shorten(middles$name, 32)
  middles$hangs <- as.double(middles$value > mean(range(middles$value)))
  ggplot2::geom_text(
    ggplot2::aes(label = paste("", .data$name, ""), hjust = .data$hangs), middles,
    size = 2.5, angle = 90, colour = "grey20", check_overlap = TRUE
  )
}
