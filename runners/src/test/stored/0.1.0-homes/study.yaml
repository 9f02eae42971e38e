# Simulated homes that share recipe 3's network. Of the homes' own files, one home's are kept.
sources:
  town: {load: {format: simulated, meters: 56, days: 170}}
metrics: [MAE]
keepForecasts: 0
quantiles: [10%, 90%]
decisions: {target: each, step: 1h, issue: "10:00", holdout: 2d, algorithm: auto}
