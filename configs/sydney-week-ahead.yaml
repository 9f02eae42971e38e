# Huntsinger's week-ahead grid (4.4.1) on the total of the Sydney homes: 2,880 techniques.
name: Sydney, week ahead
sources:
  sydney:
    load: {path: "${LOADLAB_DATA}/sydney/readings"}
    calendar: Australia/Sydney
    holidays: AU-NSW
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 95%
    series:
      temperature: {path: "${LOADLAB_DATA}/sydney/weather.csv.gz", clock: "+10:00"}
predictorSets:
  classic:
    load: {lookBacks: [0, 1w, 2w, 3w]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0]}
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
rank: {by: [MAPE]}
