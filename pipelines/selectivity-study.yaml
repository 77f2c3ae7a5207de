# Does by-length undo a gear's selectivity? Run with: fishprod simulate pipelines/selectivity-study.yaml
# The lakes are those of coverage-study.yaml. A one-day season has recaptures between years only.
version: 1
seed: 95
first_year: 2001
last_year: 2010
defaults:
  site: simulated
  first_age: 2
  max_age: 14
  recruits: 300
  recruitment_sd: 0.3
  survival: [0.7, 0.75]
  linf_mm: 465
  k: 0.3
  linf_cv: 0.06
  netting: {catchability: 0.4, catchability_sd: 0.15}
  year_effects:
    - {from: 2004, to: 2005, growth: 1.04, condition: 1.04}
    - {from: 2008, condition: 0.94}
populations:
  - species: rising, tags
    netting: {half_selected_mm: 300, selection_range_mm: 100}
  - species: rising, tags between years
    netting: {half_selected_mm: 300, selection_range_mm: 100, days: 1}
  - species: rising, batch marks
    netting: {half_selected_mm: 300, selection_range_mm: 100, days: 8, marking: batch}
  - species: domed, tags
    netting: {selectivity: {peak_mm: 330, sd_mm: 80}}
  - species: domed, tags between years
    netting: {selectivity: {peak_mm: 330, sd_mm: 80}, days: 1}
  - species: domed, batch marks
    netting: {selectivity: {peak_mm: 330, sd_mm: 80}, days: 8, marking: batch}
  - species: two peaks, tags          # none of the fitted forms, as of a gill net with two meshes
    netting: {selectivity: {lengths_mm: [180, 250, 320, 390, 480], relative: [0.2, 0.9, 0.45, 1, 0.5]}}
  - species: flat, tags
  - species: flat, batch marks
    netting: {days: 8, marking: batch}
  - species: flat, small fish die sooner
    survival: [0.4, 0.6, 0.8]
    netting: {days: 1}
analysis:
  abundance: {method: by-length}
  ages: {bin_mm: 20, plus_group: 10}
  production: {methods: [adjusted]}
  uncertainty: {replicates: 400}
study: {lakes: 400}
