# From a `discount` and a `timing` argument to what C reads (ly_as_discount).

# Where in a year its weight is taken.
timing_offsets <- c(continuous = NA, start = 0, middle = 0.5, end = 1)

# A list with
#   rate    one rate, or with `per_row` any number, NA included; pass it to common_length()
#   end     the last time that the discount covers; see check_discount_reach()
#   timing  the checked timing
#   object  the discount object, for format()
# and the family in one of the three forms of src/core/discount/discount.h.
as_discount <- function(discount, timing = "continuous", per_row = FALSE, arg = "discount") {
  given <- !missing(discount) && !(missing(timing) && is.symbol(substitute(timing)))
  spec <- if (given) .Call(ly_known_discount, discount, timing, per_row, known_discounts$all)
  if (is.null(spec)) check_discount(discount, timing, per_row, arg) else spec
}

check_discount <- function(discount, timing, per_row, arg) {
  object <- as_discount_object(discount, arg, per_row)
  spec <- discount_spec(object, check_choice(timing, names(timing_offsets)))
  if (spec$timing == "start" && object$family == "power" && object$exponent < 1) {
    ly_warn(c(
      "The first year is worth infinitely much under this power with the timing {.val start}.",
      i = "Any other {.arg timing} keeps it finite."
    ))
  } else if (is.list(discount)) {
    remember_discount(spec)
  }
  spec
}

# src/discount_known.c reads the first six fields by position.
discount_spec <- function(object, timing) {
  spec <- list(
    rate = 0, effective = FALSE, end = Inf, offset = timing_offsets[[timing]], timing = timing,
    object = object
  )
  form <- discount_form(object)
  spec[names(form)] <- form
  spec
}

is_memoryless <- function(spec) {
  is.null(spec$pieces) && is.null(spec$law)
}

as_discount_object <- function(discount, arg, per_row) {
  check_supplied(discount, arg)
  object <- if (inherits(discount, "lifeyears_discount")) {
    rebuild_discount(discount, arg)
  } else if (is.atomic(discount) && !is.null(discount)) {
    rate <- check_by_rule(discount, arg, bare_rate_rule, allow_na = per_row)
    new_discount("constant", rate = rate)
  } else {
    ly_abort(c(
      "{.arg {arg}} must be a rate or a discount object, but is {describe_type(discount)}.",
      i = "Give a rate such as 0.035, or see {.code ?discount}."
    ))
  }
  if (!per_row && object$family %in% c("constant", "exponential") && length(object$rate) != 1) {
    ly_abort(c(
      "{.arg {arg}} must be one rate or one discount object, but has {length(object$rate)} rates.",
      i = "For a rate that changes with time, use {.fn discount_stepped}."
    ))
  }
  object
}

# An object is a list that anyone can edit, and C trusts it, so it passes its constructor again.
rebuild_discount <- function(discount, arg) {
  family <- if (is.list(discount)) discount[["family"]]
  constructor <- if (rlang::is_string(family)) {
    switch(family,
      constant = discount_constant,
      exponential = discount_exponential,
      hyperbolic = discount_hyperbolic,
      quasi_hyperbolic = discount_quasi_hyperbolic,
      stepped = discount_stepped,
      power = discount_power,
      curve = discount_curve
    )
  }
  if (is.null(constructor) || !identical(discount[["format"]], 1L)) {
    ly_abort(c(
      "{.arg {arg}} is damaged, or comes from a later version of lifeyears.",
      i = "Make it again: see {.code ?discount}."
    ))
  }
  fields <- lapply(names(formals(constructor)), function(name) discount[[name]])
  do.call(constructor, fields, quote = TRUE)
}

discount_form <- function(x) {
  pieces <- function(from, scale = 1, level = 0, rate = 0) {
    list(from = from, scale = scale, level = level, rate = rate)
  }
  # An exponent of 1 is no discounting, which the default rate of 0 already says.
  law <- function(shift, exponent) {
    if (shift < Inf && exponent != 1) list(law = list(shift = shift, exponent = exponent))
  }
  chained <- function(rate, from) c(0, -precise_cumsum(rate[-length(rate)] * diff(from)))
  switch(x$family,
    constant = list(rate = x$rate, effective = TRUE),
    exponential = list(rate = x$rate),
    hyperbolic = law(1 / abs(x$k), 1 - x$power),
    power = law(0, x$exponent),
    quasi_hyperbolic = list(
      pieces = pieces(c(0, 1), c(1, x$beta / (1 + x$rate)), rate = log1p(x$rate))
    ),
    stepped = list(
      pieces = pieces(x$from, level = chained(log1p(x$rate), x$from), rate = log1p(x$rate))
    ),
    curve = list(
      pieces = pieces(x$time[-length(x$time)], diff(x$utility) / diff(x$time)), end = max(x$time)
    )
  )
}

# Refuses times past the end of an empirical curve, but for rounding. `time` is evaluated only for a
# curve, so a sum such as `start + duration` costs the other families nothing.
check_discount_reach <- function(spec, time, arg) {
  end <- spec$end
  if (end < Inf && any(beyond <- time > end * (1 + 1e-12), na.rm = TRUE)) {
    abort_rows(
      arg, "goes beyond the discount curve, which ends at {show_values(end)}", which(beyond), time,
      "Extend the curve, or use a family that has no end."
    )
  }
}

# The same for the `untreated` and `treated` years in a list.
check_lives_reach <- function(spec, years) {
  check_discount_reach(spec, years$untreated, "untreated")
  check_discount_reach(spec, years$treated, "treated")
}

# What lets C answer as_discount() alone: the `rule` of a bare rate, a `blank` answer for each
# timing, and the answers for the objects that were `checked` last. An object must match one of
# those to the bit, so an edited one is checked again.
known_discounts <- new.env(parent = emptyenv())
known_discounts$all <- list(
  rule = bare_rate_rule,
  blank = lapply(names(timing_offsets), discount_spec, object = new_discount("constant", rate = 0)),
  checked = list()
)

# Keeps a copy that nothing else can change in place, and nothing that is large.
remember_discount <- function(spec, most = 64) {
  small <- length(spec$rate) == 1 && sum(lengths(spec$object)) <= 1e4
  if (small && is.null(attributes(spec$timing))) {
    checked <- c(list(rlang::duplicate(spec)), known_discounts$all$checked)
    known_discounts$all$checked <- checked[seq_len(min(length(checked), most))]
  }
}

# read_arguments() for discounted_rules(). Unless `near_end`, check_discount_reach() would pass.
read_discounted <- function(rules) {
  .Call(ly_read_discounted, rules, pos.to.env(-1L), known_discounts$all)
}
