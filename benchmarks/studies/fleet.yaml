# Tomorrow's 24 hours for each of the 267 nearly complete homes, over the last four weeks.
name: London fleet
seed: 1
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings/*.csv.gz", clock: UTC}
    minCoverage: 99%
decisions: {target: each, step: 1h, lookAhead: 1h, updateCycle: 1d, holdout: 28d, algorithm: auto}
metrics: [MAE, RMSE]
keepForecasts: 0
