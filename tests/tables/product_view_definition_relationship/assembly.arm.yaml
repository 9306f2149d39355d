# A subtype that no table names is read as its nearest mapped supertype.
#! read-only
#! mim2arm note unmapped-values: reference_designator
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
  View_definition_usage:
    uses: {id: U-1, relating_view: whole, related_view: part}
