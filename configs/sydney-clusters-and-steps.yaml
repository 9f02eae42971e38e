# Do clusters, or a finer model step, improve the forecast of Sydney's next day? (Huntsinger, chapter 6)
name: Sydney, clusters and steps
sources:
  sydney:
    load: {path: "${LOADLAB_DATA}/sydney/readings"}
    calendar: Australia/Sydney
    holidays: AU-NSW
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 95%
decisions:
  step: 1d
  modelStep: [1h, 3h, 12h, 1d]
  lookAhead: 1
  clusterCount: [1, 2, 4, 8]
  algorithm: [linreg, tree]
  holdout: 110d
metrics: [MAPE, RMSE, Skill]
