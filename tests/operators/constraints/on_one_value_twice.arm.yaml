# One object needs two copies of a value.
objects:
  Material:
    zinc: {name: zinc}
  Recipe:
    solid: {base: zinc, coat: zinc}
