# ISO/TS 10303-1681, Generic material aspects, without the general material property and
# `definitional`. The corrections are in errata.yaml.
ae:
- entity: Material_identification
  aimelt: material_designation
  aa:
  - {attribute: material_name, aimelt: material_designation.name}
  - {attribute: items, assertion_to: Product_view_definition, refpath: 'material_designation.definitions[i] -> product_definition'}
  - {attribute: items, assertion_to: Shape_element, refpath: 'material_designation.definitions[i] -> shape_aspect'}
  - {attribute: items, assertion_to: Item_shape, refpath: 'material_designation.definitions[i] -> |product_definition_shape|'}
  - {attribute: items, assertion_to: Characterizable_object, refpath: 'material_designation.definitions[i] -> characterized_object'}

- {entity: Material_property, aimelt: material_property}

- entity: Material_property_value_representation
  aimelt: material_property_representation
  aa:
  - attribute: environment_condition
    assertion_to: Data_environment
    refpath: material_property_representation.dependent_environment -> data_environment

- entity: Data_environment
  aimelt: data_environment
  aa:
  - {attribute: environment_name, aimelt: data_environment.name}
  - {attribute: description, aimelt: data_environment.description}
  - attribute: environment_characterization
    assertion_to: Property_definition_representation
    refpath: data_environment.elements[i] -> property_definition_representation

- entity: Material_property_association
  aimelt: material_designation_characterization
  aa:
  - attribute: described_material
    assertion_to: Material_identification
    refpath: material_designation_characterization.designation -> material_designation
  - attribute: associated_property_value
    assertion_to: Material_property_value_representation
    refpath: material_designation_characterization.property -> material_property_representation
