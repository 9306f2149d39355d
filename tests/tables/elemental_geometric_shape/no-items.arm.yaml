# G1: a representation needs an item, so a model that shows none gets a blank one.
objects:
  Geometric_coordinate_space:
    space: {id: s, kind: 3D, dimension_count: 3}
  Geometric_model:
    body: {name: ball, context_of_items: space, items: []}
