# C1, C2: the assembly is rep_1, as SolidWorks writes it, and both models have one context.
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
  Geometric_coordinate_space:
    space: {id: s, kind: 3D, dimension_count: 3}
  Cartesian_point:
    zero: {coordinates: [0, 0, 0]}
    left: {coordinates: [0, 50, 0]}
  Axis_placement_3d:
    origin: {origin: zero}
    at_left: {origin: left}
  Geometric_model:
    wheel_model: {name: wheel, context_of_items: space, items: [origin]}
    cart_model: {name: cart, context_of_items: space, items: [origin, at_left]}
  Next_assembly_usage:
    usage: {id: NAUO1, relating_view: cart_view, related_view: wheel_view}
  Contextual_item_shape:
    shape: {described_element: usage}
  Axis_placement_mapping:
    mapping: {source: at_left, target: origin}
  Geometric_relationship_with_placement_transformation:
    link: {rep_1: cart_model, rep_2: wheel_model, transformation: mapping}
  Contextual_shape_representation:
    place: {contextual_shape: shape, representing_relationship: link}
