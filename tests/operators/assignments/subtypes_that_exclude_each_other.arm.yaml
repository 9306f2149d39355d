# No job is both a repair and a survey, so the second value has no place.
#! arm2mim warning no-place: scope
objects:
  Job: {odd: {name: odd, cause: crack, scope: hull}}
