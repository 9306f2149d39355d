# The table gives relation_type no place, since the name has taken it.
#! arm2mim warning no-place: relation_type
#! arm2mim warning cycle: E-1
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
    usage: {name: loop, relation_type: feedback, parent_element: system, child_element: system}
