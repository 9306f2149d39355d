# Where an occurrence puts its part. docs/view-format.md has the keys.
version: 1
placement:
  of: Assembly_component_relationship
  child: related_view
  parent: relating_view
  spaces: <- Item_shape.described_element <- Shape_description_association.represented_characteristic .representation
  items: Representation.items
  units: context_of_items.units
  frames:
  - {type: Axis_placement_3d, origin: origin.coordinates, x: ref_direction.coordinates, z: axis.coordinates}
  - {type: Axis_placement_2d, origin: origin.coordinates, x: ref_direction.coordinates}
  - &operator {type: Cartesian_transformation_2d, origin: translation.coordinates, x: axis1.coordinates, y: axis2.coordinates, scale: scale}
  - {<<: *operator, type: Cartesian_transformation_3d, z: axis3.coordinates}
  ways:
  - path: >-
      <- Contextual_item_shape.described_element <- Contextual_shape_representation.contextual_shape
      .representing_relationship [is Geometric_relationship_with_placement_transformation]
    source: transformation.source
    target: transformation.target
    source_space: rep_1
    target_space: rep_2
  - path: >-
      <- Contextual_item_shape.described_element <- Contextual_shape_representation.contextual_shape
      .representing_relationship [is Geometric_relationship_with_operator_transformation]
    target: transformation
    source_space: rep_1
    target_space: rep_2
  - path: >-
      <- Contextual_item_shape.described_element <- Shape_description_association.represented_characteristic
      .representation.items [is Geometric_placement_operation]
    source: source
    target: target
    source_space: template_definition
  new_frame:
    origin: {Cartesian_point: {coordinates: $origin}}
    axis: {Direction: {coordinates: $z}}
    ref_direction: {Direction: {coordinates: $x}}
  new_space:
    Geometric_model:
      items: [$frame]
      context_of_items:
        Geometric_coordinate_space:
          kind: 3D
          dimension_count: 3
          units: [{unit: millimetre}, {unit: radian}, {unit: steradian}]
  new_shape:
    Shape_description_association:
      represented_characteristic: {same: {Item_shape: {described_element: $node}}}
      representation: $space
  new:
    Contextual_shape_representation:
      contextual_shape: {same: {Contextual_item_shape: {described_element: $occurrence}}}
      representing_relationship:
        Geometric_relationship_with_placement_transformation:
          rep_1: $source_space
          rep_2: $target_space
          transformation: {Axis_placement_mapping: {source: $source, target: $target}}

owned:
- Geometric_relationship_with_placement_transformation.transformation
- Axis_placement.origin
- Axis_placement_3d.axis
- Axis_placement_3d.ref_direction
