# Pygmy Whitefish, Lake Superior, from van der Lee and Koops 2021. Values marked inferred are not in its text.
version: 1
name: pygmy-whitefish-ricker
census: pre-breeding
max_age: 9
growth: {linf_mm: 166.5, k: 0.219, t0: -1.06}
weight: {a: 2.366e-6, b: 3.204}
fecundity: {a: 1.6e-5, b: 3.514}
maturity: [0, 0.2, 0.57, 1]           # inferred at ages 2 and 3
survival: {adult_mortality: 0.79, reference_age: 3, size_dependent_to_age: 2}
density_dependence: {form: ricker, compensation: 3.06485}   # exp(1.12)
environment: {mortality_cv: 0.125, mortality_rho: 0.75, recruitment_sd: 0.345}
males:                                # the sex ratio at age is only in a figure, so it is left at 1:1
  growth: {linf_mm: 117.4, k: 0.376, t0: -1.02}
  maturity: [0.05, 1]
harm:
  periodic: {}
mvp: {threshold_females: 25, catastrophes_per_generation: [0.05, 0.1, 0.15], severity: reed}
habitat: {biomass_kg_ha: 0.036}
