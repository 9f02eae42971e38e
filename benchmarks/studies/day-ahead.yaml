# Huntsinger's day-ahead grid (4.4.2): 648 techniques, on the London total.
name: London total, day ahead
seed: 1
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/total-hourly.csv", columns: {value: kwh}}
    calendar: UTC
    series:
      temperature: {path: "${LOADLAB_DATA}/london/total-hourly.csv", columns: {value: temperature}}
predictorSets:
  classic:
    load: {lookBacks: [0, 1d, 2d, 3d, 4d, 5d, 6d]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0], coding: integer}
    hourOfDay: {lookBacks: [0], coding: integer}
decisions:
  step: 1h
  lookAhead: 1d
  updateCycle: [1h, 12h, 24h]
  span: [121d, 243d, 365d]
  predictors: classic
  algorithm: [linreg, mlp, naive, svr]
  extension: [direct, recursive]
  holdout: [20%, 33%, 50%]
  clip: [0%, 10%, 20%]
metrics: all
rank: {by: [MAPE, MaxAE, R2]}
