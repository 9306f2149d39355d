# One record is both the usage's effectivity and its range of serial numbers.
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
  Next_assembly_usage:
    usage: {id: '1', relating_view: cart_view, related_view: wheel_view}
  Product_concept:
    barrow: {id: B, name: Barrow}
  Product_configuration:
    light: {id: L, name: Light, item_context: barrow}
  Item_design_association:
    solution: {configuration: light, design: cart_a}
  Serial_effectivity:
    early: {id: S, name: Early, start_id: '001', end_id: '050'}
  Item_usage_effectivity:
    used: {effectivity_domain: early, item_usage_relationship: usage, resolved_configuration: solution}
