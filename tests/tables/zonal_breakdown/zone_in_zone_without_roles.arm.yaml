# Z2: nothing tells two zones apart. The first is the zone, with a warning.
#! read-only
#! mim2arm warning ambiguous-value: zone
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
  In_zone:
    place: {id: I-1, name: bay, located_item: bay_view, zone: hold_view}
