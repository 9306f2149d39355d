# A breakdown of a product, with an element that has a child.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Physical_element:
    cooling: {id: E-1}
  Physical_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Physical_element_definition:
    whole: {id: W, initial_context: support, defined_version: cooling_1}
    half: {id: H, initial_context: support, defined_version: cooling_1}
  Physical_element_usage:
    has: {id: U-1, name: decomposition, parent_element: whole, child_element: half}
  Product_view_definition:
    view: {id: V, initial_context: support, defined_version: pump_a}
  Physical_breakdown:
    breakdown: {id: B-1}
  Physical_breakdown_version:
    breakdown_3: {id: '3', of_product: breakdown}
  Breakdown_of:
    of_pump: {id: O-1, name: of, breakdown: breakdown_3, of_view: view}
  Physical_breakdown_context:
    member: {id: C-1, name: member, breakdown: breakdown_3, breakdown_element: whole}
