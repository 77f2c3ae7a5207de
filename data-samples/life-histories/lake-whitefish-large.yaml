# Lake Whitefish, Lake Opeongo, from Fung et al. 2022: the large morph alone. Values marked inferred are not in its text.
version: 1
name: lake-whitefish-large
census: pre-breeding
max_age: 24
growth: {linf_mm: 365.4, k: 0.21, t0: -0.098}
weight: {a: 2.32e-6, b: 3.28}
fecundity: {a: 0.0143219, b: 2.338}   # 10^-1.844
maturity: [0, 0, 0, 0.24, 0.54, 0.80, 0.93, 1]                  # inferred at ages 6 and 7
survival: {adult_mortality: hoenig, size_dependent_to_age: 7}   # inferred, with m0 = M x L-infinity
maximum_lambda: 1.34
density_dependence: {form: beverton-holt, compensation: 11.32}  # the published beta, plus 1
environment: {mortality_cv: 0.15, mortality_rho: 0.75, yoy_mortality_cv: 0.1, fecundity_sd: 0.085}
harm:
  periodic: {removals: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99]}
mvp: {threshold_females: 25, catastrophes_per_generation: [0.1, 0.15], catastrophes_per_year: [0.01, 0.017], severity: reed}
habitat: {density_per_ha: 3.9}
