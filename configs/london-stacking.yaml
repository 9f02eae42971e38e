# Day-ahead densities of single London homes by additive stacking (Capezza and others, section 3).
name: London, additive stacking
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
  households: 100
  weeks: {experts: 6, from: 10, to: 51}
  experts:
    LastMonth: {}
    GaulssInd: # terms written here are added to the expert's own
      weight: {LastMonth.dayPerformance1: linear, LastMonth.dayPerformance7: linear}
    Dynamic:
      weight: {LastMonth.dayPerformance1: linear, LastMonth.dayPerformance7: linear}
    GaulssCommon:
      mean: {Acorn_grouped: factor, stdorToU: factor} # in place of the paper's survey
      weight: {LastMonth.dayPerformance1: linear, LastMonth.dayPerformance7: linear}
