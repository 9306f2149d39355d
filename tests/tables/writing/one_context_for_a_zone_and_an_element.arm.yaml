# Two entity mappings need different names in one context.
objects:
  View_definition_context:
    operation: {application_domain: stowage, life_cycle_stage: operation}
  Zone_element:
    hold: {id: Z-1, name: Hold}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
  Zone_element_definition:
    hold_view: {id: ZD-1, initial_context: operation, additional_contexts: [], defined_version: hold_1}
  Breakdown_element:
    cooling: {id: E-1}
  Breakdown_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Breakdown_element_definition:
    system: {id: D-1, initial_context: operation, additional_contexts: [], defined_version: cooling_1}
