# A1: each kind of usage, and a quantity of no kind.
objects:
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
  Part:
    cart: {id: CART}
    wheel: {id: WHEEL}
  Part_version:
    cart_a: {id: A, of_product: cart}
    wheel_a: {id: A, of_product: wheel}
  Part_view_definition:
    cart_view: {id: C, initial_context: design, defined_version: cart_a}
    wheel_view: {id: W, initial_context: design, defined_version: wheel_a}
  Mass_unit:
    gram: {name: gram, si_unit: true}
  Value_with_unit:
    four: {unit: gram, value_component: {any_number_value: 4}}
  Next_assembly_usage:
    left: {id: '1', relation_type: left, relating_view: cart_view, related_view: wheel_view, location_indicator: W1}
    several: {id: '2', relating_view: cart_view, related_view: wheel_view, quantity: four}
  Promissory_usage:
    spare: {id: '3', relating_view: cart_view, related_view: wheel_view}
  Assembly_component_relationship:
    bulk: {id: '4', relating_view: cart_view, related_view: wheel_view, quantity: four}
  Component_upper_level_identification:
    deep:
      id: '5'
      relating_view: cart_view
      related_view: wheel_view
      upper_assembly_relationship: several
      sub_assembly_relationship: left
