# studies/m3.yaml on R's forecast package, on every core. Prints mean scores and the seconds each algorithm took.
# Usage: m3.R M3_FOLDER [ALGORITHM,...]
suppressMessages({library(forecast); library(parallel)})
args <- commandArgs(TRUE)
cores <- as.integer(Sys.getenv("CORES", detectCores()))
read <- function(name, period, horizon) {
  lines <- grep("^[^#@]", readLines(file.path(args[1], paste0(name, ".tsf"))), value = TRUE, useBytes = TRUE)
  lapply(strsplit(sub(".*:", "", lines), ","), function(v) {
    v <- as.numeric(v)
    list(x = ts(head(v, -horizon), frequency = period), y = tail(v, horizon))
  })
}
series <- c(read("yearly", 1, 6), read("quarterly", 4, 8), read("monthly", 12, 18), read("other", 1, 8))
models <- list(naive = naive, theta = thetaf, ets = function(x, h) forecast(ets(x), h, PI = FALSE),
               arima = function(x, h) forecast(auto.arima(x), h))
if (length(args) > 1) models <- models[strsplit(args[2], ",")[[1]]]
cat("algorithm,SMAPE,MASEs,seconds\n")
for (name in names(models)) {
  took <- system.time(scores <- mclapply(series, function(s) {
    f <- as.numeric(models[[name]](s$x, length(s$y))$mean); e <- abs(s$y - f)
    c(200 * mean(e / (abs(s$y) + abs(f))), mean(e) / mean(abs(diff(s$x, frequency(s$x)))))
  }, mc.cores = cores))[["elapsed"]]
  cat(name, rowMeans(simplify2array(scores)), round(took), sep = ","); cat("\n")
}
