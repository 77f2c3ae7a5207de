# Chapter 2 of MacLeod 2024, on simulated data: the four methods, the thesis's cutoff simulation, and secondary growth.
version: 1
title: The modified method on Lake Trout (simulated data)
data:
  captures: {files: ['../data-samples/lake/simulated-netting-*.csv'], columns: {length: fork_length_mm}}
periods:
  - {name: before, from: 1993, to: 2002}
  - {name: enrichment, from: 2003, to: 2007}
  - {name: after, from: 2008, to: 2013}
populations:
  - name: lake-trout
    species: Lake Trout
    area_ha: 23
    abundance: {method: popan}
    ages: {key: pooled, plus_group: 20}
    growth: {break_year: 2005}
    production:
      methods: [standard, modified, modified-zeroed, predicted]
      cutoff: simulated
      reference_years: [1993, 2002]
