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
  Product_concept:
    barrow: {id: B, name: Barrow}
  Product_configuration:
    light: {id: L, name: Light, description: Thin tubes, item_context: barrow}
    heavy: {id: H, name: Heavy, item_context: barrow}
  Item_design_association:
    by_version: {configuration: light, design: cart_a}
    by_view: {configuration: heavy, design: cart_view}
  Product_configuration_relationship:
    link: {relating_product_configuration: light, related_product_configuration: heavy}
  Product_configuration_hierarchical_relationship:
    within: {parent: heavy, child: light}
  Product_configuration_revision_sequence:
    after: {predecessor: light, successor: heavy}
