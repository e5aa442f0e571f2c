# The tables within prints, as data frames that a page and a workbook can lay out.

# A data frame that shows better on a page what the print's aligned lines show, or NULL.
findings_table <- function(x) UseMethod("findings_table")

#' @export
findings_table.default <- function(x) NULL

#' @export
findings_table.lifeyears_appraisal <- function(x) {
  funded <- by_measure(x, "share") > 0
  votes <- rowSums(funded)
  rows <- which(votes > 0 & votes < ncol(funded))
  marks <- ifelse(funded, "funded", "\u2013")[rows[order(-votes[rows])], , drop = FALSE]
  if (length(rows)) labelled_matrix(marks, "Programme")
}

#' @export
findings_table.lifeyears_regret <- function(x) {
  measures <- unique(x$judged_by)
  percent <- matrix(100 * x$regret, length(measures), byrow = TRUE)
  dimnames(percent) <- list(measures, measures)
  structure(labelled_matrix(percent, "Per cent lost by a plan for"), decimals = 1)
}

#' @export
findings_table.lifeyears_icers <- function(x) {
  ranked <- ranked_strategies(x)
  rows <- ranked$rows
  against <- paste("against", key_labels(rows$comparator))
  flat_table(new_frame(c(ranked$keys, list(
    Strategy = key_labels(rows$strategy), Cost = rows$cost, Effect = rows$effect,
    "Extra cost" = rows$inc_cost, "Extra effect" = rows$inc_effect, ICER = rows$icer,
    Status = ifelse(is.na(rows$comparator), sub("^frontier$", "cheapest", rows$status), against)
  ))))
}

#' @export
findings_table.lifeyears_acceptability <- function(x) {
  ranges <- optimal_ranges(x)
  limits <- list(Strategy = key_labels(ranges$strategy), From = ranges$from, To = ranges$to)
  flat_table(new_frame(c(ranges[result_details(x)$by], limits)))
}

#' @export
findings_table.lifeyears_evpi <- findings_table.lifeyears_acceptability

#' @export
findings_table.lifeyears_trial <- function(x) {
  arms <- summary(x)
  intervals <- function(name) {
    vapply(seq_len(nrow(arms)), function(k) with_interval(arms[k, ], name), "")
  }
  flat_table(new_frame(Filter(length, list(
    Arm = key_labels(arms$strategy), People = arms$people, Clusters = result_details(x)$clusters,
    Cost = intervals("cost"), Effect = intervals("effect")
  ))))
}

#' @export
findings_table.lifeyears_axioms <- function(x) {
  verdict <- ifelse(x$holds, "survives", "refuted")
  flat_table(new_frame(list(Axiom = x$axiom, Verdict = verdict, Name = x$name)))
}

#' @export
findings_table.lifeyears_discount <- function(x) discount_examples(x)

labelled_matrix <- function(cells, corner) {
  columns <- lapply(seq_len(ncol(cells)), function(j) unname(cells[, j]))
  columns <- rlang::set_names(c(list(rownames(cells)), columns), c(corner, colnames(cells)))
  flat_table(new_frame(columns))
}
