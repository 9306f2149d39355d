# ISO/TS 10303-1030, Property assignment. The corrections are in errata.yaml.
ae:
- entity: Assigned_property
  aimelt: property_definition
  aa:
  - {attribute: id, aimelt: property_definition.id}
  - {attribute: name, aimelt: property_definition.name}
  - {attribute: description, aimelt: property_definition.description}
  - {attribute: described_element, assertion_to: property_assignment_select, aimelt: NO MAPPING EXTENSION PROVIDED}

- entity: Applied_independent_property
  aimelt: property_definition
  aa:
  - attribute: base_independent_property
    assertion_to: Independent_property
    refpath: |-
      property_definition <- general_property_association.derived_definition
      general_property_association.base_definition -> general_property

- entity: Property_definition_representation
  aimelt: property_definition_representation
  aa:
  - {attribute: role, aimelt: property_definition_representation.name}
  - {attribute: description, aimelt: property_definition_representation.description}
  - {attribute: rep, assertion_to: Representation, refpath: property_definition_representation.used_representation -> representation}

- entity: Property_representation
  aimelt: property_definition_representation
  aa:
  - {attribute: property, assertion_to: Assigned_property, refpath: property_definition_representation.definition -> property_definition}
