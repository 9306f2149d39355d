# A relationship with every attribute, and a usage with none that is optional.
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
  View_definition_relationship:
    derived: {id: R-1, relation_type: derivation, description: Simplified, relating_view: whole, related_view: part}
  View_definition_usage:
    uses: {relating_view: part, related_view: whole}
