# How switching values print and plot.

# The rows, closest to the edge first. `cost_change` and `effect_change` are the changes that turn
# a row's decision, as shares of its present amounts.
switching_margins <- function(x) {
  details <- result_details(x)
  plane <- details$plane
  change <- function(to, from) ifelse(to == from, 0, (to - from) / abs(from))
  rows <- new_frame(list(
    name = programme_names(plane$names, seq_len(nrow(x))), funded = x$share == 1,
    required = (details$required %||% integer(nrow(x))) == 1, loss = x$loss,
    cost = plane$cost, switch_cost = x$switch_cost, cost_change = change(x$switch_cost, plane$cost),
    effect = plane$effect, switch_effect = x$switch_effect,
    effect_change = change(x$switch_effect, plane$effect)
  ))
  distance <- pmin(abs(rows$cost_change), abs(rows$effect_change), na.rm = TRUE)
  take_rows(rows, order(replace(distance, rows$required, Inf), rows$loss))
}

#' @export
print_result.lifeyears_switching <- function(x, n) {
  details <- result_details(x)
  rows <- switching_margins(x)
  say(details$title, ": ", format_number(sum(x$share)), " of ", format_number(nrow(x)), " funded")
  say(describe_allocation(details$summary))
  say_discounting(x)
  unproved <- rows$name[is.na(rows$switch_cost)]
  if (length(unproved)) {
    listed <- list_first(unproved, identity, separator = "; ")
    say("Not proved (", format_number(length(unproved)), "): ", listed, exdent = 2)
  }
  cat("\n")
  say("The closest decisions come first. Each changes one amount, with the rest as they are.")
  shown <- seq_len(min(n, nrow(rows)))
  for (i in shown) say("* ", describe_switch(take_rows(rows, i)), exdent = 2)
  say_hidden_rows(nrow(rows) - length(shown))
}

describe_switch <- function(row) {
  status <- if (row$required) "required" else if (row$funded) "funded" else "not funded"
  sentences <- if (is.na(row$loss)) {
    "Its values are not proved."
  } else if (row$switch_effect == -Inf) {
    describe_fixed_row(row)
  } else if (row$switch_effect == Inf && row$switch_cost %in% -Inf) {
    "No change in its cost or its effect alone would fund it."
  } else if (row$loss > 0 && sign(row$switch_effect - row$effect) == 2 * row$funded - 1) {
    paste0(
      "Reversing this gains an effect of ", format_number(row$loss),
      ", which is within the gap to which the plan is proved."
    )
  } else {
    c(describe_turns(row), describe_reversal(row))
  }
  paste(c(paste0(row$name, ": ", status, "."), sentences), collapse = " ")
}

describe_fixed_row <- function(row) {
  c(
    if (!row$required) "No plan fits without its saving.",
    if (row$switch_cost == Inf) {
      "It fits at any cost."
    } else {
      paste0("It fits at ", describe_limit("a cost", row$switch_cost, row$cost, -1), ".")
    }
  )
}

describe_turns <- function(row) {
  limits <- c(
    if (is.finite(row$switch_cost)) describe_limit("a cost", row$switch_cost, row$cost, -1),
    if (row$switch_cost %in% Inf) "any cost",
    if (is.finite(row$switch_effect)) describe_limit("an effect", row$switch_effect, row$effect, 1)
  )
  opening <- if (row$funded) "It stays in a best plan at " else "It enters a best plan at "
  c(
    if (length(limits)) paste0(opening, paste(limits, collapse = ", or at "), "."),
    if (row$switch_cost %in% -Inf) "No cut in its cost is enough.",
    if (is.na(row$switch_cost)) "Its switching cost is not proved."
  )
}

describe_reversal <- function(row) {
  if (row$loss == Inf) {
    return("As it is, it fits in no plan.")
  }
  lost <- if (row$loss == 0) "nothing" else paste("an effect of", format_number(row$loss))
  paste0(if (row$funded) "Dropping it" else "Funding it as it is", " loses ", lost, ".")
}

# "a cost of 450 or less (now 500)". `side` is -1 if amounts below the limit are funded, and 1 if
# those above it. A limit is rounded to that side, so that the printed amount is itself funded, and
# has the digits to tell it from the present amount.
describe_limit <- function(amount, limit, now, side) {
  place <- function(x) floor(log10(abs(x)))
  digits <- 4
  if (limit != 0) {
    telling <- if (limit != now) place(limit) - place(limit - now) + 2
    digits <- min(max(digits, place(limit) + 1, telling), 15)
    shown <- signif(limit, digits)
    is_past <- side * (limit - shown) > 1e-14 * abs(limit)
    limit <- shown + is_past * side * 10^(place(limit) - digits + 1)
  }
  paste0(
    amount, " of ", format_number(limit, digits), if (side < 0) " or less" else " or more",
    " (now ", format_number(now, digits), ")"
  )
}

#' @export
plot_result.lifeyears_switching <- function(x, units = NULL, ...) {
  rows <- switching_margins(x)
  changes <- switching_changes(rows)
  budget <- format_number(result_details(x)$summary$budget, 6)
  marks <- if (nrow(rows) <= 40) change_bars(changes, rows) else change_points(changes, rows)
  new_plot(changes, ggplot2::aes(.data$position, .data$rank)) +
    marks +
    ggplot2::geom_vline(xintercept = 0) +
    ggplot2::facet_grid(. ~ amount, switch = "x", drop = FALSE) +
    change_axis(changes$position) +
    ggplot2::scale_colour_manual(
      NULL, values = funding_colours(), limits = force, aesthetics = c("colour", "fill")
    ) +
    ggplot2::labs(
      title = "The change that would turn each decision",
      subtitle = paste0(
        "Budget: ", budget, unit_titles(units)$cost, ". Closest first, on a compressed scale."
      )
    ) +
    ggplot2::theme(strip.placement = "outside", panel.spacing.x = ggplot2::unit(1.5, "lines"))
}

# A row for each programme's cost, and one for its effect. A change that is no finite share has a
# `note` in place of a position.
switching_changes <- function(rows) {
  share <- c(rows$cost_change, rows$effect_change)
  limit <- c(rows$switch_cost, rows$switch_effect)
  note <- ifelse(is.na(limit), "not proved", "never turns")
  from_zero <- is.finite(limit) & !is.finite(share)
  note[from_zero] <- paste("turns at", format_number(limit[from_zero]))
  note[rep(rows$required, 2)] <- "required"
  is_drawn <- is.finite(share) & !rows$required
  new_frame(list(
    rank = rep(seq_len(nrow(rows)), 2), status = rep(funding_status(rows$funded), 2),
    amount = factor(rep(c("Change in cost", "Change in effect"), each = nrow(rows))),
    position = ifelse(is_drawn, change_position(share), NA_real_),
    note = replace(note, is_drawn, NA)
  ))
}

# Even near 0 and logarithmic beyond a few per cent, since one table has both 2% and 20,000%.
change_position <- function(share) asinh(share / 0.05)

# Ticks go in order of worth, and each is kept if its label has room beside the earlier ones.
change_axis <- function(positions) {
  limits <- range(positions, change_position(c(-1, 1)), na.rm = TRUE)
  shares <- c(0, outer(c(-1, 1), 10^c(0, -1, 1:4)))
  ticks <- change_position(shares)
  kept <- 1
  for (k in which(ticks >= limits[1] & ticks <= limits[2])) {
    room <- diff(limits) * if (abs(shares[k]) > 1) 0.25 else 0.16
    if (all(abs(ticks[k] - ticks[kept]) > room)) kept <- c(kept, k)
  }
  ggplot2::scale_x_continuous(
    NULL,
    breaks = ticks[kept], limits = limits, expand = ggplot2::expansion(0.1),
    labels = paste0(ifelse(shares[kept] > 0, "+", ""), format_number(100 * shares[kept]), "%")
  )
}

change_bars <- function(changes, rows) {
  is_drawn <- is.na(changes$note)
  drawn <- take_rows(changes, which(is_drawn))
  list(
    ggplot2::geom_segment(
      ggplot2::aes(xend = 0, yend = .data$rank, colour = .data$status), drawn, linewidth = 1
    ),
    ggplot2::geom_point(ggplot2::aes(colour = .data$status), drawn, size = 2.5),
    ggplot2::geom_text(
      ggplot2::aes(0, label = paste0(" ", .data$note), colour = .data$status),
      take_rows(changes, which(!is_drawn)), hjust = 0, size = 3, show.legend = FALSE
    ),
    ggplot2::scale_y_reverse(
      NULL, breaks = seq_len(nrow(rows)), labels = shorten(rows$name, 35),
      expand = ggplot2::expansion(add = 0.6)
    )
  )
}

change_points <- function(changes, rows) {
  is_drawn <- is.na(changes$note)
  counts <- table(sub("turns at.*", "from 0", changes$note))
  left_out <- toString(paste0(names(counts), " (", counts, ")"))
  caption <- c(
    paste0(c("Closest: ", "Second: ", "Third: "), shorten(rows$name[1:3], 70)),
    if (length(counts)) paste("Changes not drawn:", left_out)
  )
  list(
    ggplot2::geom_point(
      ggplot2::aes(colour = .data$status), take_rows(changes, which(is_drawn)), size = 1.2
    ),
    ggplot2::scale_y_reverse("Programmes", limits = c(nrow(rows), 1), labels = format_number),
    ggplot2::labs(caption = paste(caption, collapse = "\n")),
    ggplot2::theme(plot.caption = ggplot2::element_text(hjust = 0))
  )
}
