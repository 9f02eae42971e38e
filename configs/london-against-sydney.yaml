# Do the same techniques win in two cities? (Huntsinger, chapter 6)
name: London against Sydney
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
predictorSets:
  classic:
    load: {lookBacks: [0, 1d, 2d, 3d, 4d, 5d, 6d]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0]}
    hourOfDay: {lookBacks: [0]}
decisions:
  step: 1h
  lookAhead: 1d
  updateCycle: [1h, 24h]
  predictors: [classic, default]
  algorithm: [naive, seasonal-naive, linreg, knn, tree, mlp]
  extension: [direct, recursive]
  holdout: 33%
rank: {by: [MAPE, MaxAE, R2]}
