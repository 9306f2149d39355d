# Z4: the id and the context of another writer's definition make no view.
#! read-only
objects:
  View_definition_context:
    operation: {application_domain: stowage, life_cycle_stage: operation}
    design: {application_domain: mechanical, life_cycle_stage: design}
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
    pump_view: {id: V-1, initial_context: design, additional_contexts: [], defined_version: pump_a}
  Zone_breakdown:
    zones: {id: B-1}
  Zone_breakdown_version:
    zones_1: {id: '3', of_product: zones}
  Breakdown_of:
    of: {id: O-1, name: of the pump, breakdown: zones_1, of_view: pump_view}
