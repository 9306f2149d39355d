# Corrections to ISO/TS 10303-1681. docs/mapping-format.md has the keys.
version: 1
errata:
- id: T1
  clause: '4'
  fault: The select of things that have a material is empty.
  fix: It takes views, shapes, their elements, and characterizable objects.
  changes:
  - {entity: Material_identification, attribute: items}

- id: T2
  clause: '5.1'
  fault: >-
    A Material_property_value_representation is mapped to the representation, which is also its own
    `rep` and may serve several properties.
  fix: >-
    It is the material_property_representation, and a kind of Property_representation. The
    name of its association with a material, `definitional`, is not mapped.
  changes:
  - {entity: Material_property_value_representation}

# A new file is named AP239, unless another long form is given.
expected:
- {entity: material_designation, text: AP239 has no such entity}
- {entity: material_property, text: AP239 has no such entity}
- {entity: data_environment, text: AP239 has no such entity}
- {entity: material_property_representation, text: AP239 has no such entity}
- {entity: material_designation_characterization, text: AP239 has no such entity}
