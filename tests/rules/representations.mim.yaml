# The rules of ISO 10303-43.
level: mim
objects:
  representation_context:
    plain: {context_identifier: a, context_type: b} # keeps representation_context.representations_in_context
    unused: {context_identifier: a, context_type: b} # breaks representation_context.representations_in_context
  parametric_representation_context:
    parametric: {context_identifier: a, context_type: b}
  global_unit_assigned_context:
    metric: {context_identifier: a, context_type: b, units: [metre]}
  length_unit+si_unit:
    metre: {name: metre}
  geometric_representation_context:
    line: {context_identifier: a, context_type: b, coordinate_space_dimension: 1} # keeps dimension_count.WR1
    dot: {context_identifier: a, context_type: b, coordinate_space_dimension: 0} # breaks dimension_count.WR1
  representation_item:
    origin: {name: a} # keeps representation_item.WR1
    nested: {name: a} # keeps representation_item.WR1
    orphan: {name: a} # breaks representation_item.WR1
    child_of_an_orphan: {name: a} # breaks representation_item.WR1
  compound_representation_item:
    outer: {name: a, item_element: {list_representation_item: [inner]}}
    inner: {name: a, item_element: {set_representation_item: [nested, nested_value]}}
    own_parent: {name: a, item_element: {set_representation_item: [own_parent, child_of_an_orphan]}} # breaks representation_item.WR1
    wrapper: {name: a, item_element: {set_representation_item: [hidden_loop]}}
  value_representation_item:
    value: {name: a, value_component: {length_measure: 1}} # keeps value_representation_item.WR1
    shared_value: {name: a, value_component: {length_measure: 1}} # breaks value_representation_item.WR1
    nested_value: {name: a, value_component: {length_measure: 1}} # breaks value_representation_item.WR1
  representation:
    in_metres: {name: a, items: [value, shared_value], context_of_items: metric}
    part: {name: a, items: [origin, outer, shared_value], context_of_items: plain}
    on_a_line: {name: a, items: [origin], context_of_items: line}
    on_a_dot: {name: a, items: [origin], context_of_items: dot}
    assembly: {name: a, items: [left, right, misplaced], context_of_items: plain}
    hen: {name: a, items: [origin, egg_in_hen, part_in_hen], context_of_items: plain}
    egg: {name: a, items: [origin, hen_in_egg], context_of_items: plain}
    wrapped: {name: a, items: [origin, wrapper], context_of_items: plain}
    described: {name: a, items: [origin], context_of_items: plain} # keeps representation.WR1, representation.WR2
    described_twice: {name: a, items: [origin], context_of_items: plain} # breaks representation.WR1, representation.WR2
  definitional_representation:
    definition: {name: a, items: [origin], context_of_items: parametric} # keeps definitional_representation.WR1
    plain_definition: {name: a, items: [origin], context_of_items: plain} # breaks definitional_representation.WR1
  representation_map:
    part_map: {mapping_origin: nested, mapped_representation: part} # keeps representation_map.WR1, representation_map.map_usage
    unused_map: {mapping_origin: origin, mapped_representation: part} # breaks representation_map.map_usage
    foreign_origin: {mapping_origin: value, mapped_representation: part} # breaks representation_map.WR1
    hen_map: {mapping_origin: origin, mapped_representation: hen}
    egg_map: {mapping_origin: origin, mapped_representation: egg}
    wrapped_map: {mapping_origin: origin, mapped_representation: wrapped}
  mapped_item:
    left: {name: a, mapping_source: part_map, mapping_target: origin} # keeps mapped_item.WR1
    right: {name: a, mapping_source: part_map, mapping_target: origin} # keeps mapped_item.WR1
    misplaced: {name: a, mapping_source: foreign_origin, mapping_target: origin}
    egg_in_hen: {name: a, mapping_source: egg_map, mapping_target: origin} # breaks mapped_item.WR1
    hen_in_egg: {name: a, mapping_source: hen_map, mapping_target: origin} # breaks mapped_item.WR1
    part_in_hen: {name: a, mapping_source: part_map, mapping_target: origin} # keeps mapped_item.WR1
    hidden_loop: {name: a, mapping_source: wrapped_map, mapping_target: origin} # breaks mapped_item.WR1
  functionally_defined_transformation:
    shift: {name: a}
  representation_relationship_with_transformation:
    across: {name: a, rep_1: part, rep_2: definition, transformation_operator: shift} # keeps representation_relationship_with_transformation.WR1
    within: {name: a, rep_1: part, rep_2: assembly, transformation_operator: shift} # breaks representation_relationship_with_transformation.WR1
  uncertainty_measure_with_unit:
    fine: {name: a, value_component: {length_measure: 0.001}, unit_component: metre} # keeps uncertainty_measure_with_unit.WR1
    in_words: {name: a, value_component: {descriptive_measure: small}, unit_component: metre} # keeps uncertainty_measure_with_unit.WR1
    zero: {name: a, value_component: {length_measure: 0}, unit_component: metre} # breaks uncertainty_measure_with_unit.WR1
    negative: {name: a, value_component: {count_measure: -1}, unit_component: metre} # breaks uncertainty_measure_with_unit.WR1
  id_attribute:
    described_id: {attribute_value: a, identified_item: described}
    described_twice_id_a: {attribute_value: a, identified_item: described_twice}
    described_twice_id_b: {attribute_value: b, identified_item: described_twice}
  description_attribute:
    described_description: {attribute_value: a, described_item: described}
    described_twice_description_a: {attribute_value: a, described_item: described_twice}
    described_twice_description_b: {attribute_value: b, described_item: described_twice}
