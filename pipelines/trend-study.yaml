# How often does the trend's interval hold 1? Run with: fishprod simulate pipelines/trend-study.yaml
version: 1
seed: 17
first_year: 2001
last_year: 2016
defaults:
  site: simulated
  first_age: 2
  max_age: 25
  recruits: 200
  recruitment_sd: 0.3
  survival: [0.8]
  linf_mm: 480
  k: 0.3
  netting: {catchability: 0.3, catchability_sd: 0.15}
populations:
  - species: stable
  - species: stable and sparse
    recruits: 110
    netting: {catchability: 0.15}
  - species: stable with erratic recruitment
    recruitment_sd: 0.8
  - species: stable and short-lived
    recruits: 500
    recruitment_sd: 0.5
    survival: [0.4]
  - species: stable and batch-marked
    netting: {marking: batch, days: 8}
  - species: stable for six years
    year_effects: [{from: 2001, to: 2010, effort: 0}]
  - species: losing recruits
    recruitment_trend: 0.91
  - species: losing recruits and sparse
    recruitment_trend: 0.91
    recruits: 110
    netting: {catchability: 0.15}
  - species: losing recruits and batch-marked
    recruitment_trend: 0.91
    netting: {marking: batch, days: 8}
analysis:
  production: {methods: [standard]}
  uncertainty: {replicates: 0}
  recovery: {}
study: {lakes: 500}
