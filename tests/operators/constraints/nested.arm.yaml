# What a constraint makes exists once.
objects:
  Person: {ada: {name: Ada}}
  Apprentice:
    bo: {name: Bo}
    cy: {name: Cy}
