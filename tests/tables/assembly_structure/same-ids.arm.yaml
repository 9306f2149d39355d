# A2: blank and repeated ids. Each record is an occurrence.
#! read-only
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
    a: {relating_view: cart_view, related_view: wheel_view}
    b: {relating_view: cart_view, related_view: wheel_view}
    c: {id: NAUO, relating_view: cart_view, related_view: wheel_view}
    d: {id: NAUO, relating_view: cart_view, related_view: wheel_view}
