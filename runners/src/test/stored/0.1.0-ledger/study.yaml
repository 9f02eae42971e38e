# Simulated readings, of which simulated-c rises by 1 kWh a step for the last week.
name: A ledger of simulated homes
sources:
  town: {load: simulated.csv, calendar: UTC}
quantiles: [10%, 50%, 90%]
metrics: [MAE, MAPE, Coverage.c80]
decisions: {algorithm: seasonal-naive, target: each, issue: "09:00", holdout: 7d}
