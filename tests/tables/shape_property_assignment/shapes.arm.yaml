# S2, S3, S5, R2: what has a shape, what has a model, and the properties of each.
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
  Characterizable_object:
    feature: {name: Standard hole}
  Item_shape:
    shape: {id: S1, description: Outer, described_element: wheel_view}
    feature_shape: {described_element: feature}
    rim_shape: {described_element: rim}
  Contextual_item_shape:
    placed: {described_element: usage}
  Shape_element:
    rim: {id: E1, element_name: rim, description: Turned, containing_shape: shape}
    hub: {containing_shape: shape}
  Shape_element_relationship:
    spokes: {relation_type: spokes, description: Twelve, relating: rim, related: hub}
  Assigned_property:
    volume: {name: geometric validation property, description: volume, described_element: shape}
    of_hub: {name: '', described_element: hub}
    tension: {name: tension, described_element: spokes}
    depth: {name: depth, described_element: feature}
    views: {name: pmi validation property, described_element: annotated}
  Representation:
    annotated: {name: notes, context_of_items: space, items: [centre]}
  Property_definition_relationship:
    group: {relation_type: decomposition, description: Part of, relating: shape, related: volume}
  Geometric_coordinate_space:
    space: {id: s, kind: 3D, dimension_count: 3}
  Cartesian_point:
    centre: {coordinates: [0, 0, 0]}
  Geometric_model:
    model: {context_of_items: space, items: [centre]}
  Shape_description_association:
    whole: {represented_characteristic: shape, representation: model, role: detailed, description: As built}
    element: {represented_characteristic: rim, representation: model}
    between: {represented_characteristic: spokes, representation: model}
    through_property: {represented_characteristic: of_hub, representation: model}
