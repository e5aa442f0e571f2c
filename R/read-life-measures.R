# Which columns of a life table are which, from their numbers.
#
# Survivors fall from a round number, and a life expectancy plus its age never falls. Each of the
# two implies the risks of dying, so a column that gives the same risks, as qx or as mx and on some
# scale, is that measure. Labels decide only what the numbers leave open. All of this looks at one
# table, sorted by `age`; the others are held to it when they are built.

life_measures <- c("qx", "px", "mx", "lx", "deaths", "population", "ex")
rate_scales <- c(1, 100, 1000, 1e4, 1e5)

# Risks over each interval but the last, from a column read as `kind`.
implied_risks <- function(x, kind, age) {
  width <- diff(age)
  now <- x[-length(x)]
  switch(kind,
    qx = now,
    px = 1 - now,
    deaths = ,
    mx = ifelse(width == 1, now / (1 + now / 2), -expm1(-width * now)),
    lx = 1 - x[-1] / now,
    ex = 1 - (now - width / 2) / (x[-1] + width / 2)
  )
}

# The risks at the oldest ages, as a multiple of a middling human population's. Real populations
# lie between a quarter and a few times. NA if the table ends before 50.
against_human <- function(risks, age) {
  width <- diff(age)
  middle <- age[-1] - width / 2
  usual <- -expm1(-width * 5e-5 * exp(0.085 * middle))
  old <- which(is.finite(risks) & middle > 50 & middle < 100)
  old <- old[middle[old] > max(middle[old], 0) - 15]
  if (length(old) > 1) sum(risks[old]) / sum(usual[old]) else NA
}

looks_human <- function(risks, age, most = 5) {
  times <- against_human(risks, age)
  isTRUE(times > 0.2 && times < most)
}

# "lx", "ex", "rate" or "other".
column_shape <- function(x, age) {
  age <- age[is.finite(x)]
  x <- x[is.finite(x)]
  if (length(x) < 3 || any(x < 0)) {
    return("other")
  }
  shapes <- list(lx = looks_like_survivors, ex = looks_like_expectancy, rate = looks_like_rate)
  c(names(Filter(function(fits) isTRUE(fits(x, age)), shapes)), "other")[1]
}

# Chances of surviving a year may start from 1 too, but fall far more slowly.
looks_like_survivors <- function(x, age) {
  x[1] %in% 10^(0:7) && mean(diff(x) <= 0) > 0.95 && x[length(x)] < x[1] &&
    !isTRUE(against_human(implied_risks(x, "lx", age), age) < 0.25)
}

# The years that those who die live within an interval, ax, are level; a rate rises.
looks_like_expectancy <- function(x, age) {
  middle <- stats::median(x)
  falls <- middle > 1 && x[1] > 1.1 * middle && mean(diff(x) <= 0) > 0.7
  falls && mean(diff(age + x) > -0.11) > 0.95 && max(age + x) < 160 &&
    looks_human(implied_risks(x, "ex", age), age, most = if (max(x) > 20) 12 else 5)
}

# Years lived are the falls of years left, but unlike deaths they never rise among adults.
looks_like_deaths <- function(x, age) {
  sum(diff(x[age >= 10]) > 0, na.rm = TRUE) > 2
}

# Rising to the end of adult life, though a small population's rates jump about.
looks_like_rate <- function(x, age) {
  adult <- x[age >= min(30, stats::median(age))]
  any(adult != adult[1]) && stats::cor(rank(adult), seq_along(adult)) > 0.8 &&
    which.max(adult) > 0.7 * length(adult)
}

# How far two sets of risks are apart, where 1 is the most that rounding and method explain. They
# are compared at the older ages, where qx and mx differ most.
risk_misfit <- function(risks, reference, age) {
  usable <- which(is.finite(risks) & reference > 0 & reference < 0.45)
  if (length(usable) < 4) {
    return(Inf)
  }
  usable <- utils::tail(usable[order(reference[usable])], max(4, length(usable) / 3))
  stats::median(abs(risks / reference - 1)[usable]) / if (max(diff(age)) > 1) 0.04 else 0.007
}

# The same for risks against life expectancies, which may count only whole years.
expectancy_misfit <- function(risks, ex, age) {
  n <- max(0, which(is.finite(ex) & c(TRUE, cumsum(!is.finite(risks) | risks >= 1) == 0)))
  if (n < 5) {
    return(Inf)
  }
  alive <- cumprod(c(1, 1 - risks[seq_len(n - 1)]))
  # In a wide interval, survivors fall somewhere between a straight line and a steady rate.
  width <- diff(age[1:n])
  bend <- ifelse(width > 1, (sqrt(alive[-1]) - sqrt(alive[-n]))^2 / 3, 0)
  lived <- width * (alive[-1] + alive[-n] - bend) / 2
  gap <- function(part) {
    ours <- rev(cumsum(rev(c(lived, alive[n] * (ex[n] + part))))) / alive
    mean(abs(ours - part - ex[1:n])[alive > 0.01], na.rm = TRUE)
  }
  min(gap(0), gap(0.5), Inf, na.rm = TRUE) /
    (printed_unit(ex) / 2 + if (max(diff(age)) > 1) 0.3 else 0.05)
}

# The misfit of `risks` to each of some `columns`, read as "lx" or "ex".
misfits <- function(risks, columns, kind, age) {
  vapply(columns, function(x) {
    if (kind == "ex") {
      return(expectancy_misfit(risks, x, age))
    }
    risk_misfit(risks, implied_risks(x, "lx", age), age)
  }, 1)
}

# The last decimal place that the numbers show.
printed_unit <- function(x) {
  x <- x[is.finite(x)]
  shows <- function(unit) all(abs(x / unit - round(x / unit)) < 1e-6)
  Find(shows, 10^-(0:6)) %||% 0
}

# Whether one column is the other's mx, rather than a second population's like measure.
are_qx_and_mx <- function(a, b, age) {
  fit <- function(q, m, per, kind) {
    risk_misfit(implied_risks(m / per, kind, age), implied_risks(q / per, "qx", age), age)
  }
  ties <- function(per) fit(a, b, per, "mx") <= 0.5 && fit(a, b, per, "qx") > 1
  Find(ties, rate_scales)
}

# `values` is a list of columns, and `said` has a row for each: its label's `measure`, `count` and
# `per`, and the label as `text`. The result has a row for each measure found: its `kind`, `column`
# (a position in `values`) and `per`, and whether another column is `tied` to it.
find_measures <- function(values, said, shape, age) {
  lx <- find_survivors(values, said, shape, age)
  is_ex <- said$measure %in% "ex"
  expectancies <- setdiff(which(is_ex | shape == "ex" & is.na(said$measure)), lx)
  rates <- setdiff(which(said$measure %in% c("qx", "mx") | shape == "rate"), c(lx, expectancies))
  against <- if (length(lx)) "lx" else "ex"
  found <- find_rates(values, said, rates, age, function(risks) {
    min(Inf, misfits(risks, values[if (length(lx)) lx else expectancies], against, age))
  })
  found <- rbind(found, new_measures("lx", lx, tied = any(found$tied)))
  counts <- if (!nrow(found)) find_counts(values, said, shape, age)
  found <- rbind(found, new_measures(names(counts), counts))

  fits <- rep(Inf, length(expectancies))
  if (nrow(found) && !anyNA(found$per[1])) {
    x <- values[[found$column[1]]] / if (length(counts)) values[[counts[2]]] else 1
    risks <- implied_risks(x / found$per[1], found$kind[1], age)
    fits <- misfits(risks, values[expectancies], "ex", age)
  }
  best <- utils::head(order(fits > 2, !is_ex[expectancies], fits), 1)
  if (!nrow(found) && length(expectancies) > 1 && sum(is_ex) != 1) {
    abort_measure_twice(said$text[expectancies])
  }
  rbind(found, new_measures("ex", expectancies[best], tied = fits[best] <= 2))
}

new_measures <- function(kind, column, per = 1, tied = FALSE) {
  n <- length(column)
  new_frame(list(
    kind = rep_len(as.character(kind), n), column = as.integer(column), per = rep_len(per, n),
    tied = rep_len(tied, n)
  ))
}

abort_measure_twice <- function(labels) {
  ly_abort(c(
    "{.arg file} has the same measure twice, and no heading tells the columns apart.",
    x = "See the columns {list_first(labels)}."
  ))
}

# Without a round start or a label, survivors are the column whose falls another column gives.
find_survivors <- function(values, said, shape, age) {
  labelled <- said$measure %in% "lx"
  round <- which(shape == "lx" & (labelled | !any(labelled & shape == "lx")))
  if (length(unique(values[round])) > 1) abort_measure_twice(said$text[round])
  is_explained <- function(j) {
    x <- values[[j]]
    risks <- implied_risks(x, "lx", age)
    deaths <- Filter(function(d) looks_like_deaths(d, age), values[-j])
    as_risks <- c(lapply(deaths, `/`, x), unlist(lapply(rate_scales, function(per) {
      lapply(values[shape == "rate" & !said$measure %in% "mx"], `/`, per)
    }), recursive = FALSE))
    !any(risks < 0, na.rm = TRUE) &&
      any(vapply(as_risks, function(q) risk_misfit(q[-length(q)], risks, age) < 0.4, NA))
  }
  unnamed <- which(is.na(said$measure) & is.na(said$count) & shape == "other")
  known <- c(round, which(labelled))
  if (length(known)) known[1] else Find(is_explained, utils::head(unnamed, 20))
}

rate_readings <- function(columns) {
  expand.grid(per = rate_scales, kind = c("qx", "mx"), column = columns, stringsAsFactors = FALSE)
}

# qx and mx among the columns `rates`. `misfit()` holds risks against the rest of the table.
find_rates <- function(values, said, rates, age, misfit) {
  readings <- rate_readings(rates)
  readings$misfit <- as.double(Map(function(per, kind, j) {
    misfit(implied_risks(values[[j]] / per, kind, age))
  }, readings$per, readings$kind, readings$column))
  if (!any(readings$misfit <= 1) && length(rates) == 2) {
    for (pair in list(rates, rev(rates))) {
      per <- are_qx_and_mx(values[[pair[1]]], values[[pair[2]]], age)
      as_pair <- readings$column == pair[match(readings$kind, c("qx", "mx"))]
      readings$misfit[as_pair & readings$per %in% per] <- 0
    }
  }
  # A label stands unless the numbers speak clearly against it.
  readings$labelled <- (said$measure[readings$column] == readings$kind) %in% TRUE
  fitting <- readings[readings$misfit <= 1 + readings$labelled, ]
  fitting <- fitting[order(!fitting$labelled, fitting$misfit), ]
  fitting <- fitting[!duplicated(fitting$column), ]
  do.call(rbind, lapply(c("qx", "mx"), function(kind) {
    best <- match(kind, fitting$kind)
    if (!is.na(best)) {
      check_one_table(values, said, fitting[fitting$kind == kind, ])
      return(new_measures(kind, fitting$column[best], fitting$per[best], tied = TRUE))
    }
    named <- setdiff(intersect(rates, which(said$measure == kind)), fitting$column)
    if (anyNA(said$per[named])) named <- named[is.na(said$per[named])]
    if (length(named) > 1) abort_measure_twice(said$text[named])
    per <- if (length(named)) lone_scale(values[[named]], kind, said$per[named], age)
    new_measures(kind, named, as.double(per))
  }))
}

# Unlabelled rates that differ, yet each fit a life expectancy, are those of several tables.
check_one_table <- function(values, said, fitting) {
  rates <- Map(`/`, values[fitting$column], fitting$per)
  apart <- vapply(rates, function(x) stats::median(abs(x / rates[[1]] - 1), na.rm = TRUE), 1)
  if (!fitting$labelled[1] && any(apart > 0.1, na.rm = TRUE)) {
    abort_measure_twice(said$text[fitting$column])
  }
}

# The scale of a rate that nothing else bears out: the one stated, or the only one on which it is
# possible and no lower than any population's. NA if there are several.
lone_scale <- function(x, kind, stated, age) {
  too_high <- function(per) sum(x / per > if (kind == "qx") 1 else 2, na.rm = TRUE)
  possible <- function(per) {
    !too_high(per) && isTRUE(against_human(implied_risks(x / per, kind, age), age) > 0.25)
  }
  # One high value is a slip, or the open age's rate.
  if (is.na(stated) && (too_high(1) <= 1 || too_high(1) < length(x) / 10)) {
    return(1)
  }
  scales <- if (is.na(stated)) Filter(possible, rate_scales) else stated
  if (length(scales) == 1) scales else NA
}

# Deaths and population: by their labels, or the one pair of counts whose ratio is human mortality.
# Unlike a life table's deaths, a population is not mostly old; and it must bear out any other rate.
find_counts <- function(values, said, shape, age) {
  pairs <- expand.grid(deaths = seq_along(values), population = seq_along(values))
  named <- said$count[pairs$deaths] %in% "deaths" & said$count[pairs$population] %in% "population"
  fits <- if (any(named) || length(values) > 20) named else as.logical(Map(function(i, j) {
    b <- values[[j]]
    rates <- values[[i]] / b
    most <- max(b, 0, na.rm = TRUE)
    young <- stats::median(b[seq_len(length(b) / 3)])
    others <- values[setdiff(which(shape == "rate"), i)]
    apart <- vapply(others, function(x) stats::mad(log(abs(x / rates)), na.rm = TRUE), 1)
    all(
      b > 0, most > 100, young > most / 10, looks_like_deaths(values[[i]], age),
      looks_like_deaths(-diff(b), age[-1]), shape[j] == "other", any(!length(apart), apart < 0.02),
      shape[i] != "rate" | length(values) == 2, na.rm = TRUE
    ) && column_shape(rates, age) == "rate" && looks_human(implied_risks(rates, "mx", age), age)
  }, pairs$deaths, pairs$population))
  if (sum(fits) == 1) unlist(pairs[fits, ])
}
