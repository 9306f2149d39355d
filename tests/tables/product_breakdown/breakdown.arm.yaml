# A version is a formation and a definition, and its relationships all use that one definition.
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
  Breakdown:
    functions: {id: B-1, name: Functions}
  Breakdown_version:
    functions_1: {id: '1', of_product: functions}
  Breakdown_of:
    of: {id: O-1, name: of the pump, description: Whole pump, breakdown: functions_1, of_view: whole}
  Breakdown_context:
    member: {id: C-1, name: member, description: Top level, breakdown: functions_1, breakdown_element: system}
