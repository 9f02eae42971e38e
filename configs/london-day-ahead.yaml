# Huntsinger's day-ahead grid (4.4.2) on the total of the London homes: 648 techniques.
name: London, day ahead
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    series:
      temperature: {path: "${LOADLAB_DATA}/london/weather.csv", clock: Europe/London}
predictorSets:
  classic:
    load: {lookBacks: [0, 1d, 2d, 3d, 4d, 5d, 6d]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0]}
    hourOfDay: {lookBacks: [0]}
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
rank: {by: [MAPE, MaxAE, R2]}
