# The launcher runs this once for each Java, to record the classes that a run loads. The data is simulated.
sources:
  simulated:
    load: {path: simulated.csv, clock: Europe/London}
    holidays: GB-ENG
    series:
      temperature: {path: simulated.csv}
  town:
    load: {format: simulated, meters: 20, days: 40}
decisions:
  step: 1d
  target: [total, each]
  algorithm: [seasonal-naive, linreg, knn, tree, mlp, svr, theta, ets, arima]
