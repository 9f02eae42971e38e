# What reconciling is worth on New England's eight zones, and what choosing an algorithm for each zone is.
name: New England, levels
keepForecasts: 0
sources:
  zones:
    load: {path: "${LOADLAB_DATA}/grids/new-england.csv.gz"}
    calendar: America/New_York
    holidays: US
decisions:
  target: [{levels: [meter]}, {levels: [meter], steps: [1d]}]
  issue: "10:00"
  span: 104w
  holdout: 364d
  retrain: 26w
  algorithm:
    - seasonal-mean
    - linreg
    - {class: combination, of: [seasonal-mean, linreg], weights: best, name: best}
    - auto
  reconcile: [none, bottom-up, top-down, ols, structural, variance, mint]
metrics: [MAE]
