# The order of the links is that of the list, and not that of its members.
objects:
  Part:
    blade: {name: blade, labels: [], parts: []}
    screw: {name: screw, labels: [], parts: []}
    saw: {name: saw, labels: [], parts: [screw, blade, screw]}
