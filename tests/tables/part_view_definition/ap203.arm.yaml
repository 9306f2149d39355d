# P3, P6: a detail and an assembly, as AP203 wants them.
#! schema CONFIG_CONTROL_DESIGN
objects:
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
  Part:
    cart: {id: CART, description: ''}
    wheel: {id: WHEEL, description: ''}
  Part_version:
    cart_a: {id: A, description: '', of_product: cart}
    wheel_a: {id: A, description: '', of_product: wheel}
  Part_view_definition:
    cart_view: {id: C, name: '', initial_context: design, defined_version: cart_a}
    wheel_view: {id: W, name: '', initial_context: design, defined_version: wheel_a}
  Product_category:
    assembly: {name: assembly}
  Product_category_assignment:
    assemblies: {category: assembly, products: [cart]}
