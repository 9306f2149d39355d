# Contexts that paths make are shared where their values are equal.
objects:
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
    support: {application_domain: mechanical, life_cycle_stage: support}
    described: {application_domain: mechanical, life_cycle_stage: test, description: Rigs}
