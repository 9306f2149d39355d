# P4: with a priority, and without.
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
    amount: {unit: gram, value_component: {any_number_value: 120}}
  Make_from_relationship:
    made: {id: M1, relating_view: cart_view, related_view: wheel_view, quantity: amount, priority: 2}
    unranked: {id: M2, relating_view: cart_view, related_view: wheel_view, quantity: amount}
