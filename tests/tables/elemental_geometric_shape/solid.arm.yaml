# G1, G2: a model whose only item is a solid. What the solid uses is no object.
#! read-only
objects:
  Geometric_coordinate_space:
    space: {id: s, kind: 3D, dimension_count: 3}
  Geometric_model:
    body: {name: ball, context_of_items: space, items: []}
