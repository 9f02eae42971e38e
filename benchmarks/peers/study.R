# The studies week-ahead and day-ahead on the libraries that Huntsinger used: lm, nnet, e1071, rpart, FNN.
# Written as a careful user would: every core, and one fit for all update cycles and clips.
# Usage: study.R week-ahead|day-ahead TOTAL.csv SCORES.csv [ALGORITHM,...]
suppressMessages({library(e1071); library(nnet); library(rpart); library(FNN); library(parallel)})
args <- commandArgs(TRUE)
cores <- as.integer(Sys.getenv("CORES", detectCores()))
study <- list(
  "week-ahead" = list(hours = 24, unit = "d", ahead = 7, backs = c(0, 7, 14, 21), cycles = c(1, 2, 3, 5, 7),
                      holdouts = c(20, 30, 40, 50), clips = c(0, 1, 10, 20),
                      algorithms = c("svr", "mlp", "tree", "knn", "linreg", "naive")),
  "day-ahead" = list(hours = 1, unit = "h", ahead = 24, backs = 24 * 0:6, cycles = c(1, 12, 24),
                     holdouts = c(20, 33, 50), clips = c(0, 10, 20),
                     algorithms = c("svr", "mlp", "linreg", "naive")))[[args[1]]]
if (length(args) > 3) study$algorithms <- strsplit(args[4], ",")[[1]]

raw <- read.csv(args[2])
bin <- (seq_len(nrow(raw)) - 1) %/% study$hours
time <- as.POSIXlt(raw$time[!duplicated(bin)], tz = "UTC", format = "%Y-%m-%dT%H:%M:%SZ")
all <- cbind(load = tapply(raw$kwh, bin, sum), temperature = tapply(raw$temperature, bin, mean),
             dayOfWeek = (time$wday + 6) %% 7 + 1)
if (study$hours == 1) all <- cbind(all, hourOfDay = time$hour)
rownames(all) <- NULL
share <- function(n, percent) (n * percent + 50) %/% 100

fit <- function(algorithm, x, y) switch(algorithm,
  naive = function(q) q[, 1],
  linreg = { b <- lm.fit(cbind(1, x), y)$coefficients; b[is.na(b)] <- 0; function(q) drop(cbind(1, q) %*% b) },
  knn = function(q) rowMeans(matrix(y[get.knnx(x, q, 5)$nn.index], nrow(q))),
  svr = { m <- svm(x, y, scale = FALSE, gamma = 1, cost = 1000, epsilon = 0.1, tolerance = 0.01,
                   cachesize = 1000, fitted = FALSE); function(q) predict(m, q) },
  mlp = { m <- nnet(x, y, size = (ncol(x) + 1) %/% 2, linout = TRUE, trace = FALSE); function(q) drop(predict(m, q)) },
  tree = { m <- rpart(y ~ ., data.frame(x = unname(x), y), cp = 1e-10, xval = 0, maxcompete = 0, maxsurrogate = 0)
           function(q) predict(m, data.frame(x = unname(q))) })

run <- function(span, holdout, algorithm, extension) {
  set.seed(1)
  d <- tail(all, span * 24 / study$hours); n <- nrow(d); held <- share(n, holdout); train <- n - held
  z <- scale(d, colMeans(d[1:train, ]), apply(d[1:train, ], 2, sd))
  inputs <- function(o) cbind(matrix(z[outer(o, study$backs, "-"), 1], length(o)), z[o, -1, drop = FALSE])
  engine <- function(h) { o <- (max(study$backs) + 1):(train - h); fit(algorithm, inputs(o), z[o + h, 1]) }
  origins <- train:(n - study$ahead); last <- study$ahead + max(study$cycles) - 1
  path <- matrix(NA_real_, length(origins), last)
  if (extension == "direct") for (h in study$ahead:last) {
    used <- Reduce(`|`, lapply(study$cycles[study$cycles > h - study$ahead], function(u) (origins - train) %% u == 0))
    path[used, h] <- engine(h)(inputs(origins[used]))
  } else {
    next_step <- engine(1)
    for (h in 1:last) {
      used <- which(Reduce(`|`, lapply(study$cycles[study$cycles > h - study$ahead], function(u) (origins - train) %% u == 0)))
      o <- origins[used]
      load <- sapply(h - 1 - study$backs, function(k) if (k > 0) path[used, k] else z[o + k, 1])
      path[used, h] <- next_step(cbind(matrix(load, length(o)), z[o, 2], z[pmin(o + h - 1, n), -(1:2), drop = FALSE]))
    }
  }
  path <- path * sd(d[1:train, 1]) + mean(d[1:train, 1])
  grid <- expand.grid(cycle = study$cycles, clip = study$clips)
  do.call(rbind, Map(function(cycle, clip) {
    t <- (train + study$ahead):(n - share(held, clip)); k <- t - train - study$ahead
    f <- path[cbind(k - k %% cycle + 1, study$ahead + k %% cycle)]; y <- d[t, 1]; e <- y - f
    data.frame(span = paste0(span, "d"), algorithm, extension, updateCycle = paste0(cycle, study$unit),
               holdout = paste0(holdout, "%"), clip = paste0(clip, "%"), n = length(t),
               MAPE = 100 * mean(abs(e / y)), RMSE = sqrt(mean(e^2)), MaxAE = max(abs(e)), R2 = cor(y, f)^2)
  }, grid$cycle, grid$clip))
}
jobs <- expand.grid(extension = c("direct", "recursive"), holdout = study$holdouts, span = c(365, 243, 121),
                    algorithm = study$algorithms, stringsAsFactors = FALSE)
scores <- mcmapply(run, jobs$span, jobs$holdout, jobs$algorithm, jobs$extension,
                   SIMPLIFY = FALSE, mc.cores = cores, mc.preschedule = args[1] == "week-ahead")
write.csv(do.call(rbind, scores), args[3], row.names = FALSE, quote = FALSE)
