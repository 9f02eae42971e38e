# Wijaya's two grids for the next hour of single homes: the MLP's layers by its learning rate, and
# the SVR's cost by its gamma. timings.csv has the seconds that each setting took.
name: Wijaya's grids
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings/*.csv.gz", clock: UTC}
    calendar: Europe/London
    minCoverage: 100%
predictorSets:
  recent: # seven inputs, so a layer has (7 + 1) / 2 neurons
    load: {lookBacks: [0, 1h, 2h], targetLags: [1d, 1w]}
    hourOfDay: {coding: cyclic}
decisions:
  target: each
  step: 1h
  span: {from: 2013-10-07, to: 2013-11-24}
  holdout: 14d
  predictors: recent
  algorithm:
    - naive
    - {class: mlp, layers: [[4], [4, 4], [4, 4, 4]], learningRate: [0.1, 0.3]}
    - {class: svr, cost: [1, 10, 100, 1000, 10000], gamma: [0.001, 0.01, 0.1, 1]}
metrics: [NRMSE, NMAE, RelMAE]
rank: {by: NRMSE}
keepForecasts: 1
