# These data are simulated by fishprod. They describe no real lake or fish.
version: 1
data:
  captures: {files: ['simulated-netting-*.csv'], columns: {length: fork_length_mm}}
  effort: {files: [simulated-effort.csv]}
populations:
  - {site: "Virtual Lake", species: "Lake Trout", months: [10], area_ha: 23}
  - {site: "Virtual Lake", species: "White Sucker", months: [5], area_ha: 23}
