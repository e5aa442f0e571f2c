#' Weigh programmes by who gains
#'
#' Distributional cost-effectiveness analysis: what each programme, on its own, does to total health
#' and to equally distributed equivalent health ([ede()]), net of what its cost displaces.
#'
#' A programme's whole cost displaces `cost / threshold` of health, of which each group loses its
#' `burden`, whichever rows the cost stands in. Under Atkinson's index a programme that would leave
#' a group no health is an error.
#'
#' Changes are worked out directly, not as differences of large numbers, so they keep their digits
#' at any aversion and for gains as small as 1e-12 of health.
#'
#' @param data (`data.frame`) A row for each programme and group, such as a result of
#'   [health_impact()] with `by`, and costs. A group with no row gains nothing from that programme.
#' @param groups (`data.frame`) A row for each group of the whole population, with the columns:
#'   * `group`: its name. The column may instead be called as it is in `data`.
#'   * `people`: how many it has.
#'   * `health`: health a head before any programme, in the units of `gain`.
#'   * `burden`, optionally: its share of the opportunity cost. The shares must sum to 1. By default
#'     they are the shares of the people.
#' @param aversion (`numeric`) Aversions to inequality: finite, at least 0 and not repeated.
#' @param threshold (`numeric(1)`) The cost that displaces one unit of health elsewhere. At `Inf`,
#'   costs displace nothing.
#' @inheritParams ede
#' @param gain,cost (column of numbers) Each row's total gain and total cost, not those a head. A
#'   programme costs the sum of its rows.
#' @param programme,group (column) Each row's programme and group.
#' @return A [result][lifeyears_result] with a row for each `programme`, sorted, and each
#'   `aversion`, in the order given:
#'   * `net_health`: the gains less the health displaced.
#'   * `net_ede`: the people times the change in equally distributed equivalent health.
#'   * `equity`: `net_ede` less `net_health`; positive if inequality costs less than before.
#'
#'   `summary()` says which `programme` has the greatest `net_ede` `from` one aversion `to` the
#'   next, between the least and the greatest that you gave. The changes are solved for, so a
#'   programme that is best only between two of your aversions is found too. Of programmes that tie
#'   throughout, it names the first. The best may still be worse than doing nothing.
#'
#'   `plot()` draws the equity impact plane, with a line through each programme's aversions.
#'   `units = c("GBP", "QALY")` names the units.
#' @seealso [allocate_equity()] to choose several programmes within a budget; `vignette("equity")`.
#' @examples
#' # Invented groups and programmes
#' groups <- data.frame(group = c("poorer", "richer"), people = 1e6, health = c(63, 75))
#' programmes <- data.frame(
#'   programme = rep(c("Universal", "Targeted"), each = 2), group = c("poorer", "richer"),
#'   gain = c(400, 700, 750, 50), cost = c(2e6, 2e6, 4e6, 1e6)
#' )
#' impact <- equity_impact(programmes, groups, c(0, 5, 10.95), threshold = 15000)
#' impact
#' summary(impact)
#' @concept health
#' @export
equity_impact <- function(data, groups, aversion, threshold = Inf, index = c("atkinson", "kolm"),
                          gain = "gain", cost = "cost", programme = "programme", group = "group") {
  data <- check_table(data)
  index <- check_choice(index, inequality_indices)
  aversion <- check_aversions(aversion)
  if (anyDuplicated(aversion)) {
    abort_rows(
      "aversion", "must not repeat", which(duplicated(aversion)), aversion, "Give each value once."
    )
  }
  threshold <- check_number(threshold, above = 0, allow_infinite = TRUE)
  tables <- read_equity_tables(data, groups, index, list(
    gain = enquo(gain), cost = enquo(cost), programme = enquo(programme), group = enquo(group)
  ))
  population <- tables$population
  net <- tables$gain - outer(population$burden, tables$cost / threshold)
  check_finite_equity(net / population$people)
  check_health_kept(net, tables)
  impacts <- .Call(ly_equity_impacts, population, net, aversion)
  check_finite_equity(unlist(impacts, use.names = FALSE))
  rows <- keyed_frame(
    tables$programmes, aversion = rep(aversion, ncol(net)), !!!impacts, each = length(aversion)
  )
  best <- best_by_aversion(population, net, range(aversion))
  new_result(
    rows, "equity_impact", paste("Equity impact by", index_names[[index]]), threshold = threshold,
    summary = with_columns(take_rows(tables$programmes$keys, best$leader), !!!best[c("from", "to")])
  )
}

check_health_kept <- function(net, tables) {
  lost <- which(!.Call(ly_health_kept, tables$population, net))
  if (length(lost)) {
    at <- arrayInd(lost, dim(net))
    abort_rows(
      "gain", paste(
        "less the opportunity cost of {show_keys(tables$programmes$keys$programme[at[1, 2]])}",
        "leaves the group {show_keys(tables$population$name[at[1, 1]])} no health"
      ),
      which(group_ids(tables$programmes) %in% at[, 2]),
      mend = paste(
        "Atkinson's index needs positive health. Check the units of {.arg gain}, {.arg threshold}",
        "and {.arg groups}, or use {.code index = \"kolm\"}."
      )
    )
  }
}

# Follows the lead from the start of `range`: it passes to whichever programme overtakes first.
best_by_aversion <- function(population, net, range) {
  leader <- 1L
  from <- range[1]
  tried <- leader
  repeat {
    last <- length(leader)
    overtakes <- .Call(ly_overtakings, population, net, leader[last], c(from[last], range[2]))
    # Rounding must not pass the lead round in a circle at one aversion.
    overtakes[tried[overtakes[tried] == from[last]]] <- Inf
    at <- min(overtakes)
    if (at == Inf) {
      return(list(leader = leader, from = from, to = c(from[-1], range[2])))
    }
    first <- which(overtakes == at)
    there <- .Call(ly_equity_impacts, population, net[, first, drop = FALSE], at)$net_ede
    rival <- first[which.max(there >= max(there) - 1e-12 * abs(max(there)))]
    moves_on <- at - from[last] > 1e-12 * at
    tried <- c(if (!moves_on) tried, rival)
    leader[last + moves_on] <- rival
    if (moves_on) from[last + 1] <- at
  }
}
