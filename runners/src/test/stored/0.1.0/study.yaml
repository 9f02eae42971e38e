name: Stored with format 1
keepForecasts: 3
sources:
  town:
    load: {format: simulated, meters: 6, days: 70}
decisions:
  step: 1d
  holdout: 14d
  sampleSize: [all, 3]
  algorithm: [seasonal-naive, linreg, knn]
metrics: [MAPE, MAE, Skill]
