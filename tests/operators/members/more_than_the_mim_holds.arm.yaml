# A point has at most three coordinates.
#! arm2mim error broken-bound: coordinates
objects:
  Vector:
    long: {parts: [1.0, 2.0, 3.0, 4.0]}
