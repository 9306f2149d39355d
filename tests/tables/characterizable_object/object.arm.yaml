# S1: a plain object is one.
objects:
  Characterizable_object:
    steel: {name: Steel, description: Plain carbon}
