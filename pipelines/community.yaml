# Chapter 3 of MacLeod 2024, on simulated data: a fish community through an enrichment, and what drives its production.
version: 1
title: A community through an enrichment (simulated data)
data:
  captures: {files: ['../data-samples/lake/simulated-netting-*.csv'], columns: {length: fork_length_mm}}
  effort: {files: [../data-samples/lake/simulated-effort.csv]}
  covariates: {files: [../data-samples/lake-covariates.csv]}
defaults:
  area_ha: 23
periods:
  - {name: before, from: 1993, to: 2002}
  - {name: enrichment, from: 2003, to: 2008}
  - {name: after, from: 2009, to: 2013}
populations:
  - name: lake-trout
    species: Lake Trout
    ages: {key: pooled, plus_group: 20}
    production: {methods: [modified], reference_years: [1993, 2002]}
  - name: white-sucker
    species: White Sucker
    months: [5]
    abundance: {method: schnabel, interpolate: true}
    ages: {bin_mm: 20, plus_group: 10}
    production: {methods: [standard]}
  - name: fathead-minnow
    species: Fathead Minnow
    abundance: {method: cpue, equation: {form: linear, a: 0, b: 50, cv: 0.1}}
    weights: {borrow_year: 2010}      # most minnows are only measured
    production: {length_groups_mm: [38, 54, 65], spread_gaps: true}
  - name: pearl-dace
    species: Northern Pearl Dace
    abundance: {method: cpue, equation: {form: linear, a: 0, b: 33.3, cv: 0.12}}
    weights: {}
    production: {length_groups_mm: [57, 80, 95]}
communities:
  - name: community
    populations: [lake-trout, white-sucker, fathead-minnow, pearl-dace]
    baseline: before                  # fills a species' missing years
drivers:
  responses: [lake-trout, white-sucker, fathead-minnow, community]
  max_lag: 3
  log: [total_p_ug_l]
