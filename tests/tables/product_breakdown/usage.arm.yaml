# The renamed ends, and the inherited id and description.
objects:
  View_definition_context:
    concept: {application_domain: systems, life_cycle_stage: concept}
  Breakdown_element:
    cooling: {id: E-1}
  Breakdown_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Breakdown_element_definition:
    system: {id: D-1, initial_context: concept, additional_contexts: [], defined_version: cooling_1}
    subsystem: {id: D-2, initial_context: concept, additional_contexts: [], defined_version: cooling_1}
  Breakdown_element_usage:
    usage: {id: U-1, name: decomposition, description: Main part, parent_element: system, child_element: subsystem}
