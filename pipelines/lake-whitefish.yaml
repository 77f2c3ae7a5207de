# The analyses of Fung et al. 2022.
version: 1
title: Recovery potential of Lake Whitefish
data:
  life_histories: ['../data-samples/life-histories/lake-whitefish*.yaml']
