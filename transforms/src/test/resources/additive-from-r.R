# Writes additive-from-r.json: simulated inputs, and what R makes of them. Run it in this folder.
library(jsonlite)
library(mgcv)
set.seed(7)

n <- 500
d <- data.frame(x = round(runif(n), 3), z = round(runif(n), 3), hour = round(runif(n, 0, 24), 2),
  w = round(rnorm(n), 2), f = sample(3, n, TRUE), g = sample(12, n, TRUE))
d$y <- round(with(d, sin(5 * x) + 2 * (z - 0.5)^2 + cospi(hour / 12) + 0.3 * w + 0.4 * f + rnorm(12, sd = 0.4)[g] +
  rnorm(n, sd = exp(-1 + 0.6 * sinpi(hour / 12)))), 3)
even <- function(v, k) min(v) + diff(range(v)) * (-3:k) / (k - 3) * (1 + 1e-12)
knots <- list(x = even(d$x, 10), z = even(d$z, 8), hour = seq(0, 24, length = 11))
e <- transform(d, f = factor(f), g = factor(g))
varying <- gam(list(y ~ s(x, bs = "bs", k = 10) + s(z, bs = "bs", k = 8, m = c(3, 1)) + s(hour, bs = "cc", k = 11) +
  w + f + s(g, bs = "re"), ~ s(hour, bs = "cc", k = 11)), family = gaulss(), data = e, knots = knots)
plain <- gam(y ~ s(x, bs = "bs", k = 10) + s(hour, bs = "bs", k = 10), data = e, method = "REML",
  knots = list(x = knots$x, hour = even(d$hour, 10)))
fits <- list(data = as.list(d), mean = round(fitted(varying)[, 1], 5), deviation = round(1 / fitted(varying)[, 2], 5),
  plain = round(unname(fitted(plain)), 5))

cap <- 3
readings <- round(rlnorm(30, -1.6, 0.9), 3)
h <- bw.nrd0(readings)
mass <- pnorm(cap, readings, h) - pnorm(0, readings, h)
experts <- list(
  function(v) sapply(v, function(u) mean(dnorm(u, readings, h) / mass)),
  function(v) dlnorm(v, -1, 1.2) / plnorm(cap, -1, 1.2),
  function(v) dlnorm(v, -2, 0.1))
area <- function(f, from, to) {
  cuts <- sort(unique(c(from, to, pmin(pmax(c(0.1, 0.2, 0.5, 1), from), to))))
  sum(mapply(function(a, b) integrate(f, a, b, rel.tol = 1e-9)$value, head(cuts, -1), cuts[-1]))
}
case <- function(weights, actual) {
  density <- function(v) Reduce(`+`, Map(function(w, f) w * f(v), weights, experts))
  cdf <- function(v) sapply(v, function(u) area(density, 0, u))
  list(weights = weights, actual = actual, logDensities = sapply(experts, function(f) max(-700, log(f(actual)))),
    mean = area(function(v) v * density(v), 0, cap), cdf = cdf(actual),
    crps = area(function(v) cdf(v)^2, 0, actual) + area(function(v) (1 - cdf(v))^2, actual, cap),
    quantiles = sapply(c(0.5, 0.9, 0.99), function(p) uniroot(function(v) cdf(v) - p, c(1e-6, cap), tol = 1e-10)$root))
}
densities <- list(cap = cap, readings = readings,
  cases = list(case(c(1, 0, 0), 0.3), case(c(0, 1, 0), 0.02), case(c(0, 0, 1), 0.14), case(c(0.5, 0.3, 0.2), 1.4)))

write_json(list(fits = fits, densities = densities), "additive-from-r.json", auto_unbox = TRUE, digits = 10)
