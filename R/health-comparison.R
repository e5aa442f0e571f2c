#' Compare distributions of health by QALYs, DALYs and all that lies between
#'
#' For each pair of strategies, says which one QALYs prefer, which one DALYs prefer, and at which
#' `alpha` of [haly()] the ranking flips.
#'
#' A strategy's advantage is `(1 - alpha) * qalys_gained + alpha * dalys_averted`. The two measures
#' can disagree only if the strategies differ in their total reference lifetime, and then
#' `flip_alpha` lies between 0 and 1. Totals that agree to one part in \eqn{10^{12}} count as equal.
#'
#' The paper compares populations of one size, and DALYs favour the smaller of two. So strategies
#' whose numbers of people differ by more than one part in a million get a warning.
#'
#' @param data (`data.frame`) A row for each person, or kind of person, under each strategy.
#' @param strategy (column) Which distribution a row belongs to. Each is compared with all that sort
#'   before it, so make the usual care a factor's first level. At most a million pairs are allowed.
#' @inheritParams population_health
#' @return A [lifeyears_result] with a row for each pair: the `by` columns and
#'   * `strategy`, `comparator`: the two.
#'   * `qalys_gained`, `dalys_averted`: by `strategy`, against `comparator`.
#'   * `qaly_prefers`, `daly_prefers`: the better of the two, or `NA` for a tie.
#'   * `flip_alpha`: the `alpha` at which they tie, which may lie outside 0 to 1. It is `NA` if the
#'     ranking is the same for every `alpha`.
#'
#'   `plot()` draws the advantage against `alpha`, for up to 20 pairs.
#' @inherit check_axioms references
#' @examples
#' outcomes <- data.frame(
#'   strategy = c("relieve", "extend"), quality = c(0.9, 0.7), lifetime = c(10, 15),
#'   reference = c(20, 25)
#' )
#' compare_health(outcomes, quality, lifetime, reference)
#' @concept health
#' @export
compare_health <- function(data, quality, lifetime, reference, strategy = "strategy", people = 1,
                           by = NULL, discount = 0, timing = "continuous") {
  data <- check_table(data, by)
  warn_of_unused_column(data, "people")
  spec <- as_discount(discount, timing)
  groups <- group_rows(data, by)
  strategy <- drop(column_values(data, enquo(strategy), "strategy"))
  cells <- group_by_keys(new_frame(list(group = group_ids(groups), strategy = strategy)))
  columns <- health_columns(data, enquo(quality), enquo(lifetime), enquo(reference), enquo(people))
  totals <- health_totals(columns, cells, spec, list(family = "haly", alpha = 0))
  counts <- tabulate(cells$keys$group)
  pairs <- distribution_pairs(counts, groups)

  change <- function(x, tolerance = 1e-12) {
    difference <- x[pairs$later] - x[pairs$earlier]
    difference * (abs(difference) > tolerance * pmax(x[pairs$later], x[pairs$earlier]))
  }
  unequal <- unique(cells$keys$group[pairs$later[change(totals$people, 1e-6) != 0]])
  if (length(unequal)) {
    ly_warn(c(
      "The strategies have different numbers of people{for_groups(groups, unequal)}.",
      i = "List everyone under every strategy, with a lifetime of 0 for those who die at once."
    ))
  }
  gained <- change(totals$qalys)
  same_reference <- change(totals$qalys / 2 + totals$dalys / 2) == 0
  averted <- ifelse(same_reference, gained, 0 - change(totals$dalys))
  labels <- cells$keys$strategy
  better <- function(x) labels[replace(ifelse(x > 0, pairs$later, pairs$earlier), x == 0, NA)]
  frame <- keyed_frame(
    groups,
    strategy = labels[pairs$later], comparator = labels[pairs$earlier],
    qalys_gained = gained, dalys_averted = averted,
    qaly_prefers = better(gained), daly_prefers = better(averted),
    flip_alpha = ifelse(gained == averted, NA_real_, gained / (gained - averted)),
    each = choose(counts, 2)
  )
  new_result(
    frame, "health_comparison", "QALYs against DALYs",
    by = names(groups$keys), discounting = describe_discounting(spec)
  )
}

# Positions of every pair within a group, when the groups have `counts` strategies in a row.
distribution_pairs <- function(counts, groups) {
  if (any(counts < 2)) {
    ly_abort(c(
      "{.arg strategy} has only one value{for_groups(groups, which(counts < 2))}.",
      i = "Stack the distributions in one table, with a column that tells them apart."
    ))
  }
  if (sum(choose(counts, 2)) > 1e6) {
    ly_abort(c(
      "{.arg strategy} gives more than a million pairs.",
      i = "It must name each row's distribution, not the row itself."
    ))
  }
  before <- sequence(counts) - 1L
  later <- rep(seq_along(before), before)
  list(later = later, earlier = later - before[later] + sequence(before) - 1L)
}

#' @export
print_result.lifeyears_health_comparison <- function(x, n) {
  say(result_details(x)$title)
  say_discounting(x)
  print_rows(plain_frame(x)[setdiff(names(x), c("qaly_prefers", "daly_prefers"))], n)
  split <- which(sign(x$qalys_gained) * sign(x$dalys_averted) < 0)
  if (nrow(x) == 1 && length(split)) {
    say(
      "QALYs prefer ", show_keys(x$qaly_prefers), " and DALYs prefer ",
      show_keys(x$daly_prefers), "."
    )
    say("The ranking flips at alpha = ", format_number(x$flip_alpha), ".")
  } else if (length(split)) {
    pair <- function(row) {
      sprintf("%d (%s against %s)", row, key_labels(x$strategy[row]), key_labels(x$comparator[row]))
    }
    rows <- if (length(split) > 1) "rows " else "row "
    say("They give opposite rankings in ", rows, list_first(split, pair), ".")
  } else {
    say("No ranking flips between alpha = 0 and alpha = 1.")
  }
}

#' @export
plot_result.lifeyears_health_comparison <- function(x, ...) {
  if (nrow(x) > 20) ly_abort("The plot shows at most 20 pairs, but there are {nrow(x)}.")
  by <- result_details(x)$by
  labels <- paste(key_labels(x$strategy), "against", key_labels(x$comparator))
  labels <- factor(labels, unique(labels))
  pairs <- with_columns(plain_frame(x), .pair = labels, .by = key_factor(x, by))
  flips <- pairs[which(pairs$flip_alpha >= 0 & pairs$flip_alpha <= 1), ]
  new_plot(pairs, ggplot2::aes(colour = .data$.pair)) +
    ggplot2::geom_hline(yintercept = 0, colour = plot_colours[["grey"]]) +
    ggplot2::geom_segment(
      ggplot2::aes(x = 0, xend = 1, y = .data$qalys_gained, yend = .data$dalys_averted),
      linewidth = 0.8
    ) +
    ggplot2::geom_point(ggplot2::aes(.data$flip_alpha, 0), flips, size = 2.5) +
    category_scale(nlevels(pairs$.pair), name = NULL) +
    ggplot2::guides(colour = ggplot2::guide_legend(ncol = 2)) +
    ggplot2::scale_x_continuous("Weight of the reference, alpha (0 is QALYs, 1 is DALYs)") +
    ggplot2::scale_y_continuous("Advantage (HALYs)", labels = format_number) +
    if (length(by)) ggplot2::facet_wrap(ggplot2::vars(.data$.by))
}
