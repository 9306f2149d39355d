# ISO/TS 10303-1004, Elemental geometric shape, without the version and the extent of a model.
# The corrections are in errata.yaml.
ae:
- entity: Geometric_coordinate_space
  aimelt: geometric_representation_context
  aa:
  - {attribute: dimension_count, aimelt: geometric_representation_context.coordinate_space_dimension}

- entity: Geometric_model
  aimelt: shape_representation
  aa:
  - attribute: context_of_items
    assertion_to: Geometric_coordinate_space
    refpath: shape_representation.context_of_items -> representation_context => geometric_representation_context

- {entity: Detailed_geometric_model_element, aimelt: geometric_representation_item}

- entity: Cartesian_point
  aimelt: cartesian_point
  aa:
  - {attribute: coordinates, aimelt: cartesian_point.coordinates}

- entity: Direction
  aimelt: direction
  aa:
  - {attribute: coordinates, aimelt: direction.direction_ratios}

- entity: Axis_placement
  aimelt: placement
  aa:
  - {attribute: origin, assertion_to: Cartesian_point, refpath: placement.location -> cartesian_point}

- entity: Axis_placement_2d
  aimelt: axis2_placement_2d
  aa:
  - {attribute: ref_direction, assertion_to: Direction, refpath: axis2_placement_2d.ref_direction -> direction}

- entity: Axis_placement_3d
  aimelt: axis2_placement_3d
  aa:
  - {attribute: axis, assertion_to: Direction, refpath: axis2_placement_3d.axis -> direction}
  - {attribute: ref_direction, assertion_to: Direction, refpath: axis2_placement_3d.ref_direction -> direction}

- entity: Axis_placement_mapping
  aimelt: item_defined_transformation
  aa:
  - attribute: source
    assertion_to: Axis_placement
    refpath: item_defined_transformation.transform_item_1 -> representation_item => placement
  - attribute: target
    assertion_to: Axis_placement
    refpath: item_defined_transformation.transform_item_2 -> representation_item => placement

- entity: Cartesian_transformation_2d
  aimelt: cartesian_transformation_operator_2d
  aa:
  - {attribute: translation, assertion_to: Cartesian_point, refpath: cartesian_transformation_operator.local_origin -> cartesian_point}
  - {attribute: axis1, assertion_to: Direction, refpath: cartesian_transformation_operator.axis1 -> direction}
  - {attribute: axis2, assertion_to: Direction, refpath: cartesian_transformation_operator.axis2 -> direction}
  - {attribute: scale, aimelt: cartesian_transformation_operator.scale}

- entity: Cartesian_transformation_3d
  aimelt: cartesian_transformation_operator_3d
  aa:
  - {attribute: translation, assertion_to: Cartesian_point, refpath: cartesian_transformation_operator.local_origin -> cartesian_point}
  - {attribute: axis1, assertion_to: Direction, refpath: cartesian_transformation_operator.axis1 -> direction}
  - {attribute: axis2, assertion_to: Direction, refpath: cartesian_transformation_operator.axis2 -> direction}
  - {attribute: axis3, assertion_to: Direction, refpath: cartesian_transformation_operator_3d.axis3 -> direction}
  - {attribute: scale, aimelt: cartesian_transformation_operator.scale}
