# A value with no place is a warning.
#! arm2mim warning no-place: secret
objects:
  Equipment: {saw: {name: saw, secret: stolen}}
