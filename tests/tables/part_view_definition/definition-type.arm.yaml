# P5: a context in the role 'part definition type'.
#! read-only
objects:
  View_definition_context:
    design: {application_domain: cad, life_cycle_stage: design}
    assembly: {application_domain: cad, life_cycle_stage: build}
  Part:
    cart: {id: CART}
  Part_version:
    cart_a: {id: A, of_product: cart}
  Part_view_definition:
    view: {id: C, initial_context: design, additional_contexts: [assembly], defined_version: cart_a}
