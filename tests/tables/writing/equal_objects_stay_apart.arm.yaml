# Only what paths and fills make is shared.
objects:
  Organization:
    one: {name: Yard}
    other: {name: Yard}
