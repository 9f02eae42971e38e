# What reconciling is worth on London's homes by Acorn group, and what choosing an algorithm for each group is.
name: London, levels
keepForecasts: 0
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    attributes: {path: "${LOADLAB_DATA}/london/households.csv"}
decisions:
  target: {levels: [Acorn_grouped, Acorn]}
  step: 1h
  issue: "10:00"
  holdout: 16w
  retrain: 4w
  algorithm:
    - seasonal-mean
    - linreg
    - tree
    - {class: combination, of: [seasonal-mean, linreg, tree], weights: best, name: best}
    - auto
  reconcile: [none, bottom-up, top-down, ols, structural, variance, mint]
metrics: [MAE]
