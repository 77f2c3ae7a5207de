# The analyses of DFO's recovery potential modelling.
version: 1
title: Recovery potential of Silver Chub
data:
  life_histories: ['../data-samples/life-histories/silver-chub*.yaml']
