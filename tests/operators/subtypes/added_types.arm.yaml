# `=>` adds a type only where there is a value, and the instance may become complex.
objects:
  Thing:
    hammer: {name: hammer}
    drill: {name: drill, power: 600}
    saw: {name: saw, place: A1}
    lathe: {name: lathe, power: 2000, place: B2}
