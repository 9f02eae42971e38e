#!/usr/bin/env Rscript
# Writes from-r.json: simulated inputs, and what R makes of them. Run it in this folder.
# It needs the packages e1071, FNN, rpart and jsonlite.
suppressMessages({library(e1071); library(FNN); library(rpart); library(jsonlite)})
set.seed(7)

x <- round(matrix(rnorm(340 * 3), ncol = 3), 4)
y <- round(sin(2 * x[, 1]) + x[, 2] * x[, 3] / 2 + rnorm(340, sd = 0.2), 4)
train <- 1:300
frame <- data.frame(x = x, y)
centred <- scale(x[train, ], scale = FALSE)
ridge <- solve(crossprod(centred) + 25 * diag(3), crossprod(centred, y[train]))
support <- function(cost, gamma) unname(predict(
  svm(x[train, ], y[train], scale = FALSE, cost = cost, gamma = gamma, epsilon = 0.1, tolerance = 1e-5), x[-train, ]))
models <- list(
  columns = t(x[train, ]), targets = y[train], queries = x[-train, ],
  linreg = unname(predict(lm(y ~ ., frame[train, ]), frame[-train, ])),
  ridge = drop(sweep(x[-train, ], 2, colMeans(x[train, ])) %*% ridge) + mean(y[train]),
  knn = knn.reg(x[train, ], x[-train, ], y[train], k = 5)$pred,
  tree = unname(predict(rpart(y ~ ., frame[train, ], cp = 1e-10, xval = 0), frame[-train, ])),
  svr = support(1000, 1), softSvr = support(0.5, 0.2))

training <- round(3 + sin(1:30) + rnorm(30, sd = 0.3), 3)
actual <- c(round(2 + 3 * sin(31:49) + rnorm(19, sd = 0.3), 3), 0)
forecast <- round(actual + rnorm(20, sd = 0.4), 3)
e <- actual - forecast; a <- abs(e); p <- abs(e / actual)[actual != 0]; d <- actual - mean(actual)
s <- 200 * a / (abs(actual) + abs(forecast)); tau <- 0.05 * mean(abs(actual))
expected <- list(
  SAE = sum(a), MAE = mean(a), MdAE = median(a), GMAE = prod(a)^(1 / 20), MaxAE = max(a),
  SSE = sum(e^2), MSE = mean(e^2), MdSE = median(e^2), GMSE = prod(e^2)^(1 / 20), RMSE = sqrt(mean(e^2)),
  SMinkowski3 = sum(a^3), MMinkowski3 = mean(a^3), MdMinkowski3 = median(a^3), ME = mean(e), MRE = sum(e) / sum(abs(actual)),
  RAE = 100 * sum(a) / sum(abs(d)), RSE = 100 * sum(e^2) / sum(d^2), RRSE = 100 * sqrt(sum(e^2) / sum(d^2)),
  COR = cor(actual, forecast), R2 = cor(actual, forecast)^2, q2cor = 1 - cor(actual, forecast)^2,
  Q2sse = sum(e^2) / sum(d^2), NSE = 1 - sum(e^2) / sum(d^2),
  MAPE = 100 * mean(p), MdAPE = 100 * median(p), RMSPE = 100 * sqrt(mean(p^2)), RMdSPE = 100 * sqrt(median(p^2)),
  HRMSE = sqrt(mean(p^2)), SMAPE = mean(s), SMdAPE = median(s), NMAE = sum(a) / sum(abs(actual)),
  NRMSE = sqrt(sum(e^2) / sum(actual^2)), TOLERANCE = mean(a <= tau), NAREC = mean(pmax(0, 1 - a / tau)),
  TOLERANCE.t0.3 = mean(a <= 0.3), MASE = mean(a) / mean(abs(diff(training))),
  MASEs = mean(a) / mean(abs(diff(training, 6))), MASEmean = mean(a) / mean(abs(training - mean(training))))
for (r in c(0, 10, 15, 25)) {
  beyond <- list(O = pmax(0, -e - r / 100 * abs(forecast)), U = pmax(0, e - r / 100 * abs(forecast)))
  for (kind in c("T", "M")) {
    sides <- sapply(beyond, function(b) if (kind == "T") mean(b > 0) else sum(b) / sum(abs(actual)))
    for (side in names(sides)) expected[[sprintf("%sF%s.r%d", side, kind, r)]] <- sides[[side]]
    for (w in list(c(1, 1), c(1, 2), c(2, 1), c(3, 1)))
      expected[[sprintf("P%s.r%d.%d.%d", kind, r, w[1], w[2])]] <- weighted.mean(sides, w)
  }
}

meters <- round(t(sapply(1:14, function(m) sin((1:64) / (1 + m %% 3)) + rnorm(64))), 2)
tree <- hclust(as.dist((1 - cor(t(meters))) / 2), "ward.D2")
spectra <- function(v) sapply(seq(0, 48, 8), function(o) fft((v[o + 1:16] - mean(v[o + 1:16])) * sinpi(0:15 / 16)^2)[2:9])
one <- spectra(meters[1, ]); two <- spectra(meters[4, ])
clusters <- list(meters = meters, cuts = t(cutree(tree, 2:6)),
  inner = sapply(1:3, function(k) { r <- cor(t(meters[cutree(tree, 3) == k, ])); mean(r[upper.tri(r)]) }),
  coherence = mean(Mod(rowSums(one * Conj(two)))^2 / rowSums(Mod(one)^2) / rowSums(Mod(two)^2)))

write_json(list(models = models, clusters = clusters,
  metrics = list(simulated = list(actual = actual, forecast = forecast, training = training, period = 6, expected = expected))),
  "from-r.json", auto_unbox = TRUE, digits = 13)
