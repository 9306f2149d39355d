# ISO/TS 10303-1034, Product view definition properties.
ae:
- entity: Assigned_property
  original_module: property_assignment
  aa:
  - attribute: described_element
    assertion_to: Product_view_definition
    refpath: property_definition.definition -> product_definition
  - attribute: described_element
    assertion_to: View_definition_relationship
    refpath: property_definition.definition -> product_definition_relationship
