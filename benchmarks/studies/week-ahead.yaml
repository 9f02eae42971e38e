# Huntsinger's week-ahead grid (4.4.1): 2,880 techniques, on the London total.
name: London total, week ahead
seed: 1
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/total-hourly.csv", columns: {value: kwh}}
    calendar: UTC
    series:
      temperature: {path: "${LOADLAB_DATA}/london/total-hourly.csv", columns: {value: temperature}}
predictorSets:
  classic:
    load: {lookBacks: [0, 1w, 2w, 3w]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0], coding: integer}
decisions:
  step: 1d
  lookAhead: 1w
  updateCycle: [1d, 2d, 3d, 5d, 7d]
  span: [121d, 243d, 365d]
  predictors: classic
  algorithm: [knn, linreg, mlp, naive, svr, tree]
  extension: [direct, recursive]
  holdout: [20%, 30%, 40%, 50%]
  clip: [0%, 1%, 10%, 20%]
metrics: all
rank: {by: [MAPE]}
