# Rules for the arguments that say how to discount; see argument_rules().

# A discount that may have a rate for each row. It comes back as as_discount() gives it.
discount_rule <- function(timing = quote(timing)) {
  call_rule(bquote(as_discount(.x, .(timing), TRUE, .name)), recycled = "rate")
}

percentage_mend <- function(rates) {
  rate <- rates[which(abs(rates) >= 1)[1]]
  paste0("A rate is a fraction: for ", show_values(rate), "%, write ", show_values(rate / 100), ".")
}

bare_rate_rule <- numbers_rule(above = -1, below = 1, mend = percentage_mend)
