# How much netting and ageing does a precise estimate take? Run with: fishprod simulate pipelines/survey-planning.yaml
version: 1
first_year: 2001
last_year: 2005
populations:
  - site: simulated
    species: White Sucker
    first_age: 2
    max_age: 14
    recruits: 400
    survival: [0.62, 0.7]
    linf_mm: 430
    k: 0.24
    netting: {month: 5, days: 8, catchability: 0.2, marking: batch}
analysis:
  ages: {bin_mm: 20, plus_group: 8}
  production: {methods: [standard, modified]}
  uncertainty: {replicates: 200}
study:
  lakes: 50
  effort: [1, 2]
  fish_aged: [50, 200]
