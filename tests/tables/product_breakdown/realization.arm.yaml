# Both ends are usages. The name is the group's, and characterized_object's is filled.
#! arm2mim warning cycle: E-1
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
  Product_view_definition:
    whole: {id: V-1, initial_context: design, additional_contexts: [], defined_version: pump_a}
    part: {id: V-2, initial_context: design, additional_contexts: [], defined_version: pump_a}
  Breakdown_element:
    cooling: {id: E-1}
  Breakdown_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Breakdown_element_definition:
    system:
      id: D-1
      initial_context: {View_definition_context: {application_domain: systems, life_cycle_stage: concept}}
      additional_contexts: []
      defined_version: cooling_1
  View_definition_usage:
    uses: {id: U-1, relating_view: whole, related_view: part}
  Breakdown_element_usage:
    usage: {id: U-2, name: loop, parent_element: system, child_element: system}
  Breakdown_element_realization:
    link: {id: L-1, name: realizes, description: Fully, breakdown: usage, product: uses}
