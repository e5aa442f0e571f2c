# A value of a life year that was scaled to a VSL holds only at the discount of that scaling.

# A profile carries its discount. Plain numbers must stay plain, so the last ones are remembered
# here, each by its largest value.
calibrations <- new.env(parent = emptyenv())

remember_calibration <- function(values, discount, most = 64) {
  key <- calibration_key(values)
  # Anyone might type a round number, so it says nothing of where it came from.
  if (signif(key, 10) != key) {
    calibrations$keys <- utils::head(c(key, calibrations$keys), most)
    calibrations$discounts <- utils::head(c(list(discount), calibrations$discounts), most)
  }
  values
}

calibration_key <- function(values) max(values, -Inf, na.rm = TRUE)

# `weight` is from resolve_age_weight(), and `spec` from as_discount().
check_calibration <- function(weight, spec) {
  calibrated <- weight$calibrated
  if (!is.null(weight$rows) && !is.null(calibrations$keys)) {
    calibrated <- calibrations$discounts[[match(calibration_key(weight$rows), calibrations$keys)]]
  }
  if (!is.null(calibrated) && !is_same_discount(as_discount(calibrated), spec)) {
    ly_warn(class = "lifeyears_calibration", c(
      "{.arg value} was scaled to a VSL at one {.arg discount}, and is used here at another.",
      i = "Scaled at: {format(calibrated)}. Used at: {format(spec$object)}.",
      i = "To keep the official VSL, give the same {.arg discount} here and in {.fn scale_to_vsl}."
    ))
  }
}

# A constant rate is the same however it is compounded.
is_same_discount <- function(a, b) {
  if (!is_memoryless(a) || !is_memoryless(b)) {
    return(identical(discount_form(a$object), discount_form(b$object)))
  }
  force_of <- function(spec) if (spec$effective) log1p(spec$rate) else spec$rate
  all(abs(force_of(a) - force_of(b)) < 1e-9, na.rm = TRUE)
}
