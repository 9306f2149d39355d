# The rules of placements, properties and configurations.
level: mim
objects:
  cartesian_point:
    point: {name: a, coordinates: [0, 0, 0]}
    flat_point: {name: a, coordinates: [0, 0]}
  direction:
    x: {name: a, direction_ratios: [1, 0, 0]} # keeps direction.WR1
    back: {name: a, direction_ratios: [-2, 0, 0]}
    z: {name: a, direction_ratios: [0, 0, 1]}
    flat: {name: a, direction_ratios: [1, 0]}
    nowhere: {name: a, direction_ratios: [0, 0, 0]} # breaks direction.WR1
  axis2_placement_2d:
    plane: {name: a, location: flat_point} # keeps axis2_placement_2d.WR1
    raised: {name: a, location: point} # breaks axis2_placement_2d.WR1
  axis2_placement_3d:
    frame: {name: a, location: point, axis: z, ref_direction: x} # keeps axis2_placement_3d.WR1, axis2_placement_3d.WR2, axis2_placement_3d.WR3, axis2_placement_3d.WR4
    sunk: {name: a, location: flat_point} # breaks axis2_placement_3d.WR1
    flat_axis: {name: a, location: point, axis: flat} # breaks axis2_placement_3d.WR2
    flat_reference: {name: a, location: point, ref_direction: flat} # breaks axis2_placement_3d.WR3
    parallel: {name: a, location: point, axis: x, ref_direction: back} # breaks axis2_placement_3d.WR4
  cartesian_transformation_operator_3d:
    same: {representation_item.name: a, functionally_defined_transformation.name: a, local_origin: point} # keeps cartesian_transformation_operator.WR1
    vanishing: {representation_item.name: a, functionally_defined_transformation.name: a, local_origin: point, scale: 0} # breaks cartesian_transformation_operator.WR1
  representation_context:
    space: {context_identifier: a, context_type: a}
  representation:
    model: {name: a, context_of_items: space, items: [nowhere, plane, raised, frame, sunk, flat_axis, flat_reference, parallel, same, vanishing]}
  characterized_object:
    thing: {name: a}
  general_property:
    kind: {id: a, name: mass}
  property_definition:
    mass: {name: mass, definition: thing}
    weight: {name: weight, definition: thing}
  general_property_association:
    fitting: {name: a, base_definition: kind, derived_definition: mass} # keeps general_property_association.WR2
    misnamed: {name: a, base_definition: kind, derived_definition: weight} # breaks general_property_association.WR2
  application_context:
    application: {application: a}
  product_concept_context:
    market: {name: a, frame_of_reference: application, market_segment_type: a}
  product_concept:
    concept: {id: a, name: a, market_context: market} # keeps product_concept.UR1
    twin: {id: b, name: a, market_context: market}
    other_twin: {id: b, name: a, market_context: market} # breaks product_concept.UR1
  product_context:
    discipline: {name: a, frame_of_reference: application, discipline_type: a}
  product:
    part: {id: a, name: a, frame_of_reference: [discipline]}
  product_definition_formation:
    a: {id: a, of_product: part}
    b: {id: b, of_product: part}
  configuration_item:
    item: {id: a, name: a, item_concept: concept}
  configuration_design:
    once: {configuration: item, design: a} # keeps configuration_design.UR1
    first: {configuration: item, design: b}
    again: {configuration: item, design: b} # breaks configuration_design.UR1
