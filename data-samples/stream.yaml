# A virtual trout stream: three reaches, electrofished by three passes three times a year. No fish is aged.
# The numbers are invented. Remake the files with: fishprod simulate data-samples/stream.yaml --out data-samples/stream
version: 1
seed: 15
first_year: 2016
last_year: 2021
populations:
  - site: Virtual Brook
    species: Brook Trout
    area_ha: 0.12
    max_age: 6
    recruits: 200
    survival: [0.45]
    linf_mm: 240
    k: 0.36
    linf_cv: 0.07
    growing_months: [4, 5, 6, 7, 8, 9]
    age_at_maturity: 2.2
    year_effects:
      - {from: 2019, growth: 0.9, mortality: 1.3}   # a drought
    netting: {months: [5, 7, 10], month: 5, passes: 3, reaches: 3, catchability: 0.94, half_selected_mm: 60, selection_range_mm: 40, share_aged: 0, min_tagged_mm: 65}
analysis:
  production: {methods: [adjusted]}
