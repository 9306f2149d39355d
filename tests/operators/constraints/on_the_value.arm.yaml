# A constraint on the value's instance. Users that need different values there get copies.
objects:
  Material:
    zinc: {name: zinc}
    iron: {name: iron}
  Recipe:
    plated: {base: iron, coat: zinc}
    cast: {base: zinc}
