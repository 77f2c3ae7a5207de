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
  netting: {catchability: 0.35, catchability_sd: 0.15}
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
  - species: sparse with a loss       # every fish is 30% lighter in 2005
    year_effects: [{from: 2005, condition: 0.7}]
    netting: {catchability: 0.1}
  # A crew's habits, each in the well-sampled lake.
  - species: stray fish
    netting: {stray_fish: 2}
  - species: weighing by length bin
    netting: {most_weighed_per_bin: 3, most_aged_per_bin: 3}
  - species: weighing large fish only
    netting: {min_weighed_mm: 300}
  - species: a scale that stops
    netting: {scale_limit_g: 600}
  - species: mistyped weights
    netting: {share_mistyped: 0.003}
  - species: tagging large fish only
    netting: {min_tagged_mm: 300}
  - species: ageing a share of new fish
    netting: {share_aged: 0.3}
  - species: ageing backlog
    netting: {last_year_aged: 2006}
  - species: large fish unaged
    netting: {marking: batch, days: 8, max_aged_mm: 350}
  - species: small fish unaged
    netting: {min_aged_mm: 250}
  - species: small fish only counted
    netting: {marking: batch, days: 8, min_measured_mm: 230}
  - species: oldest ages lumped
    netting: {open_age: 8}
  - species: dates drifting by days
    netting: {date_sd_days: 7}
  - species: dates drifting by weeks
    netting: {month: 8, date_sd_days: 30}
  - species: ageing error rising with age
    netting: {ageing_cv: 0.1}
  - species: ageing error at every age
    netting: {share_misaged: 0.2}
  # Other kinds of survey, each where its assumptions hold. Those in a stream are of a small, short-lived trout.
  - species: two named events
    netting: {catchability: 0.4, days: 14, marking: batch, events: true}
    analysis: {abundance: {method: chapman}, ages: {bin_mm: 20, plus_group: 10}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: no abundance
    netting: {marking: none}
    analysis: {abundance: {method: none}, ages: {plus_group: 10}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: tag increments
    netting: {share_aged: 0}
    analysis: {production: {methods: [tag-increments]}, uncertainty: {replicates: 200}}
  - species: single survey
    recruitment_sd: 0
    year_effects: [{from: 2001}]
    analysis: {ages: {plus_group: 10}, production: {methods: [single-survey]}, uncertainty: {replicates: 200}}
  - species: removal, three passes
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    netting: {passes: 3, reaches: 4, catchability: 0.88, marking: none}
    analysis: {abundance: {method: removal}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: removal, two passes
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    netting: {passes: 2, reaches: 4, catchability: 0.88, marking: none}
    analysis: {abundance: {method: removal}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: removal, young harder to catch
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    netting: {passes: 3, reaches: 4, catchability: 0.96, half_selected_mm: 70, selection_range_mm: 30, marking: none}
    analysis: {abundance: {method: removal}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: length modes
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    netting: {days: 8, catchability: 0.5, marking: batch, share_aged: 0}
    analysis: {ages: {key: length-modes}, growth: {t0: free}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: seasons
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    growing_months: [4, 5, 6, 7, 8, 9]
    netting: {months: [4, 6, 8, 10], month: 4, days: 2, catchability: 0.4}
    analysis: {growth: {t0: free}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
  - species: seasons, recruits in autumn
    first_age: 1
    max_age: 6
    recruits: 500
    survival: [0.45]
    linf_mm: 230
    k: 0.35
    growing_months: [4, 5, 6, 7, 8, 9]
    netting: {months: [4, 6, 8, 10], month: 10, days: 2, catchability: 0.4}
    analysis: {growth: {t0: free}, production: {methods: [adjusted]}, uncertainty: {replicates: 200}}
analysis:
  ages: {bin_mm: 20, plus_group: 10}
  production: {methods: [adjusted, modified, standard, modified-zeroed, predicted]}
  uncertainty: {replicates: 400}
study: {lakes: 500, years_apart: [2005]}
