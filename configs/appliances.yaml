# Kienhuis's study on three real homes: is a home forecast better with one appliance taken apart?
# Orders are searched for on the first four weeks. Then seven days go in, and the next day comes out.
name: Appliances
sources:
  homes:
    load: {path: "${LOADLAB_DATA}/appliances/*/*.csv.gz", clock: UTC, unit: W, meter: folder, zeros: gap}
    range: each # the homes were measured in different years
    minCoverage: 60%
    minHomes: 3
decisions:
  target: each
  step: 1h
  lookAhead: 1h
  updateCycle: 1d
  span: 140d
  holdout: 112d
  window: 7d
  retrain: 1d
  separate:
    - each
    - {appliance: each, algorithm: {class: seasonal-mean, period: 1d, count: 7, name: moving-average}}
  algorithm:
    - {class: seasonal-naive, period: 1d, name: persistence}
    - {class: seasonal-mean, period: 1d, count: 7, name: moving-average}
    - {class: arima, period: 1, searchOn: 28d, name: arima}
    - {class: arima, period: 1d, searchOn: 28d, name: sarima}
    - {class: arima, fourier: {period: 1d, terms: 4}, searchOn: 28d, name: arimax}
metrics: [MAE, RMSE, MAPE, MRE]
keepForecasts: 5
