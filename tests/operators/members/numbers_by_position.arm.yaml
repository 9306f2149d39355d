# The last member is optional.
objects:
  Spot:
    flat: {x: 1.0, y: 2.0}
    high: {x: 4.0, y: 4.0, z: -6.5}
