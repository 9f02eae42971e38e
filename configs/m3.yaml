# Huntsinger's 32 techniques (2.10.2) on the 3,003 series of the M3 competition: 96,096 backtests.
name: M3
sources:
  m3:
    load: {path: "${LOADLAB_DATA}/m3/*.tsf", meter: file} # the archive's files each number their series from T1
predictorSets:
  last: {load: {lookBacks: [0]}}
decisions:
  target: each
  predictors: last
  algorithm: [linreg, mlp, naive, svr]
  extension: [direct, recursive]
  updateCycle: [1, 2]
  holdout: [33%, 50%]
metrics: [MAPE, SMAPE, MASE, MASEmean, R2]
rank: {by: MAPE}
keepForecasts: 1
