# Probabilistic forecasts of 20 simulated households, and the batteries that they drive.
# It needs no data: ./loadlab run configs/stacking-demo.yaml
name: Demo, additive stacking
sources:
  town:
    load: {format: simulated, meters: 20, days: 77}
stacking:
  weeks: {experts: 6, from: 10, to: 11}
  experts: # the paper's four; terms written here are added to its own
    LastMonth: {}
    GaulssInd: {}
    Dynamic:
      weight: {habit: factor}
    GaulssCommon:
      mean: {heating: factor, car: factor, habit: random}
  keepHouseholds: 3
battery:
  price: [0, 7500]
  scenarios: 500
