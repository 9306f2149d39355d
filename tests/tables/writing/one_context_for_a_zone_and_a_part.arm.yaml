# The zone needs a name in the context that would make the part's view a zone's.
objects:
  View_definition_context:
    operation: {application_domain: stowage, life_cycle_stage: operation}
  Zone_element:
    hold: {id: Z-1, name: Hold}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
  Zone_element_definition:
    hold_view: {id: ZD-1, initial_context: operation, additional_contexts: [], defined_version: hold_1}
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Product_view_definition:
    pump_view: {id: V-1, initial_context: operation, additional_contexts: [], defined_version: pump_a}
