# The rules of the modules for parts, shapes and configurations.
level: arm
objects:
  View_definition_context:
    design: {application_domain: a, life_cycle_stage: a}
  Part:
    part: {id: a}
  Part_version:
    a: {id: a, of_product: part}
    b: {id: b, of_product: part}
  Part_view_definition:
    top: {id: top, initial_context: design, defined_version: a}
    middle: {id: middle, initial_context: design, defined_version: a}
    other: {id: other, initial_context: design, defined_version: b}
    leaf: {id: leaf, initial_context: design, defined_version: b}
  Product_version_relationship:
    next: {relating_version: a, related_version: b} # keeps Product_version_relationship.WR1
    same: {relating_version: a, related_version: a} # breaks Product_version_relationship.WR1
  Supplied_part_relationship:
    supplied: {relation_type: supplied item, relating_version: a, related_version: b} # keeps Supplied_part_relationship.WR1
    untyped: {relating_version: a, related_version: b} # breaks Supplied_part_relationship.WR1
  Mass_unit:
    gram: {name: gram, si_unit: true}
  Value_with_unit:
    some: {unit: gram, value_component: {any_number_value: 2}}
    none: {unit: gram, value_component: {any_number_value: 0}}
  Next_assembly_usage:
    upper: {relating_view: top, related_view: middle, quantity: some} # keeps Assembly_component_relationship.WR1
    lower: {relating_view: middle, related_view: leaf, quantity: none} # breaks Assembly_component_relationship.WR1
  Component_upper_level_identification:
    deep: {relating_view: top, related_view: leaf, upper_assembly_relationship: upper, sub_assembly_relationship: lower} # keeps Component_upper_level_identification.WR1, Component_upper_level_identification.WR2, Component_upper_level_identification.WR3
    looped: {relating_view: top, related_view: leaf, upper_assembly_relationship: looped, sub_assembly_relationship: lower} # breaks Component_upper_level_identification.WR1
    astray: {relating_view: middle, related_view: other, upper_assembly_relationship: upper, sub_assembly_relationship: lower} # breaks Component_upper_level_identification.WR2, Component_upper_level_identification.WR3
  Geometric_coordinate_space:
    space: {id: a, kind: a, dimension_count: 3} # keeps Geometric_coordinate_space.WR1
    void: {id: a, kind: a, dimension_count: 0} # breaks Geometric_coordinate_space.WR1
  Cartesian_point:
    point: {coordinates: [0, 0, 0]}
    flat_point: {coordinates: [0, 0]}
  Axis_placement_3d:
    frame: {origin: point}
  Axis_placement_2d:
    flat_frame: {origin: flat_point}
  Axis_placement_mapping:
    mapping: {source: frame, target: frame} # keeps Axis_placement_mapping.WR1
    flattening: {source: frame, target: flat_frame} # breaks Axis_placement_mapping.WR1
  Geometric_model:
    model: {name: a, context_of_items: space, items: [frame]}
    other_model: {name: a, context_of_items: void, items: [frame]}
  Geometric_relationship_with_placement_transformation:
    alike: {rep_1: model, rep_2: model, transformation: mapping} # keeps Geometric_model_relationship_with_transformation.WR1
    unlike: {rep_1: model, rep_2: other_model, transformation: mapping} # breaks Geometric_model_relationship_with_transformation.WR1
  Product_concept:
    concept: {id: a, name: a} # keeps Product_concept.UR1
    twin: {id: b, name: a}
    other_twin: {id: b, name: a} # breaks Product_concept.UR1
  Product_configuration:
    item: {id: a, name: a, item_context: concept}
  Item_design_association:
    once: {configuration: item, design: a} # keeps Item_design_association.UR1
    first: {configuration: item, design: b}
    again: {configuration: item, design: b} # breaks Item_design_association.UR1
