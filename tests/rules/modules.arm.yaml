# The rules of the application modules.
level: arm
objects:
  Representation_context:
    context: {id: a, kind: a} # keeps Representation_context.representations_in_context
    unused: {id: a, kind: a} # breaks Representation_context.representations_in_context
  String_representation_item:
    item: {string_value: a}
  Representation:
    named: {name: a, context_of_items: context, items: [item]} # keeps Representation.WR1
    nameless: {context_of_items: context, items: [item]} # breaks Representation.WR1
  Representation_relationship:
    full: {relation_type: a, description: a, rep_1: named, rep_2: nameless} # keeps Representation_relationship.WR1, Representation_relationship.WR2
    untyped: {description: a, rep_1: named, rep_2: nameless} # breaks Representation_relationship.WR1
    undescribed: {relation_type: a, rep_1: named, rep_2: nameless} # breaks Representation_relationship.WR2
  Time_unit:
    second: {name: second, si_unit: true}
  Length_unit:
    metre: {name: metre, si_unit: true}
  Duration:
    minute: {unit: second, value_component: {any_number_value: 60}} # keeps Duration.WR1
    mile: {unit: metre, value_component: {any_number_value: 1609}} # breaks Duration.WR1
  Context_dependent_unit:
    piece: {name: piece, si_unit: false} # keeps Context_dependent_unit.WR1
    nameless_piece: {si_unit: false} # breaks Context_dependent_unit.WR1, Unit.name
  Conversion_based_unit:
    converted: {name: minute, si_unit: false, conversion_factor: minute} # keeps Conversion_based_unit.WR1
    nameless_converted: {si_unit: false, conversion_factor: minute} # breaks Conversion_based_unit.WR1, Unit.name
  Address:
    town: {town: a} # keeps Address.WR1
    only_a_name: {name: a} # breaks Address.WR1
  View_definition_context:
    design: {application_domain: a, life_cycle_stage: a}
    equal_to_design: {application_domain: a, life_cycle_stage: a}
  Breakdown:
    breakdown: {id: a}
  Breakdown_version:
    used: {id: a, of_product: breakdown} # keeps Breakdown_version.breakdown_of
    of_nothing: {id: b, of_product: breakdown} # breaks Breakdown_version.breakdown_of
  Breakdown_of:
    link: {id: a, name: a, breakdown: used, of_view: view}
  Product_view_definition:
    view: {id: a, defined_version: used, initial_context: design, additional_contexts: [equal_to_design]} # keeps Product_view_definition.WR1
    repeats: {id: a, defined_version: used, initial_context: design, additional_contexts: [design]} # breaks Product_view_definition.WR1
