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
  holdout: 364d
  retrain: 13w
  algorithm:
    - seasonal-mean
    - linreg
    - tree
    - {class: combination, of: [seasonal-mean, linreg, tree], weights: best, name: best}
  reconcile: [none, bottom-up, top-down, ols, structural, variance, mint]
metrics: [MAE]
