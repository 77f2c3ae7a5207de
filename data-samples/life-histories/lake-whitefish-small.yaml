# Lake Whitefish, Lake Opeongo, from Fung et al. 2022: the small morph alone. Values marked inferred are not in its text.
version: 1
name: lake-whitefish-small
census: pre-breeding
max_age: 8
growth: {linf_mm: 142.2, k: 2.82, t0: -0.019}
weight: {a: 2.32e-6, b: 3.28}
fecundity: {a: 0.0143219, b: 2.338}   # 10^-1.844
maturity: [0, 1]
survival: {adult_mortality: hoenig, size_dependent_to_age: 1}   # inferred, with m0 = M x L-infinity
maximum_lambda: 2.34
density_dependence: {form: beverton-holt}   # compensation follows from the maximum lambda
environment: {mortality_cv: 0.15, mortality_rho: 0.75, yoy_mortality_cv: 0.1, fecundity_sd: 0.085}
harm:
  periodic: {removals: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99]}
mvp: {threshold_females: 25, catastrophes_per_generation: [0.1, 0.15], catastrophes_per_year: [0.033, 0.052], severity: reed}
habitat: {density_per_ha: 20.1}
recovery_time: {start_share: 0.1}
