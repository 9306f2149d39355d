# The members and the name go to one team. An empty one is a fill.
objects:
  Person:
    ada: {name: Ada}
    bo: {name: Bo}
  Box:
    both: {name: both, packers: [ada, bo], crew_name: Day}
    one: {name: one, packers: [ada], crew_name: Day}
    none: {name: none, packers: []}
