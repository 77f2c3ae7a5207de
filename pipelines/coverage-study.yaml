# Do the 95% intervals hold the truth? Run with: fishprod simulate pipelines/coverage-study.yaml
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
  year_effects:
    - {from: 2004, to: 2005, growth: 1.04, condition: 1.04}
    - {from: 2008, condition: 0.94}
populations:
  - species: well-sampled tagged      # about 1,100 fish, 380 caught a year
    netting: {catchability: 0.35, catchability_sd: 0.15, marking: tags}
  - species: sparse tagged            # 110 caught a year
    netting: {catchability: 0.1, catchability_sd: 0.15, marking: tags}
  - species: batch-marked and partly aged
    netting: {catchability: 0.3, catchability_sd: 0.15, days: 8, marking: batch, share_aged: 0.3}
  - species: size-selective gear      # as the first, with nets that are half as good at 300 mm, about age 3.5
    netting: {catchability: 0.4, catchability_sd: 0.15, marking: tags, half_selected_mm: 300, selection_range_mm: 100}
analysis:
  ages: {bin_mm: 20, plus_group: 10}
  uncertainty: {replicates: 400}
study: {lakes: 500}
