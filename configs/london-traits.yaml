# Which cheap algorithm suits which London home, and whether the homes' traits can tell.
name: London homes by their traits
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings", clock: UTC}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    series:
      temperature: {path: "${LOADLAB_DATA}/london/weather.csv", clock: Europe/London}
predictorSets:
  recent:
    load: {lookBacks: [0], targetLags: [1d, 2d, 1w, 2w]}
decisions:
  target: each
  step: 1h
  issue: {at: "00:00", covers: 24h}
  holdout: 182d
  predictors: recent
  algorithm:
    - {class: seasonal-naive, period: 1d, name: yesterday}
    - {class: seasonal-mean, period: 1d, count: 7, name: mean-of-7-days}
    - {class: seasonal-mean, period: 1d, count: 28, name: mean-of-28-days}
    - {class: seasonal-mean, period: 1w, count: 6, name: mean-of-6-weeks}
    - linreg
metrics: [NMAE, MAE]
rank: {by: NMAE}
keepForecasts: 0
