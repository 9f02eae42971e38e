# Simulated scores, errors and series, and what R makes of them. Usage: Rscript analysis-from-r.R
library(jsonlite)
library(forecast)
set.seed(5)

grid <- expand.grid(a = 1:3, b = 1:2, c = 1:4)
grid <- grid[-c(2, 3, 7, 11, 20), ]
grid$y <- with(grid, round(a + 0.5 * c + (a == 2) * b * 2 + rnorm(nrow(grid)), 3))
grid$z <- round(exp(grid$y / 3) + rnorm(nrow(grid)), 3)
r2 <- function(terms) summary(lm(reformulate(c("1", terms), "y"), grid))$r.squared
main <- c("factor(a)", "factor(b)", "factor(c)")
orders <- list(1:3, c(1, 3, 2), c(2, 1, 3), c(2, 3, 1), c(3, 1, 2), 3:1)
gains <- sapply(orders, function(o) diff(sapply(0:3, function(k) r2(main[o[seq_len(k)]])))[order(o)])
pairs <- combn(main, 2, function(pair) r2(c(main, paste(pair, collapse = ":"))) - r2(main))

first <- round(arima.sim(list(ar = 0.5), 80), 3)
second <- round(1.3 * arima.sim(list(ar = 0.5), 80), 3)
test <- dm.test(first, second, h = 3, power = 1)

x <- as.numeric(round(sin(1:120 / 2) + rnorm(120, sd = 0.2), 3))
templates <- embed(x, 3)[, 3:1]
alike <- function(m) sum(dist(templates[, 1:m], "maximum") <= 0.2 * sd(x))

write_json(list(
  grid = unname(as.matrix(grid)), lmg = rowMeans(gains) / r2(main), rSquared = r2(main), interactions = pairs,
  pearson = cor(grid$y, grid$z), spearman = cor(grid$y, grid$z, method = "spearman"),
  first = as.numeric(abs(first)), second = as.numeric(abs(second)),
  statistic = unname(test$statistic), pValue = unname(test$p.value),
  series = x, entropy = log(alike(2) / alike(3))
), "analysis-from-r.json", digits = NA, auto_unbox = TRUE)
