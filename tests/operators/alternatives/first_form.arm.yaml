# The first form is written.
objects:
  Consumable: {oil: {name: oil}}
