# Kienhuis's protocol on the 46 complete meters: seven days in, the next day out, over the last four weeks.
name: London households
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings/*.csv.gz", clock: UTC}
    minCoverage: 100%
decisions:
  target: each
  step: 1h
  lookAhead: 1h
  updateCycle: 1d
  window: 7d
  retrain: 1d
  holdout: 28d
  algorithm:
    - {class: seasonal-naive, period: 1d, name: persistence}
    - {class: seasonal-mean, period: 1d, count: 7, name: moving-average}
    - {class: arima, order: [1, 0, 1], name: arima}
    - {class: arima, order: [1, 0, 0], fourier: {period: 1d, terms: 4}, name: arimax}
    - {class: arima, order: [1, 0, 1], seasonal: [1, 1, 1], period: 1d, name: sarima}
metrics: [MAE, RMSE]
