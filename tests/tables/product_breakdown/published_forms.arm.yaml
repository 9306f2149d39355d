# B1, B2: a usage and a realization as product_definition_usage, and a group that joins such a usage.
#! read-only
objects:
  Breakdown_element:
    drive: {id: E-1}
    gear: {id: E-2}
  Breakdown_element_version:
    drive_1: {id: '1', of_product: drive}
    gear_1: {id: '1', of_product: gear}
  Breakdown_element_definition:
    whole: {id: D-1, initial_context: design, additional_contexts: [], defined_version: drive_1}
    piece: {id: D-2, initial_context: design, additional_contexts: [], defined_version: gear_1}
  Product:
    wheel: {id: P-1}
  Product_version:
    wheel_a: {id: A, of_product: wheel}
  Product_view_definition:
    view: {id: V-1, initial_context: use, additional_contexts: [], defined_version: wheel_a}
  View_definition_context:
    design: {application_domain: '', life_cycle_stage: design}
    use: {application_domain: '', life_cycle_stage: use}
  Breakdown_element_usage:
    usage: {id: U-1, name: decomposition, parent_element: whole, child_element: piece}
  Breakdown_element_realization:
    realization: {id: R-1, name: realization, description: as built, breakdown: piece, product: view}
  Product_definition_element_relationship:
    link: {id: L-1, name: drives, breakdown: usage, product: view}
