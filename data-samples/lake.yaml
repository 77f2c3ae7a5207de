# A virtual lake in the manner of Lake 375 (MacLeod 2024): an enrichment from 2003 to 2007, and a year of weight loss in 2009.
# The numbers are invented. Remake the files with: fishprod simulate data-samples/lake.yaml --out data-samples/lake
version: 1
seed: 375
first_year: 1993
last_year: 2013
defaults: {site: Virtual Lake, area_ha: 23}
populations:
  - species: Lake Trout
    first_age: 2
    max_age: 28
    recruits: 75
    survival: [0.75, 0.8, 0.85]
    linf_mm: 465
    k: 0.35
    linf_cv: 0.05
    weight_a: 8.0e-6
    weight_b: 3.05
    total_over_fork: 1.1
    age_at_maturity: 5.5
    eggs_a: 1.1e-5
    eggs_b: 3.03
    year_effects:
      - {from: 2004, to: 2008, growth: 1.06}
      - {from: 2005, to: 2008, condition: 1.07, recruitment: 1.4}
      - {from: 2009, condition: 0.84, growth: 0.9}
      - {from: 2010, condition: 0.92}
    netting: {month: 10, days: 6, catchability: 0.35, half_selected_mm: 170, marking: tags, share_tagged: 0.97, share_aged: 0.9, share_weighed: 0.98, share_killed: 0.02}
  - species: White Sucker
    first_age: 2
    max_age: 16
    recruits: 420
    survival: [0.62, 0.7]
    linf_mm: 430
    k: 0.24
    weight_a: 1.2e-5
    weight_b: 3.02
    total_over_fork: 1.07
    year_effects:
      - {from: 2004, to: 2009, recruitment: 0.6}
      - {from: 2006, to: 2008, condition: 0.96}
    netting: {month: 5, days: 8, catchability: 0.27, marking: batch, share_aged: 0.3}
  - species: Fathead Minnow
    max_age: 4
    recruits: 30000
    survival: [0.35]
    linf_mm: 85
    k: 0.42
    linf_cv: 0.04
    year_effects:
      - {from: 2004, to: 2008, recruitment: 3.5}
      - {from: 1996, to: 1997, effort: 0}
    netting: {month: 9, days: 1, catchability: 0.02, catchability_sd: 0.1, marking: none, share_aged: 0, share_weighed: 0.06}
  - species: Northern Pearl Dace
    max_age: 4
    recruits: 5000
    survival: [0.45]
    linf_mm: 120
    k: 0.45
    linf_cv: 0.04
    year_effects:
      - {from: 2004, to: 2008, recruitment: 2.5}
      - {from: 1993, to: 1996, effort: 0}
    netting: {month: 9, days: 1, catchability: 0.03, catchability_sd: 0.1, marking: none, share_aged: 0, share_weighed: 0.15}
analysis:
  ages: {plus_group: 20}
  production: {methods: [standard, modified]}
