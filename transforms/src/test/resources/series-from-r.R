#!/usr/bin/env Rscript
# Writes series-from-r.json: simulated series, and what R makes of them. Run it in this folder.
# It needs the packages forecast, urca, quadprog and jsonlite.
suppressMessages({library(forecast); library(urca); library(quadprog); library(jsonlite)})
set.seed(11)

n <- 144
t <- 1:n
series <- lapply(list(
  arma = 5 + arima.sim(list(ar = c(0.9, -0.4), ma = 0.5), n),
  walk = 50 + cumsum(0.4 + arima.sim(list(ma = 0.5), n)),
  seasonal = 40 + 6 * sinpi(t / 6) + 3 * cospi(t / 3) + arima.sim(list(ar = 0.6), n),
  growing = (100 + cumsum(rnorm(n, 1, 1.5))) * (1 + 0.2 * sinpi(t / 6)) * (1 + rnorm(n, sd = 0.02))),
  function(y) ts(round(as.numeric(y), 3), frequency = 12))
ahead <- function(fit, ...) as.numeric(forecast(fit, h = 14, ...)$mean)

given <- function(name, settings, ..., future = NULL) {
  fit <- Arima(series[[name]], ..., optim.control = list(reltol = 1e-12), kappa = 1e10)
  list(series = name, settings = settings, logLikelihood = fit$loglik, forecast = ahead(fit, xreg = future))
}
waves <- fourier(series$seasonal, 2)
arima <- list(
  given("arma", list(order = "[2,0,1]"), order = c(2, 0, 1)),
  given("walk", list(order = "[1,1,1]"), order = c(1, 1, 1)),
  given("walk", list(order = "[0,2,2]"), order = c(0, 2, 2)),
  given("seasonal", list(order = "[1,0,0]", seasonal = "[1,1,1]"), order = c(1, 0, 0), seasonal = c(1, 1, 1)),
  given("growing", list(order = "[0,1,1]", seasonal = "[0,1,1]"), order = c(0, 1, 1), seasonal = c(0, 1, 1)),
  given("seasonal", list(order = "[1,0,1]", fourier = "{period: 12, terms: 2}"), order = c(1, 0, 1),
        xreg = waves, future = fourier(series$seasonal, 2, 14)))

tests <- lapply(series, function(y) {
  parts <- mstl(y)
  best <- auto.arima(y, approximation = FALSE)
  list(kpss = ur.kpss(y, use.lag = trunc(3 * sqrt(n) / 13))@teststat,
       strength = max(0, 1 - var(parts[, "Remainder"]) / var(parts[, "Remainder"] + parts[, 3])),
       d = best$arma[6], seasonalD = best$arma[7], aicc = best$aicc, theta = as.numeric(thetaf(y, 14)$mean))
})

# R leaves the constants out of its smoothing likelihoods.
smooth <- function(name, model, damped, error, trend, season) {
  fit <- ets(series[[name]], model, damped = damped)
  list(series = name, settings = list(error = error, trend = trend, season = season),
       logLikelihood = fit$loglik + n / 2 * (log(n) - log(2 * pi) - 1), forecast = ahead(fit, PI = FALSE))
}
ets <- list(
  smooth("arma", "ANN", FALSE, "additive", "none", "none"),
  smooth("walk", "AAN", FALSE, "additive", "additive", "none"),
  smooth("walk", "MAN", TRUE, "multiplicative", "damped", "none"),
  smooth("seasonal", "ANA", FALSE, "additive", "none", "additive"),
  smooth("growing", "MAM", FALSE, "multiplicative", "additive", "multiplicative"))

# The first meter follows the second by two steps.
leader <- round(rexp(3000), 2)
follower <- round(0.7 * c(1, 1, head(leader, -2)) + rexp(3000, 4), 2)
bin <- function(y) pmin(255, floor((y - min(y)) / diff(range(y)) * 256))
entropy <- function(x) { p <- table(x) / length(x); -sum(p * log2(p)) }
a <- tail(bin(follower[1:600]), -2); b <- head(bin(leader[1:600]), -2)
leaders <- list(leader = leader[1:600], follower = follower[1:600],
                correlation = ccf(follower[1:600], leader[1:600], 2, plot = FALSE)$acf[5],
                information = entropy(a) + entropy(b) - entropy(paste(a, b)))

x <- round(matrix(rnorm(30 * 5), ncol = 5) + rnorm(30), 3)
y <- round(drop(x %*% c(0.8, -0.5, 0.1, -0.1, 0.6)) + rnorm(30, sd = 0.2), 3)
stack <- list(rows = cbind(x, y), weights = solve.QP(crossprod(x), crossprod(x, y), diag(5), rep(0, 5))$solution)

write_json(list(series = lapply(series, as.numeric), arima = arima, tests = tests, ets = ets, leaders = leaders, stack = stack),
           "series-from-r.json", digits = 10, auto_unbox = TRUE)
