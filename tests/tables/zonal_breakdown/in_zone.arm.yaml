# Z1, Z2, Z3: the description is the group's, and each end has an assignment with a role.
#! unused In_zone.located_item:in_zone_item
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
  In_zone:
    place: {id: I-1, name: Pump position, description: Port side, located_item: pump_view, zone: hold_view}
