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
    A placement is read where a representation lists it or a transformation uses it. A point or a
    direction is read where a representation lists it, or it belongs to such a placement.
  changes:
  - entity: Geometric_coordinate_space
    only_if: |-
      (!{representation_context => parametric_representation_context})
      (representation_context <- representation.context_of_items representation => shape_representation)
  - entity: Axis_placement_2d
    accept_loss: true
    only_if: &placed |-
      (placement <- representation.items[i])
      (placement <- item_defined_transformation.transform_item_1)
      (placement <- item_defined_transformation.transform_item_2)
      (placement <- mapped_item.mapping_target)
      (placement <- representation_map.mapping_origin)
  - entity: Axis_placement_3d
    accept_loss: true
    only_if: *placed
  - entity: Cartesian_point
    accept_loss: true
    only_if: |-
      (cartesian_point <- representation.items[i])
      (cartesian_point <- cartesian_transformation_operator.local_origin)
      (cartesian_point <- placement.location
       {(placement => axis2_placement_3d) (placement => axis2_placement_2d)}
       (placement <- representation.items[i])
       (placement <- item_defined_transformation.transform_item_1)
       (placement <- item_defined_transformation.transform_item_2)
       (placement <- mapped_item.mapping_target)
       (placement <- representation_map.mapping_origin))
  - entity: Direction
    accept_loss: true
    only_if: |-
      (direction <- representation.items[i])
      (direction <- cartesian_transformation_operator.axis1)
      (direction <- cartesian_transformation_operator.axis2)
      (direction <- cartesian_transformation_operator_3d.axis3)
      ((direction <- axis2_placement_3d.axis axis2_placement_3d <= placement)
       (direction <- axis2_placement_3d.ref_direction axis2_placement_3d <= placement)
       (direction <- axis2_placement_2d.ref_direction axis2_placement_2d <= placement)
       placement
       (placement <- representation.items[i])
       (placement <- item_defined_transformation.transform_item_1)
       (placement <- item_defined_transformation.transform_item_2)
       (placement <- mapped_item.mapping_target)
       (placement <- representation_map.mapping_origin))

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
