# The simulated data of scenario.yaml, from captures to recovery targets.
version: 1
seed: 3
title: Pond (simulated data)
data:
  captures: {files: ['lake/simulated-netting-*.csv'], columns: {length: fork_length_mm}, units: {weight: g}}
  effort: {files: [lake/simulated-effort.csv]}
defaults: {area_ha: 4}
periods:
  - {name: early, from: 2001, to: 2003}
  - {name: late, from: 2004, to: 2006}
populations:
  - name: trout
    species: Trout
    months: [10]
    abundance: {method: popan}
    ages: {key: pooled, bin_mm: 20, plus_group: 5}
    growth: {t0: 0}
    production: {methods: [standard, modified], cutoff: 5}
    recovery:
      density_dependence: {form: beverton-holt, compensation: 4}
      environment: {mortality_cv: 0.1, recruitment_sd: 0.3, matrices: 1000}
      mvp: {catastrophes_per_generation: [0.1], risks: [0.05], replicates: 1000}
uncertainty: {replicates: 40, mvp_replicates: 20}
