# A small virtual lake. The numbers are invented.
version: 1
seed: 7
first_year: 2001
last_year: 2006
defaults: {site: Pond, area_ha: 4}
populations:
  - species: Trout
    first_age: 1
    max_age: 6
    recruits: 70
    survival: [0.6]
    linf_mm: 380
    k: 0.45
    age_at_maturity: 2.5
    eggs_a: 0.002
    eggs_b: 2.2
    year_effects: [{from: 2004, condition: 0.9}]
    netting: {month: 10, days: 3, catchability: 0.5, marking: tags, share_aged: 0.8, share_killed: 0.08}
analysis:
  ages: {plus_group: 5}
  production: {methods: [standard, modified]}
