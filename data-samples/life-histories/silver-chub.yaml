# Silver Chub, Lake Erie, from DFO's recovery potential modelling. Values marked inferred are not in its text.
version: 1
name: silver-chub
census: post-breeding
max_age: 4
growth: {linf_mm: 219.4, k: 0.596, t0: -0.12}
fecundity:                            # Table 2
  at_age: [1083, 4491, 9062, 12923]
  sd: [84.5, 211, 338.5, 719]
maturity: [1]
survival:                             # Table 2
  at_age: [0.38, 0.47, 0.52]
  sd: [0.018, 0.018, 0.020]
maximum_lambda: 2.2
states: {declining: 0.8, growing: 1.04}
environment: {recruitment_sd: 0.87}   # inferred: the printed 0.25 fits none of the results
current: {adult_females: 331000, lower: 133000, upper: 809850}   # half of 662,000 adults
harm:
  transient: {state: stable, years: 7, removals: [0, 0.05, 0.085, 0.1, 0.15, 0.2, 0.235, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9], replicates: 5000}
mvp:
  threshold_females: 25               # 50 adults
  catastrophes_per_generation: [0, 0.05, 0.1, 0.15]
  catastrophes_per_year: [0, 0.020, 0.041, 0.063]
  severity: 0.5
habitat:                              # inferred: exp(-10.37) L^2.58 gives Table 6, and the printed formula does not
  area_per_fish: {a: 3.13593e-5, b: 2.58}
  hatch_length_mm: 5
extirpation: {state: declining, threshold_females: 1}
