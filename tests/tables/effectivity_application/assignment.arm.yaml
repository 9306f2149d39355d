# E3: the effectivity of a version and of a view.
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
  Serial_effectivity:
    early: {id: S, name: Early, start_id: '001'}
  Effectivity_assignment:
    applies: {assigned_effectivity: early, role: planned, items: [cart_a, wheel_view]}
