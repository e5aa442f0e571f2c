# The people of a trial: who is analysed, in which arm, cluster and imputed set.

# `columns` holds the quosures of the five column arguments, and `adjust` the two sets of names.
# The answer has, for every row of the table, `cost`, `effect`, `baselines` (a list by name) and
# the numbers of its `arm` and `cluster`; and also
#   arms     the arms' labels, sorted
#   adjust   the baselines' names for each outcome, as the table spells them
#   sets     the rows to analyse, for each imputed set, named by its label
#   dropped  the number of people left out of each arm
trial_people <- function(data, columns, adjust, missing) {
  outcome <- function(arg) trial_numbers(column_values(data, columns[[arg]], arg), arg)
  labels <- function(arg) {
    blank_as_missing(column_values(data, columns[[arg]], arg, optional = arg != "arm"))
  }
  people <- list(cost = outcome("cost"), effect = outcome("effect"), adjust = adjust)
  used <- unique(unlist(adjust, use.names = FALSE))
  people$baselines <- Map(as_baseline, data[used], used, nrow(data))
  check_not_outcome(people)
  gaps <- lapply(c(people[c("cost", "effect")], people$baselines), is.na)
  incomplete <- Reduce(`|`, gaps)

  sets <- imputed_sets(data, labels("imputation"), column_label(columns$imputation), incomplete)
  rows <- sort(unlist(sets, use.names = FALSE))
  arm <- number_labelled_rows(labels("arm"), rows, "arm")
  people[c("arm", "arms")] <- arm[c("number", "labels")]
  cluster <- number_labelled_rows(labels("cluster"), rows, "cluster")
  if (!is.null(cluster)) check_clusters_nested(cluster, people$arm, rows)
  people$cluster <- cluster$number

  check_same_people(sets, people, data[[".id"]])
  people$dropped <- tabulate(people$arm[sets[[1]][incomplete[sets[[1]]]]], length(people$arms))
  if (any(incomplete[rows])) {
    if (missing == "refuse") abort_gaps(gaps, rows)
    sets <- lapply(sets, function(set) set[!incomplete[set]])
    check_same_people(sets, people, data[[".id"]], after_dropping = TRUE)
  }
  people$sets <- sets
  check_arm_sizes(people)
  if (is.null(cluster)) warn_of_repeated_people(data, people)
  people
}

trial_numbers <- function(values, arg) {
  check_numbers(values, arg, min = -largest_draw_value, max = largest_draw_value)
}

# read.csv() leaves an empty cell of text as "".
blank_as_missing <- function(labels) {
  if (is.character(labels) || is.factor(labels)) {
    distinct <- unique(labels)
    labels[labels %in% distinct[grepl("^\\s*$", distinct, useBytes = TRUE)]] <- NA
  }
  labels
}

baseline_names <- function(data, names, arg) {
  # The column arguments beside these take bare names, so that is the likely slip.
  names <- with_user_code(
    names, arg, 'Give column names in quotes, as in {.code {arg} = c("age", "sex")}.'
  )
  if (!is.null(names) && (!is.character(names) || anyNA(names))) {
    ly_abort("{.arg {arg}} must be column names in quotes, but is {describe_type(names)}.")
  }
  names(data)[unique(vapply(names, function(name) find_column(data, name, arg), 1L))]
}

# Doubles, or labels of categories.
as_baseline <- function(values, name, rows) {
  check_column_shape(values, rows, name)
  dim(values) <- NULL
  if (is.character(values)) check_not_numbers_as_text(blank_as_missing(values), name)
  if (is.character(values) || is.factor(values)) {
    return(blank_as_missing(values))
  }
  trial_numbers(if (is.logical(values)) as.double(values) else values, name)
}

# One stray word turns a column of measurements into text, which would get a level for each value.
check_not_numbers_as_text <- function(text, name) {
  distinct <- unique(text[!is.na(text)])
  is_number <- grepl("^ *[-+]?[0-9]*[.,]?[0-9]+ *$", distinct, useBytes = TRUE)
  are_codes <- all(grepl("^[0-9]+$", distinct, useBytes = TRUE))
  if (sum(is_number) > length(distinct) / 2 && !are_codes) {
    words <- distinct[!is_number]
    ly_abort(c(
      "The baseline column {show_values(name)} is text, but holds mostly numbers.",
      x = if (length(words)) "It also holds {list_first(words)}.",
      i = "Convert it with {.fn as.numeric}, or with {.fn factor} if these are categories."
    ))
  }
}

check_not_outcome <- function(people) {
  for (outcome in names(people$adjust)) {
    for (name in people$adjust[[outcome]]) {
      if (identical(people$baselines[[name]], as.vector(people[[outcome]]))) {
        ly_abort(c(
          "{.arg adjust_{outcome}} names {show_values(name)}, which is the {outcome} itself.",
          i = "Adjust only for what was measured before treatment."
        ))
      }
    }
  }
}

# The sorted `labels` of `rows`, and each row's `number` among them; other rows get NA.
number_labelled_rows <- function(labels, rows, arg) {
  if (is.null(labels)) {
    return(NULL)
  }
  lacking <- rows[is_blank(labels[rows])]
  if (length(lacking)) {
    abort_rows(arg, "must not be missing", lacking, mend = "Give every row a value.")
  }
  groups <- group_by_keys(new_frame(rlang::set_names(list(labels_at(labels, rows)), arg)))
  number <- rep(NA_integer_, length(labels))
  number[rows] <- group_ids(groups)
  list(number = number, labels = groups$keys[[1]])
}

imputed_sets <- function(data, labels, name, incomplete) {
  rows <- seq_len(nrow(data))
  if (is.null(labels)) {
    if (length(unique(data[[".imp"]])) > 1) {
      ly_abort(c(
        "{.arg data} has several imputed sets in {.val .imp}, so each person would count again.",
        i = 'Give {.code imputation = ".imp"}, or keep the rows of one set.'
      ))
    }
    return(list(rows))
  }
  set <- number_labelled_rows(labels, rows, "imputation")
  sets <- stats::setNames(split(rows, set$number), key_labels(set$labels))
  if (length(sets) == 1 || !"0" %in% names(sets)) {
    return(sets)
  }
  # mice numbers the original data 0, as Stata does, but other programs count their sets from 0.
  if (name == ".imp" || identical(labels, data[[".imp"]]) || any(incomplete[sets[["0"]]])) {
    ly_inform("Set 0 of {.arg imputation} is the data before imputation, and is left out.")
    return(sets[names(sets) != "0"])
  }
  ly_inform("Set 0 of {.arg imputation} has no missing values, so it counts as an imputed set.")
  sets
}

check_clusters_nested <- function(cluster, arm, rows) {
  pairs <- rows[!duplicated(dense_ranks(list(cluster$number[rows], arm[rows])))]
  spanning <- sort(unique(cluster$number[pairs][duplicated(cluster$number[pairs])]))
  if (length(spanning)) {
    ly_abort(c(
      "Each {.arg cluster} must lie within one arm, since clusters are resampled by arm.",
      x = "More than one arm has {list_first(cluster$labels[spanning], show_keys)}.",
      i = "If each arm numbers its own clusters, join the two columns, as in
           {.code cluster = paste(arm, site)}.",
      i = "If people were randomised within centres, leave out {.arg cluster}, and name the centre,
           as a factor, in {.arg adjust_cost} and {.arg adjust_effect}."
    ), arg = "cluster", rows = which(cluster$number %in% spanning))
  }
}

# As far as the table tells people apart: by arm, by cluster and by mice's `.id`.
check_same_people <- function(sets, people, id, after_dropping = FALSE) {
  if (length(sets) == 1) {
    return(invisible())
  }
  marks <- list(arm = people$arm, cluster = people$cluster, .id = if (is.atomic(id)) id)
  marks <- Filter(Negate(is.null), marks)
  kind <- dense_ranks(marks)
  counts <- lapply(sets, function(set) tabulate(kind[set], max(kind)))
  other <- Position(function(count) !identical(count, counts[[1]]), counts)
  if (is.na(other)) {
    return(invisible())
  }
  pair <- sets[c(1, other)]
  differing <- intersect(which((counts[[1]] != counts[[other]])[kind]), unlist(pair))
  ly_abort(c(
    "Every set of {.arg imputation} must hold the same people.",
    x = "Sets {names(pair)}, with {lengths(pair)} people, differ by
         {paste(names(marks), collapse = ' or ')}. {describe_rows(differing)}.",
    i = if (after_dropping) "They differ only once missing values are dropped.",
    i = "Give each person one complete row in every set, or remove that person from them all."
  ), arg = "imputation", rows = differing)
}

# A row for each visit, or imputed sets stacked without their numbers, would pass for a larger
# trial. Arms may number their own people, so an id may come once in each.
warn_of_repeated_people <- function(data, people) {
  rows <- people$sets[[1]]
  for (k in which(tolower(names(data)) %in% c("id", ".id"))) {
    id <- .subset2(data, k)
    if (!typeof(id) %in% c("integer", "double", "character") || !is.null(dim(id))) next
    known <- rows[!is.na(blank_as_missing(id)[rows])]
    repeated <- known[duplicated(dense_ranks(list(people$arm[known], id[known])))]
    if (length(repeated)) {
      return(ly_warn(c(
        "The column {show_values(names(data)[k])} repeats within an arm, but each row counts as
         another person, so the intervals may be too narrow.",
        x = "{describe_rows(repeated)}.",
        i = "Give one row for each person, or name stacked sets in {.arg imputation}. If these are
             different people, leave that column out."
      ), rows = repeated))
    }
  }
}

abort_gaps <- function(gaps, rows) {
  lacking <- lapply(gaps, function(gap) rows[gap[rows]])
  first <- which(lengths(lacking) > 0)[1]
  abort_rows(
    names(gaps)[first], "must not be missing", lacking[[first]],
    mend = paste(
      "Impute what is missing and name the sets in {.arg imputation}, or give",
      '{.code missing = "drop"} to analyse only the people with complete data.'
    )
  )
}

unit_word <- function(clusters) {
  if (is.null(clusters)) "people" else "clusters"
}

# How many people, or clusters, each arm has to resample.
unit_counts <- function(people) {
  rows <- people$sets[[1]]
  if (!is.null(people$cluster)) rows <- rows[!duplicated(people$cluster[rows])]
  tabulate(people$arm[rows], length(people$arms))
}

# One unit is the same in every resample, which would pass for certainty.
check_arm_sizes <- function(people) {
  counts <- unit_counts(people)
  short <- which(counts < 2)
  if (length(short)) {
    ly_abort(c(
      "Each {.arg arm} needs at least 2 {unit_word(people$cluster)} with complete data, to show how
       they vary.",
      x = "Arm {list_first(paste(show_keys(people$arms), 'has', counts)[short], identity)}.",
      i = "Correct the arm's label if it is misspelt, or remove its rows."
    ), arg = "arm", rows = which(people$arm %in% short))
  }
}
