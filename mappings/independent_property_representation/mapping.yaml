# ISO/TS 10303-1038, Independent property representation.
ae:
- entity: Independent_property_representation
  aimelt: property_definition_representation
  aa:
  - {attribute: property, assertion_to: Independent_property, refpath: property_definition_representation.definition -> general_property}
