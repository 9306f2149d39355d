# S4: records of AP210 that are their own shape.
#! read-only
objects:
  View_definition_context:
    design: {application_domain: boards, life_cycle_stage: design}
  Part:
    board: {id: B}
  Part_version:
    a: {id: A, of_product: board}
  Part_view_definition:
    unit: {id: unit, initial_context: design, defined_version: a}
    function: {id: function, initial_context: design, defined_version: a}
    template: {id: template, initial_context: design, defined_version: a}
    layer: {id: layer, initial_context: design, defined_version: a}
    component: {id: component, initial_context: design, defined_version: a}
  Characterizable_object:
    via: {name: via}
    foil: {name: foil}
  Item_shape:
    of_unit: {described_element: unit}
    of_function: {described_element: function}
    of_template: {described_element: template}
    of_layer: {described_element: layer}
    of_component: {described_element: component}
    of_via: {described_element: via}
    of_foil: {described_element: foil}
  Assigned_property:
    thickness: {name: thickness, described_element: foil}
  Shape_element:
    pin: {element_name: pin, containing_shape: of_unit}
