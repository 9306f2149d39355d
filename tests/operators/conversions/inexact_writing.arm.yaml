# Nothing is rounded or guessed.
#! arm2mim warning no-place: level
#! arm2mim warning no-place: finish
#! arm2mim warning no-place: sealed
objects:
  Meter:
    meter: {level: 3.5, finish: shiny, sealed: unknown}
