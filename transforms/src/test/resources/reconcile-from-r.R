# Simulated forecasts, and their reconciliation by the dense formulas. Usage: Rscript reconcile-from-r.R
library(jsonlite)
set.seed(8)

project <- function(S, W, base) base %*% t(S %*% solve(t(S) %*% solve(W, S), t(solve(W, S))))

# Two regions cross two tariffs, with three meters in each combination.
region <- rep(1:2, each = 6)
tariff <- rep(rep(1:2, each = 3), 2)
S <- rbind(1, region == 1, region == 2, tariff == 1, tariff == 2, diag(12))
past <- 40
times <- past + 6
actual <- round(matrix(runif(times * 12, 1, 9), times), 3) %*% t(S)
common <- matrix(rnorm(times * 12), times) + rnorm(times)
base <- round(actual + common %*% t(S) * 0.6 + matrix(rnorm(times * 17), times) %*% diag(runif(17, 0.3, 2)), 3)
errors <- (actual - base)[1:past, ]
covariance <- crossprod(errors) / past
standard <- errors %*% diag(1 / sqrt(diag(covariance)))
pairs <- which(row(covariance) != col(covariance), arr.ind = TRUE)
products <- apply(pairs, 1, function(pair) standard[, pair[1]] * standard[, pair[2]])
lambda <- sum(apply(products, 2, var) / past) / sum(colMeans(products)^2)
stopifnot(lambda > 0.05, lambda < 0.95)
later <- base[-(1:past), ]
places <- list(
  actual = actual, base = base, past = past,
  `bottom-up` = later[, 6:17] %*% t(S),
  `top-down` = outer(later[, 1], colSums(actual[1:past, ]) / sum(actual[1:past, 1])),
  ols = project(S, diag(17), later),
  structural = project(S, diag(rowSums(S)), later),
  variance = project(S, diag(diag(covariance)), later),
  mint = project(S, lambda * diag(diag(covariance)) + (1 - lambda) * covariance, later)
)

# A day, its 24 hours and its 48 half hours, on ten days and then on one more.
S <- rbind(1, diag(24) %x% t(c(1, 1)), diag(48))
step <- rep(1:3, c(1, 24, 48))
actual <- round(matrix(runif(11 * 48, 1, 9), 11), 3) %*% t(S)
base <- round(actual + matrix(rnorm(11 * 73), 11) %*% diag(c(5, 0.7, 1.2)[step]), 3)
variances <- sapply(1:3, function(k) mean((actual - base)[1:10, step == k]^2))
last <- base[11, , drop = FALSE]
steps <- list(
  actual = actual, base = base,
  ols = project(S, diag(73), last),
  structural = project(S, diag(rowSums(S)), last),
  variance = project(S, diag(variances[step]), last)
)

write_json(list(places = places, steps = steps), "reconcile-from-r.json", digits = 12, auto_unbox = TRUE)
