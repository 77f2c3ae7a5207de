# These data are simulated by fishprod. They describe no real lake or fish.
version: 1
data:
  captures: {files: ['simulated-netting-*.csv'], columns: {length: fork_length_mm}}
  effort: {files: [simulated-effort.csv]}
populations:
  - {site: "Virtual Brook", species: "Brook Trout", seasons: {may: [5], july: [7], october: [10]}, area_ha: 0.12, abundance: {method: removal}}
