objects:
  Breakdown_element:
    cooling: {id: E-1}
  Breakdown_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Breakdown_element_definition:
    system:
      id: D-1
      initial_context: {View_definition_context: {application_domain: systems, life_cycle_stage: concept}}
      additional_contexts: []
      defined_version: cooling_1
  Breakdown_element_usage:
    usage: {name: loop, parent_element: system, child_element: system}
