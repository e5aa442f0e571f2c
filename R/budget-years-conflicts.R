# Saying why no plan over several years is feasible.

# Names required programmes and years that cannot go together, none of which can be spared.
abort_infeasible_years <- function(schedule, programmes, carry_over, time_limit) {
  deadline <- proc.time()[["elapsed"]] + time_limit
  conflict <- function(suspects, is_feasible) {
    unlist(conflicting_rules(schedule, as.list(suspects), list(), is_feasible))
  }
  required <- conflict(which(programmes$required), function(schedule, kept) {
    may_be_feasible(requiring(schedule, unlist(kept)), deadline)
  })
  limits <- conflict(seq_along(schedule$most), function(schedule, kept) {
    kept <- as.integer(unlist(kept))
    schedule$use <- schedule$use[kept, , drop = FALSE]
    schedule$most <- schedule$most[kept]
    may_be_feasible(requiring(schedule, required), deadline)
  })
  years <- schedule$year[limits]
  where <- paste0(
    if (carry_over) "up to " else "in ", if (length(years) > 1) "years " else "year ",
    list_first(years, identity, most = 10)
  )
  if (!length(required)) {
    ly_abort(c(
      paste0("No plan saves enough to keep within {.arg budgets} ", where, "."),
      i = "Raise the budgets that are below 0."
    ), years = years)
  }
  fault <- if (length(required) == 1) "no year can pay for" else "cannot all be paid for"
  abort_rows(
    "required", paste("holds {list_first(programmes$name[required], show_keys)}, which", fault),
    which(programmes$of_row %in% required),
    mend = "Money runs short {where}. Raise {.arg budgets}, allow other starts, or require less."
  )
}

# FALSE only if proved, so that a conflict which is named is a true one.
may_be_feasible <- function(schedule, deadline) {
  schedule$effect[] <- 0
  found <- search_schedule(schedule, NULL, deadline)
  !is.null(found$plan) || !found$proved
}
