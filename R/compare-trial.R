#' Costs and effects of a trial's arms, with bootstrap draws
#'
#' From one row for each patient, such as [qaly_auc()] gives, estimates each arm's mean cost and
#' effect, adjusted for chance differences at baseline, and draws their joint uncertainty. The
#' result goes as it is to [icer_table()], [pairwise_comparison()], [acceptability_curve()] and
#' [evpi_curve()].
#'
#' @section Method:
#' Each outcome is regressed by least squares on the arm and its own baseline columns, and each arm
#' is reported at the pooled means of those columns. A draw resamples people, or whole clusters,
#' within each arm, and does all of that again, the pooled means included. Every person weighs the
#' same, whatever the size of their cluster. Nothing is discounted here: give present values.
#'
#' Draws follow [set.seed()], and do not depend on the order of the rows, the units or the number
#' of threads. `summary()` and [icer_table()] give the estimates. [pairwise_comparison()] and the
#' curves average the draws, whose means differ from the estimates by chance, and by more where
#' clusters are few and unequal. `pairwise_comparison(summary(x), ...)` compares the estimates.
#'
#' A bootstrap of k people or clusters understates their variance by about 1 part in k, so the print
#' says when an arm has fewer than 10. An arm with only one is refused.
#'
#' @section Baseline columns that cannot be fitted:
#' A column that is constant, or follows from the arm and the other columns, is refused. A resample
#' may still lack a rare level of a factor. It is then fitted without that level, which leaves its
#' means well defined, and the print counts such draws. A resample in which a column cannot be told
#' from the arm has no means: it is drawn again, with a warning, and if most are like that the call
#' fails.
#'
#' @section Multiple imputation:
#' Stack the completed data sets, as `mice::complete(x, "long")` does, and give
#' `imputation = ".imp"`. Estimates are averaged over the sets, and the draws take the sets in turn,
#' so that they hold the uncertainty both within and between them. Use 20 sets or more: with few,
#' the intervals are too narrow. The sets must hold the same people, which is checked by arm,
#' cluster and the column `.id`, if there is one. Set 0 is left out, with a message, as the data
#' before imputation, if it comes from `.imp` or has missing values.
#'
#' @inheritSection acceptability_curve Units on plots
#' @param data (`data.frame`) A row for each patient, in each imputed set if there are several.
#'   Without `cluster`, a column `id` or `.id` that repeats within an arm and set gives a warning.
#' @param cost,effect (column) Each patient's total cost and effect. More effect is better.
#' @param arm (column) The arms' labels. They come back sorted: use a factor to choose their order.
#' @param adjust_cost,adjust_effect (`character` or `NULL`) Names of the baseline columns to adjust
#'   each outcome for. Numbers get a slope; factors and text are categories, so make a factor of a
#'   centre's number.
#' @param cluster (column or `NULL`) What was randomised, if not people: the practice, say. Each
#'   cluster lies within one arm.
#' @param imputation (column or `NULL`) The imputed set that each row belongs to.
#' @param draws (`numeric(1)`) The number of draws, over all imputed sets.
#' @param missing (`character(1)`) `"refuse"` missing outcomes and baseline values, or `"drop"` the
#'   people who have any from both regressions, and report how many in each arm. Blank text is
#'   missing too. A missing arm, cluster or set is always refused.
#' @return A row for each draw and arm: `draw`, `strategy` (the arm), `cost` and `effect`.
#'
#'   `summary(x, level = 0.95)` has a row for each arm: `strategy`, the `people` analysed, the
#'   estimates `cost` and `effect`, and their percentile limits `cost_lower`, `cost_upper`,
#'   `effect_lower` and `effect_upper`. `plot(x, max_draws = 1000)` shows the first draws and the
#'   estimates on the cost-effectiveness plane.
#' @examples
#' set.seed(1) # a simulated trial
#' patients <- data.frame(arm = gl(2, 100, labels = c("Usual care", "Exercise")))
#' treated <- patients$arm == "Exercise"
#' patients$baseline <- runif(200, 0.4, 0.8)
#' patients$qalys <- patients$baseline + 0.05 * treated + rnorm(200, 0, 0.1)
#' patients$cost <- rgamma(200, shape = 2, scale = 500) + 600 * treated
#'
#' trial <- bootstrap_trial(patients, effect = qalys, adjust_effect = "baseline")
#' trial
#' icer_table(trial)
#' pairwise_comparison(trial, comparator = "Usual care")
#' @examplesIf rlang::is_installed("ggplot2")
#' plot(trial, units = c("GBP", "QALY"))
#' @concept compare
#' @export
bootstrap_trial <- function(data, cost = "cost", effect = "effect", arm = "arm", adjust_cost = NULL,
                            adjust_effect = NULL, cluster = NULL, imputation = NULL, draws = 5000,
                            missing = c("refuse", "drop")) {
  if (!base::missing(data)) check_not_mids(data)
  data <- check_table(data)
  draws <- check_number(draws, min = 1, max = 1e7, whole = TRUE)
  missing <- check_choice(missing, c("refuse", "drop"))
  columns <- list(
    cost = enquo(cost), effect = enquo(effect), arm = enquo(arm), cluster = enquo(cluster),
    imputation = enquo(imputation)
  )
  adjust <- list(
    cost = baseline_names(data, adjust_cost, "adjust_cost"),
    effect = baseline_names(data, adjust_effect, "adjust_effect")
  )
  warn_of_unused_column(data, "cluster", function(x) anyDuplicated(x))
  warn_of_unused_column(data, "imputation", function(x) length(unique(x)) > 1)
  people <- trial_people(data, columns, adjust, missing)
  check_draw_count(draws, people)
  designs <- lapply(seq_along(people$sets), trial_design, people)
  if (any(people$dropped > 0)) ly_inform("{describe_dropped(people$arms, people$dropped)}")
  drawn <- draw_trial(designs, draws)

  estimate <- function(outcome) {
    precise_row_means(do.call(cbind, lapply(designs, function(set) set$estimate[[outcome]])))
  }
  arms <- length(people$arms)
  rows <- new_frame(list(
    draw = rep(seq_len(draws), each = arms),
    strategy = labels_at(people$arms, rep.int(seq_len(arms), draws)),
    cost = c(drawn$cost), effect = c(drawn$effect)
  ))
  new_result(
    rows, c("trial", "draws"), "Mean costs and effects in a trial",
    by = character(),
    means = new_frame(list(
      strategy = people$arms, people = diff(designs[[1]]$arm_start), cost = estimate("cost"),
      effect = estimate("effect")
    )),
    adjusted = lapply(adjust, describe_baselines, people), sets = length(designs),
    clusters = if (!is.null(people$cluster)) unit_counts(people), dropped = people$dropped,
    redrawn = drawn$redrawn, reduced = drawn$reduced
  )
}

check_not_mids <- function(data) {
  if (inherits(data, "mids")) {
    ly_abort(c(
      "{.arg data} must be a data frame, but is mice's set of imputations.",
      i = 'Give {.code mice::complete(data, "long")}, with {.code imputation = ".imp"}.'
    ))
  }
}

check_draw_count <- function(draws, people) {
  sets <- length(people$sets)
  if (draws < sets) {
    ly_abort("{.arg draws} must be at least the number of imputed sets, {sets}, but is {draws}.")
  }
  rows <- draws * length(people$arms)
  if (rows > 1e8) {
    ly_abort("{.arg draws} would give {format_number(rows)} rows, and the limit is 100 million.")
  }
}

# `cost` and `effect` with a row for each arm and a column for each draw, the number of resamples
# `redrawn`, and the number of draws `reduced` by a redundant column.
draw_trial <- function(designs, draws) {
  cost <- effect <- matrix(0, length(designs[[1]]$estimate$cost), draws)
  redrawn <- reduced <- 0
  culprits <- character()
  cli::cli_progress_bar("Resampling the trial", total = draws)
  for (set in seq_along(designs)) {
    design <- designs[[set]]
    places <- seq.int(set, draws, by = length(designs))
    done <- 0
    while (done < length(places)) {
      fits <- fit_trial(design, min(length(places) - done, resamples_at_once(design)))
      sound <- colSums(fits$confounded) == 0
      filled <- places[done + seq_len(sum(sound))]
      cost[, filled] <- fits$cost[, sound]
      effect[, filled] <- fits$effect[, sound]
      done <- done + sum(sound)
      redrawn <- redrawn + sum(!sound)
      reduced <- reduced + sum(colSums(fits$redundant)[sound] > 0)
      culprits <- union(culprits, unlist(faulty_baselines(design, fits$confounded)))
      if (redrawn > max(draws, 100)) report_unfitted(ly_abort, "Most resamples", culprits)
      cli::cli_progress_update(sum(sound))
    }
  }
  if (redrawn) {
    count <- paste(format_number(redrawn), "of", format_number(draws + redrawn), "resamples")
    report_unfitted(ly_warn, count, culprits, "They were replaced, so the spread may be wrong.")
  }
  list(cost = cost, effect = effect, redrawn = redrawn, reduced = reduced)
}

# Few enough to hold in the cache and to be interrupted, and enough to share among threads.
resamples_at_once <- function(design) {
  columns <- length(design$cost$source) + length(design$effect$source) + 2
  max(4, floor(2^18 / length(design$unit) / max(1, columns^2 / 1000)))
}

report_unfitted <- function(signal, count, culprits, consequence = NULL) {
  signal(c(
    "{count} could not be fitted: in them, {list_first(culprits)} cannot be told from the arm.",
    "!" = consequence,
    i = "Merge the rare levels or values, or adjust for fewer columns."
  ))
}
