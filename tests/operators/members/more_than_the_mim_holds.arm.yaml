# A point has at most three coordinates, so the fourth has no place.
#! arm2mim warning no-place: 4.0
objects:
  Vector:
    long: {parts: [1.0, 2.0, 3.0, 4.0]}
