# A set has each member once, however many ways lead to it.
#! read-only
objects:
  Part:
    saw: {name: saw, warnings: [sharp], spares: [blade]}
    blade: {name: blade, warnings: []}
