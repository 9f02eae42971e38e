# Tomorrow's 24 hours in two cities, with no knowledge of tomorrow's weather: auto against its rivals.
name: Auto and its rivals
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    series:
      temperature: {path: "${LOADLAB_DATA}/london/weather.csv", clock: Europe/London}
  sydney:
    load: {path: "${LOADLAB_DATA}/sydney/readings"}
    calendar: Australia/Sydney
    holidays: AU-NSW
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 95%
    series:
      temperature: {path: "${LOADLAB_DATA}/sydney/weather.csv.gz", clock: "+10:00"}
decisions:
  step: 1h
  lookAhead: 1h
  updateCycle: 1d
  retrain: 4w
  holdout: 112d
  algorithm:
    - seasonal-naive
    - linreg
    - ets
    - {class: arima, order: [2, 0, 1], seasonal: [1, 1, 1], regressors: [holiday], name: sarimax}
    - {class: combination, of: [linreg, theta, seasonal-mean], weights: stacked, name: stack}
    - auto
metrics: [MAPE, MAE, Skill]
