# ISO/TS 10303-1027, Contextual shape positioning, without the definitional relationships.
# The corrections are in errata.yaml.
ae:
- entity: Contextual_shape_representation
  aimelt: context_dependent_shape_representation
  aa:
  - attribute: contextual_shape
    assertion_to: Contextual_item_shape
    refpath: context_dependent_shape_representation.represented_product_relation -> product_definition_shape
  - attribute: representing_relationship
    assertion_to: Geometric_model_relationship
    refpath: context_dependent_shape_representation.representation_relation -> shape_representation_relationship

- entity: Geometric_model_relationship_with_transformation
  aimelt: "[shape_representation_relationship] [representation_relationship_with_transformation]"

- entity: Geometric_relationship_with_placement_transformation
  aimelt: "[shape_representation_relationship] [representation_relationship_with_transformation]"
  aa:
  - attribute: transformation
    assertion_to: Axis_placement_mapping
    refpath: representation_relationship_with_transformation.transformation_operator -> item_defined_transformation

- entity: Geometric_relationship_with_operator_transformation
  aimelt: "[shape_representation_relationship] [representation_relationship_with_transformation]"
  aa:
  - attribute: transformation
    assertion_to: cartesian_transformation
    refpath: |-
      representation_relationship_with_transformation.transformation_operator ->
      functionally_defined_transformation => cartesian_transformation_operator

- entity: Geometric_placement_operation
  aimelt: mapped_item
  aa:
  - attribute: source
    assertion_to: Axis_placement
    refpath: |-
      mapped_item.mapping_source -> representation_map
      representation_map.mapping_origin -> representation_item => placement
  - attribute: template_definition
    assertion_to: Geometric_model
    refpath: |-
      mapped_item.mapping_source -> representation_map
      representation_map.mapped_representation -> representation => shape_representation

- entity: Geometric_placement
  aimelt: mapped_item
  aa:
  - attribute: target
    assertion_to: Axis_placement
    refpath: mapped_item.mapping_target -> representation_item => placement

- entity: Geometric_operator_transformation
  aimelt: mapped_item
  aa:
  - attribute: target
    assertion_to: cartesian_transformation
    refpath: mapped_item.mapping_target -> representation_item => cartesian_transformation_operator
