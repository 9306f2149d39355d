# FB1: a usage as the table prints it.
#! read-only
objects:
  View_definition_context:
    support: {application_domain: support, life_cycle_stage: use}
  Functional_element:
    cooling: {id: E-1}
  Functional_element_version:
    cooling_1: {id: '1', of_product: cooling}
  Functional_element_definition:
    whole: {id: W, initial_context: support, defined_version: cooling_1}
    half: {id: H, initial_context: support, defined_version: cooling_1}
  Functional_element_usage:
    has: {id: U-1, name: decomposition, parent_element: whole, child_element: half}
