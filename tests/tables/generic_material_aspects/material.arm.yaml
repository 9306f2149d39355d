# T1, T2: a material, what is made of it, and a property under stated conditions.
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
  Item_shape:
    shape: {described_element: cart_view}
  Shape_element:
    handle: {containing_shape: shape}
  Characterizable_object:
    stock: {name: Stock}
  Material_identification:
    steel: {material_name: Steel, items: [wheel_view, shape, handle, stock]}
  Material_property:
    hardness: {name: hardness, described_element: stock}
  Assigned_property:
    climate: {name: climate, described_element: stock}
  Representation_context:
    context: {id: '', kind: ''}
  String_representation_item:
    hard: {string_value: hard}
    dry: {string_value: dry}
  Representation:
    value: {name: value, context_of_items: context, items: [hard]}
    condition: {name: condition, context_of_items: context, items: [dry]}
  Property_representation:
    measured_in: {property: climate, rep: condition}
  Data_environment:
    laboratory: {environment_name: Laboratory, description: Indoors, environment_characterization: [measured_in]}
  Material_property_value_representation:
    measured: {property: hardness, rep: value, environment_condition: laboratory}
  Material_property_association:
    link: {described_material: steel, associated_property_value: measured}
