# A context that is there already names the protocol.
#! required
objects:
  View_definition_context:
    design: {application_domain: mechanical, life_cycle_stage: design}
