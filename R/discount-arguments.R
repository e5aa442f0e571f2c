# Rules for the arguments that say how to discount; see argument_rules().

# A discount that may have a rate for each row. It comes back as as_discount() gives it.
discount_rule <- function(timing = quote(timing)) {
  call_rule(bquote(as_discount(.x, .(timing), TRUE, .name)), "rate", timing, all.vars(timing))
}

# Rules with one discount_rule() among them, for read_discounted(). `.times` names the arguments
# that, alone or added up, must not pass the end of a curve.
discounted_rules <- function(..., .times = NULL) {
  table <- argument_rules(..., .more = "near_end")
  discount <- which(vapply(table$rules, function(rule) identical(rule$recycled, "rate"), NA))
  c(table, list(discount = discount, times = match(.times, table$names)))
}

percentage_mend <- function(rates) {
  rate <- rates[which(abs(rates) >= 1)[1]]
  paste0("A rate is a fraction: for ", show_values(rate), "%, write ", show_values(rate / 100), ".")
}

bare_rate_rule <- numbers_rule(above = -1, below = 1, mend = percentage_mend)
