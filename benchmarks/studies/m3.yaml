# The M3 competition as it was held: 3,003 series, one origin each.
name: M3
sources:
  m3:
    load: {path: "${LOADLAB_DATA}/m3/*.tsf", meter: file}
decisions:
  target: each
  holdoutRule: competition
  algorithm: [naive, theta, ets, arima]
metrics: [SMAPE, MASEs]
