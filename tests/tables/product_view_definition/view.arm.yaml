# The name goes to the description, and the characterization to the derived name.
objects:
  Product:
    pump: {id: P-1}
  Product_version:
    pump_a: {id: A, of_product: pump}
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design, description: Moving parts}
    support: {application_domain: logistics, life_cycle_stage: support}
    disposal: {application_domain: recycling, life_cycle_stage: disposal}
  Product_view_definition:
    view:
      id: V-1
      name: As designed
      additional_characterization: simplified
      initial_context: design
      additional_contexts: [support, disposal]
      defined_version: pump_a
