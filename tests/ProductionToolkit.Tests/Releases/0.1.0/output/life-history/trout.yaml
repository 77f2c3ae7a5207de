# A life history of females, with each value's source and standard error. Lists start at age 1, and their last value repeats.
# To change it, edit a copy and run: fishprod recovery COPY.yaml
version: 1
name: trout
seed: 3
census: pre-breeding
max_age: 6                          # the oldest fish caught
growth:
  linf_mm: 381.86330009585623       # se 2.955; pooled fit to 514 lengths
  k: 0.4480862850670972             # se 0.006381; pooled fit to 514 lengths
  t0: 0                             # held fixed in the pooled fit
weight:
  a: 9.822969248385118E-06          # se 4.628E-07; log-log fit to 514 fish
  b: 3.000130419970406              # se 0.008894; log-log fit to 514 fish
fecundity:
  a: 0.01083484936108597            # se 0.008428; log-log fit to 13 fish
  b: 1.9025156324952854             # se 0.1395; log-log fit to 13 fish
maturity:
  - 0.138                           # se 0.03115; logistic fit to 208 aged females
  - 0.4101                          # se 0.04366; logistic fit to 208 aged females
  - 0.7512                          # se 0.05501; logistic fit to 208 aged females
  - 0.9291                          # se 0.03163; logistic fit to 208 aged females
  - 0.9827                          # se 0.01157; logistic fit to 208 aged females
  - 0.996                           # se 0.003564; logistic fit to 208 aged females
survival:
  adult: 0.530548390495703          # se 0.03217; POPAN's apparent survival of tagged fish: emigration and lost tags count as deaths
  solve: yoy
proportion_female: 0.5
spawning_interval: 1
density_dependence:
  form: beverton-holt
  compensation: 4
environment:
  mortality_cv: 0.1
  mortality_rho: 0
  morph_rho: 0
  yoy_mortality_cv: 0
  yoy_correlated: false
  recruitment_sd: 0.3
  fecundity_sd: 0
  growth_sd: 0
  growth_rho: 0
  matrices: 1000
states:
  decline: 0.3
  observed: 0.9642331682644123      # se 0.008758; the slope of ln abundance on year
current:
  adult_females: 29.239544994712812  # se 2.759; abundance in 2006 x the share that is female and mature
  lower: 21.232318085297017
  upper: 35.13869235588111
  year: 2006
mvp:
  years: 100
  threshold_females: 25
  catastrophes_per_generation: [0.1]
  severity: reed
  risks: [0.05]
  replicates: 1000
