# The protocol is named in the context that products are filled with, and in no view's context.
#! required
objects:
  Product:
    pump: {id: P-1}
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
