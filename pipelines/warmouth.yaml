# The analyses of van der Lee and Koops 2020.
version: 1
title: Recovery potential of Warmouth
data:
  life_histories: ['../data-samples/life-histories/warmouth*.yaml']
