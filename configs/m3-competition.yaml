# The M3 competition as it was held: 3,003 series, each forecast from one origin.
name: M3 competition
sources:
  m3:
    load: {path: "${LOADLAB_DATA}/m3/*.tsf", meter: file} # the archive's files each number their series from T1
decisions:
  target: each
  holdoutRule: competition
  algorithm: [naive, holt, theta, ets, arima, combination]
metrics: [SMAPE, MASEs]
keepForecasts: 1
