# Is the life history the females' own, and the trend honest? Run with: fishprod simulate pipelines/hand-off-study.yaml
version: 1
seed: 16
first_year: 2001
last_year: 2012
defaults:
  site: simulated
  first_age: 2
  max_age: 35
  recruits: 350
  recruitment_sd: 0.3
  survival: [0.85]
  linf_mm: 440
  k: 0.3
  age_at_maturity: 4
  eggs_a: 1.0e-5
  netting: {catchability: 0.3, catchability_sd: 0.15, share_killed: 0.02, sexed_only_when_ripe: true}
populations:
  # Females grow larger, mature later and die sooner, and fish are sexed only when ripe.
  - species: females die sooner
    females: {linf_mm: 520, age_at_maturity: 5.5, survival: [0.85, 0.85, 0.85, 0.65]}
  - species: mature females die sooner
    females: {linf_mm: 520, k: 0.25, age_at_maturity: 5.5, mature_survival: 0.65}
  - species: a fifth aged
    females: {linf_mm: 520, age_at_maturity: 5.5, survival: [0.85, 0.85, 0.85, 0.65]}
    netting: {share_aged: 0.2}
  - species: sparse
    females: {linf_mm: 520, age_at_maturity: 5.5, survival: [0.85, 0.85, 0.85, 0.65]}
    netting: {catchability: 0.1, share_killed: 0.1}
  - species: batch-marked
    females: {linf_mm: 520, age_at_maturity: 5.5, survival: [0.85, 0.85, 0.85, 0.65]}
    netting: {marking: batch, days: 8}
  - species: females caught half as often
    females: {linf_mm: 520, age_at_maturity: 5.5, survival: [0.85, 0.85, 0.85, 0.65], mature_catchability: 0.5}
  # The sexes are alike.
  - species: juveniles die sooner
    recruits: 600
    survival: [0.6, 0.6, 0.6, 0.88]
  - species: sexes alike
    survival: [0.8]
analysis:
  production: {methods: [standard]}
  uncertainty: {replicates: 100}
  recovery:
    density_dependence: {form: beverton-holt, compensation: 5}
    environment: {mortality_cv: 0.15, mortality_rho: 0.75, recruitment_sd: 0.4}
    mvp: {risks: [0.05], replicates: 10000}
study: {lakes: 200}
