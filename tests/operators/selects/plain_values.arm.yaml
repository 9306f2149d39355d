# Only the tag tells the two readings apart.
objects:
  Part:
    nails: {name: nails, mass: 2.0, count: 500}
