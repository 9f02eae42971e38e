# Home batteries under a daily-max tariff, scheduled from each forecast (Capezza and others, 3.4).
name: London, batteries
sources:
  london:
    load: {path: "${LOADLAB_DATA}/london/readings"}
    calendar: Europe/London
    holidays: GB-ENG
    range: {from: 2013-01-01, to: 2013-12-31}
    minCoverage: 99%
    attributes: {path: "${LOADLAB_DATA}/london/households.csv"}
    series:
      temperature: {path: "${LOADLAB_DATA}/london/weather.csv", clock: Europe/London}
stacking:
  households: 30
  weeks: {experts: 6, from: 10, to: 13}
  experts:
    LastMonth: {}
    GaulssInd: {}
    Dynamic: {}
    GaulssCommon:
      mean: {Acorn_grouped: factor, stdorToU: factor}
  keepHouseholds: 3
battery: # these are the defaults
  capacity: 6.9 # kWh
  power: 3.75 # kW
  efficiency: 97%
  cycles: 8000
  reserve: 10%
  price: [0, 2500, 7500]
  tariff: {energyPrice: 0.16, peakHours: 24}
  scenarios: 1000
