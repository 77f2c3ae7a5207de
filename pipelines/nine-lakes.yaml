# Chapter 4 of MacLeod 2024, on simulated data: White Sucker in nine lakes along a gradient of dissolved organic carbon.
version: 1
title: Nine lakes along a DOC gradient (simulated data)
data:
  captures: {files: ['../data-samples/nine-lakes/simulated-netting-*.csv'], columns: {length: fork_length_mm}}
  effort: {files: [../data-samples/nine-lakes/simulated-effort.csv]}
  covariates: {files: [../data-samples/nine-lakes-covariates.csv]}
defaults:
  species: White Sucker
  months: [5, 6]
  abundance: {method: schnabel}
  ages: {bin_mm: 20, plus_group: 10}
  production: {methods: [standard]}
populations:
  - {name: Lake A, site: Lake A, area_ha: 8}
  - {name: Lake B, site: Lake B, area_ha: 9}
  - {name: Lake C, site: Lake C, area_ha: 7}
  - {name: Lake D, site: Lake D, area_ha: 11}
  - {name: Lake E, site: Lake E, area_ha: 10}
  - {name: Lake F, site: Lake F, area_ha: 15, ages: {key: pooled}}
  # No fish were aged in these three.
  - {name: Lake G, site: Lake G, area_ha: 12, ages: {key: borrowed, from: Lake F}}
  - {name: Lake H, site: Lake H, area_ha: 20, ages: {key: borrowed, from: Lake F}}
  - {name: Lake I, site: Lake I, area_ha: 22, ages: {key: borrowed, from: Lake F}}
drivers:
  across_sites: true
  predictors: [doc_mg_l, kd_per_m, total_p_ug_l, mean_depth_m, mean_weight_g, relative_weight, cpue, biomass_per_effort_kg]
  log: [response]
