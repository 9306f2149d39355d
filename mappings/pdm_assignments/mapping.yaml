# Not a published table. The row for an assignment's select serves all its members, so only a file's
# properties need one: its format (ISO/TS 10303-1126) and the shape that it defines (-1033).
ae:
- entity: Assigned_property
  original_module: property_assignment
  aa:
  - attribute: described_element
    assertion_to: File
    aimelt: PATH
    refpath: property_definition.definition -> characterized_object => document_file
