# Corrections to ISO/TS 10303-1004. docs/mapping-format.md has the keys.
version: 1
errata:
- id: G1
  clause: '4'
  fault: >-
    A Geometric_model has at least one item, all of them geometric. The only item of many is a
    solid, which no built-in module maps; others list texts and measures.
  fix: >-
    The set may be empty, and holds any item. An edit keeps the items that are not mapped; a new
    file has one blank representation_item in place of none.
  changes:
  - {entity: Geometric_model, refpath: '{representation.items[i] -> representation_item}'}
  - {entity: Geometric_model, alternative: unmapped items, add: true, use: read, aimelt: shape_representation}

- id: G2
  clause: '5.1'
  fault: Every point, direction and placement is an object, also the thousands inside each solid.
  fix: >-
    They are read where another object refers to them. The space of a curve on a surface is a plain
    context, which goes with its curve.
  changes:
  - {entity: Detailed_geometric_model_element, on_demand: true}
  - {entity: Cartesian_point, accept_loss: true}
  - {entity: Direction, accept_loss: true}
  - {entity: Axis_placement_2d, accept_loss: true}
  - {entity: Axis_placement_3d, accept_loss: true}
  - {entity: Cartesian_transformation_2d, accept_loss: true}
  - {entity: Cartesian_transformation_3d, accept_loss: true}
  - entity: Geometric_coordinate_space
    only_if: |-
      (!{representation_context => parametric_representation_context})
      (representation_context => global_unit_assigned_context)

- id: G3
  clause: '4'
  fault: >-
    x_axis and y_axis of a placement are mapped to values that the MIM computes, and so cannot be
    written. The multiplication_matrix of a transformation has no order, needs axes that files may
    leave out, and drops the scale.
  fix: >-
    The ARM has what the MIM stores, under its names: axis and ref_direction; axis1, axis2, axis3
    and scale.
  changes:
  - {entity: Axis_placement_2d, attribute: ref_direction}
  - {entity: Axis_placement_3d, attribute: axis}
  - {entity: Cartesian_transformation_2d, attribute: axis1}
  - {entity: Cartesian_transformation_3d, attribute: axis1}

# AP203 demands these descriptions.
fills:
- {attribute: functionally_defined_transformation.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: item_defined_transformation.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
- {attribute: representation_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
