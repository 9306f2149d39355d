# C2, C3: four ways to place an occurrence. The cart is in metres and the wheel in millimetres.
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
  Length_unit:
    metre: {name: metre, si_unit: true}
    millimetre: {name: millimetre, si_unit: true}
  Geometric_coordinate_space:
    cart_space: {id: c, kind: 3D, dimension_count: 3, units: [metre]}
    wheel_space: {id: w, kind: 3D, dimension_count: 3, units: [millimetre]}
  Cartesian_point:
    zero: {coordinates: [0, 0, 0]}
    left: {coordinates: [0, 0.5, 0]}
  Axis_placement_3d:
    wheel_origin: {origin: zero}
    at_left: {origin: left}
  Cartesian_transformation_3d:
    shift: {translation: left}
  Geometric_model:
    wheel_model: {name: wheel, context_of_items: wheel_space, items: [wheel_origin]}
    cart_model: {name: cart, context_of_items: cart_space, items: [at_left, mapped, shifted]}
    third_model: {context_of_items: cart_space, items: [mapped]}
  Next_assembly_usage:
    first: {id: '1', relating_view: cart_view, related_view: wheel_view}
    second: {id: '2', relating_view: cart_view, related_view: wheel_view}
    third: {id: '3', relating_view: cart_view, related_view: wheel_view}
  Contextual_item_shape:
    first_shape: {described_element: first}
    second_shape: {described_element: second}
    third_shape: {described_element: third}
  Axis_placement_mapping:
    mapping: {source: wheel_origin, target: at_left}
  Geometric_relationship_with_placement_transformation:
    by_placement: {rep_1: wheel_model, rep_2: cart_model, transformation: mapping}
  Geometric_relationship_with_operator_transformation:
    by_operator: {rep_1: wheel_model, rep_2: cart_model, transformation: shift}
  Contextual_shape_representation:
    first_place: {contextual_shape: first_shape, representing_relationship: by_placement}
    second_place: {contextual_shape: second_shape, representing_relationship: by_operator}
  Geometric_placement:
    mapped: {source: wheel_origin, target: at_left, template_definition: wheel_model}
  Geometric_operator_transformation:
    shifted: {source: wheel_origin, target: shift, template_definition: wheel_model}
  Shape_description_association:
    third_place: {represented_characteristic: third_shape, representation: third_model}
