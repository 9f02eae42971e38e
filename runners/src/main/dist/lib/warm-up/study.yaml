# The launcher runs this once for each Java, to record the classes that a run loads. The data is simulated.
sources:
  simulated:
    load: {path: simulated.csv, clock: Europe/London}
    holidays: GB-ENG
    series:
      temperature: {path: simulated.csv}
decisions:
  target: [total, each]
  algorithm: [seasonal-naive, linreg, knn, tree, mlp, svr, theta, ets, arima]
