# Is a day's energy best forecast by a daily model, or by adding up finer ones? And the reverse. (Huntsinger, 5.4.3)
name: London, temporal magnification
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
decisions:
  step: [1h, 1d]
  modelStep: [30m, 1h, 3h, 12h, 1d]
  lookAhead: 1
  updateCycle: 1d
  algorithm: [seasonal-naive, linreg, tree]
  holdout: 110d
metrics: [MAPE, RMSE, Skill]
