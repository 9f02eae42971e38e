# studies/households.yaml on R's own arima(), on every core. Prints the mean MAE over meters.
# Usage: households.R READINGS_FOLDER SCORES.csv
suppressMessages({library(data.table); library(parallel)})
args <- commandArgs(TRUE)
cores <- as.integer(Sys.getenv("CORES", detectCores()))
raw <- rbindlist(lapply(Sys.glob(file.path(args[1], "*.csv.gz")), function(f) fread(cmd = paste("gzip -dc", shQuote(f)))))
meters <- Filter(function(x) length(x) == 17520, split(raw[[3]], raw[[1]]))
waves <- do.call(cbind, lapply(1:4, function(k) cbind(sinpi(k * (1:192) / 12), cospi(k * (1:192) / 12))))
ahead <- function(x, ..., future = NULL) {
  fit <- function(method) predict(do.call(arima, list(x, ..., method = method)), 24, newxreg = future)$pred
  suppressWarnings(tryCatch(fit("CSS-ML"), error = function(e) tryCatch(fit("ML"), error = function(e) rep(NA, 24))))
}
models <- list(
  persistence = function(x) tail(x, 24),
  "moving-average" = function(x) rowMeans(matrix(x, 24)),
  arima = function(x) ahead(x, order = c(1, 0, 1)),
  arimax = function(x) ahead(x, order = c(1, 0, 0), xreg = waves[1:168, ], future = waves[169:192, ]),
  sarima = function(x) ahead(x, order = c(1, 0, 1), seasonal = list(order = c(1, 1, 1), period = 24)))
scores <- rbindlist(mclapply(names(meters), function(meter) {
  y <- colSums(matrix(meters[[meter]], 2))
  rbindlist(lapply(names(models), function(name) {
    e <- sapply(8760 - 24 * 28:1, function(o) y[o + 1:24] - models[[name]](y[o - 167:0]))
    list(meter = meter, algorithm = name, n = sum(!is.na(e)), MAE = mean(abs(e), na.rm = TRUE))
  }))
}, mc.cores = cores))
fwrite(scores, args[2])
print(scores[, .(n = sum(n), MAE = mean(MAE)), by = algorithm])
