# R1: properties of a view and of an occurrence, one of them of a kind that has a value too.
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
  Independent_property:
    kind: {id: '', property_type: Finish}
  Applied_independent_property:
    finish: {name: Finish, description: user defined attribute, described_element: wheel_view, base_independent_property: kind}
  Assigned_property:
    note: {id: N1, name: Note, described_element: usage}
  Representation_context:
    context: {id: '', kind: ''}
  String_representation_item:
    anodised: {name: Finish, string_value: anodised}
  Representation:
    value: {name: '', context_of_items: context, items: [anodised]}
  Property_representation:
    stated: {property: finish, rep: value, role: nominal, description: As ordered}
  Independent_property_representation:
    default: {property: kind, rep: value}
