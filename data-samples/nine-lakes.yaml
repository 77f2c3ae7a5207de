# Nine virtual lakes in the manner of MacLeod 2024, chapter 4: the browner the water, the fewer and leaner the White Sucker.
# The numbers are invented. Remake the files with: fishprod simulate data-samples/nine-lakes.yaml --out data-samples/nine-lakes
version: 1
seed: 4
first_year: 2016
last_year: 2019
defaults:
  species: White Sucker
  first_age: 2
  max_age: 16
  recruitment_sd: 0.2
  survival: [0.62, 0.7]
  linf_mm: 430
  k: 0.24
  weight_b: 3.02
  total_over_fork: 1.07
  netting: {month: 5, days: 6, catchability: 0.35, marking: batch, share_aged: 0.4}
populations:
  - {site: Lake A, area_ha: 8, recruits: 300, weight_a: 1.26e-5}
  - {site: Lake B, area_ha: 9, recruits: 250, weight_a: 1.22e-5}
  - {site: Lake C, area_ha: 7, recruits: 225, weight_a: 1.25e-5}
  - {site: Lake D, area_ha: 11, recruits: 245, weight_a: 1.2e-5}
  - {site: Lake E, area_ha: 10, recruits: 215, weight_a: 1.21e-5}
  - {site: Lake F, area_ha: 15, recruits: 240, weight_a: 1.15e-5}
  - {site: Lake G, area_ha: 12, recruits: 200, weight_a: 1.17e-5, netting: {share_aged: 0}}
  - {site: Lake H, area_ha: 20, recruits: 210, weight_a: 1.1e-5, netting: {share_aged: 0}}
  - {site: Lake I, area_ha: 22, recruits: 170, weight_a: 1.12e-5, netting: {share_aged: 0}}
analysis:
  production: {methods: [standard]}
