# Does forecasting clusters of homes, and adding up, beat forecasting the total? (Huntsinger, 5.4.2)
name: London, clustering
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    attributes: {path: "${LOADLAB_DATA}/london/households.csv"}
decisions:
  step: 1h
  lookAhead: 1h
  updateCycle: 1d
  clusterBy: [correlation, coherence, profile, random, {attribute: Acorn}]
  clusterCount: [1, 2, 4, 8, auto]
  algorithm: [seasonal-naive, linreg]
  holdout: 30%
metrics: [MAPE, RMSE, Skill]
