# The marks look alike, yet merging them would give each asset the other's owner.
objects:
  Person:
    ada: {name: Ada}
    bo: {name: Bo}
  Asset:
    saw: {name: saw, owners: [ada]}
    file: {name: file, owners: [bo]}
