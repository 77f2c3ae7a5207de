# Warmouth, from van der Lee and Koops 2020, with its medium correlation structure.
version: 1
name: warmouth-medium
census: post-breeding
max_age: 8
growth: {linf_mm: 275.37, k: 0.228, t0: -0.042}
weight: {a: 9.06e-6, b: 3.17}
fecundity: {a: 2.1e-5, b: 3.89}
maturity: [0, 0.5, 1]
survival: {solve: m0}                 # M = m0 / L from hatch
maximum_lambda: 1.671
states: {decline: 0.7, growing: 1.152}
environment: {mortality_cv: 0.2, mortality_rho: 0.5, yoy_mortality_cv: 0.1, yoy_correlated: true, fecundity_sd: 0.05, growth_sd: 0.1, growth_rho: 0.25}
mvp: {threshold_females: 25, catastrophes_per_generation: [0.1, 0.15], severity: 0.5}
habitat: {density_at_weight: {a: 30200, b: -1.01}}
