# A group with an assignment for each end: here two definitions.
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
  Product_definition_element_relationship:
    link: {id: L-1, name: serves, description: In part, breakdown: system, product: whole}
