# How few meters forecast the total? Huntsinger's sampling study (5.3.1), scaled to these panels.
name: Sampling, London and Sydney
repeats: 12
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
    load: {lookBacks: [0, 1w, 2w, 3w]}
    temperature: {lookBacks: [0]}
    dayOfWeek: {lookBacks: [0]}
decisions:
  sampleSize: [1, 5%, 10%, 25%, 75%, all]
  step: 1d
  lookAhead: 1w
  updateCycle: 1d
  predictors: classic
  algorithm: [knn, linreg, mlp, naive, svr, tree]
  extension: [direct, recursive]
  holdout: 30%
