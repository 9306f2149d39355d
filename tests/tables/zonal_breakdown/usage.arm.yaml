# Z5: a usage between two zones.
objects:
  View_definition_context:
    operation: {application_domain: stowage, life_cycle_stage: operation}
  Zone_element:
    hold: {id: Z-1, name: Hold}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
  Zone_element_definition:
    hold_view: {id: ZD-1, initial_context: operation, additional_contexts: [], defined_version: hold_1}
    bay_view: {id: ZD-2, initial_context: operation, additional_contexts: [], defined_version: hold_1}
  Zone_element_usage:
    usage: {id: U-1, name: decomposition, parent_element: hold_view, child_element: bay_view}
