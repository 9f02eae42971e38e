# One model that holds a fit of each kind, on a simulated meter.
sources:
  town: {load: {path: simulated.csv, clock: UTC}, calendar: UTC}
metrics: [MAE]
keepForecasts: 0
quantiles: [10%, 90%]
decisions:
  issue: "10:00"
  holdout: 2d
  algorithm:
    class: combination
    name: all
    weights: online
    of: [seasonal-mean, linreg, knn, tree, mlp, svr, arima, ets, theta, mstl, rls, kalman, quantile-regression,
         {class: random-forest, trees: 3}, {class: boost, rounds: 3}, auto]
