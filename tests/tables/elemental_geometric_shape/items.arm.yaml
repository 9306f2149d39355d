# G3: every item, in two and three dimensions.
objects:
  Geometric_coordinate_space:
    space: {id: s, kind: 3D, dimension_count: 3}
    plane: {id: p, kind: 2D, dimension_count: 2}
  Cartesian_point:
    at: {name: corner, coordinates: [1, 2, 2]}
    flat_at: {coordinates: [4, 5]}
  Direction:
    x: {coordinates: [1, 0, 0]}
    y: {coordinates: [0, 1, 0]}
    z: {coordinates: [0, 0, 1]}
    u: {coordinates: [1, 0]}
    v: {coordinates: [0, 1]}
  Axis_placement_3d:
    turned: {origin: at, axis: z, ref_direction: y}
    plain: {origin: at}
  Axis_placement_2d:
    flat: {origin: flat_at, ref_direction: v}
  Axis_placement_mapping:
    mapping: {source: plain, target: turned}
  Cartesian_transformation_3d:
    doubled: {translation: at, axis1: x, axis2: y, axis3: z, scale: 2}
  Cartesian_transformation_2d:
    halved: {translation: flat_at, axis1: u, axis2: v, scale: 0.5}
  Geometric_model:
    body: {name: body, context_of_items: space, items: [turned, plain, doubled]}
    outline: {context_of_items: plane, items: [flat, halved]}
  Geometric_model_relationship:
    link: {rep_1: body, rep_2: outline}
  Geometric_relationship_with_placement_transformation:
    moved: {rep_1: body, rep_2: other, transformation: mapping}
  Geometric_coordinate_space:
    other_space: {id: o, kind: 3D, dimension_count: 3}
  Geometric_model:
    other: {context_of_items: other_space, items: [turned]}
