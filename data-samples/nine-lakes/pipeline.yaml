# These data are simulated by fishprod. They describe no real lake or fish.
version: 1
data:
  captures: {files: ['simulated-netting-*.csv'], columns: {length: fork_length_mm}}
  effort: {files: [simulated-effort.csv]}
populations:
  - {site: "Lake A", species: "White Sucker", months: [5], area_ha: 8}
  - {site: "Lake B", species: "White Sucker", months: [5], area_ha: 9}
  - {site: "Lake C", species: "White Sucker", months: [5], area_ha: 7}
  - {site: "Lake D", species: "White Sucker", months: [5], area_ha: 11}
  - {site: "Lake E", species: "White Sucker", months: [5], area_ha: 10}
  - {site: "Lake F", species: "White Sucker", months: [5], area_ha: 15}
  - {site: "Lake G", species: "White Sucker", months: [5], area_ha: 12}
  - {site: "Lake H", species: "White Sucker", months: [5], area_ha: 20}
  - {site: "Lake I", species: "White Sucker", months: [5], area_ha: 22}
