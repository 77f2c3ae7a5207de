# The analyses of van der Lee and Koops 2021.
version: 1
title: Recovery potential of Pygmy Whitefish
data:
  life_histories: ['../data-samples/life-histories/pygmy-whitefish*.yaml']
