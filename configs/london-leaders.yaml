# Wijaya's leaders: do the homes whose load runs ahead of another's help to forecast its next hour?
name: London, leaders
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings/*.csv.gz", clock: UTC}
    calendar: Europe/London
    minCoverage: 100%
predictorSets:
  own:
    load: &load {lookBacks: [0, 1h, 2h], targetLags: [1d, 1w]}
    hourOfDay: &hour {coding: dummy}
  correlation: {load: *load, hourOfDay: *hour, leaders: {count: 3, by: correlation}}
  information: {load: *load, hourOfDay: *hour, leaders: {count: 3, by: information}}
decisions:
  target: each
  step: 1h
  holdout: 56d
  predictors: [own, correlation, information]
  algorithm: [linreg, {class: boost, name: boost}, {class: boost, across: meters, name: pooled-boost}]
metrics: [NRMSE, NMAE, MAE, RelMAE]
rank: {by: NRMSE}
keepForecasts: 1
