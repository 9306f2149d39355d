# Z2: the roles allow one definition at both ends.
objects:
  View_definition_context:
    operation: {application_domain: stowage, life_cycle_stage: operation}
  Zone_element:
    hold: {id: Z-1, name: Hold}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
  Zone_element_definition:
    hold_view: {id: ZD-1, initial_context: operation, additional_contexts: [], defined_version: hold_1}
  In_zone:
    place: {id: I-1, name: itself, located_item: hold_view, zone: hold_view}
