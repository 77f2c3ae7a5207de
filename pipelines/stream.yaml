# Simulated data: a trout stream that is electrofished by removal three times a year, with tags but no ages.
version: 1
seed: 1
title: Virtual Brook (simulated data)
data:
  captures:
    files: ['../data-samples/stream/simulated-netting-*.csv']   # with columns for the reach and the pass
    columns: {length: fork_length_mm}
populations:
  - name: brook-trout
    area_ha: 0.12
    seasons: {spring: [5], summer: [7], autumn: [10]}
    abundance: {method: removal}      # each reach alone, and small fish apart if they are harder to catch
    ages: {key: length-modes}
    growth: {t0: free}
    production: {methods: [adjusted, tag-increments]}   # from the modes, and from the tags as a check
    recovery:
      fecundity: {a: 0.002, b: 2.2}   # illustrative; growth, maturity and survival are fitted
uncertainty: {replicates: 500}
