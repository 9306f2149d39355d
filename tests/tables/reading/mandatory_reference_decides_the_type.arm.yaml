# Formations differ only in what their product is. A definition in a zone's context whose version
# is no zone's is a plain view.
#! read-only
#! mim2arm warning near-match: Zone_element_definition.defined_version
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  Zone_element:
    hold: {id: Z-1}
  Zone_element_version:
    hold_1: {id: '1', of_product: hold}
  View_definition_context:
    operation: {application_domain: '', life_cycle_stage: operation}
  Product_view_definition:
    view: {id: V-1, initial_context: operation, additional_contexts: [], defined_version: pump_a}
