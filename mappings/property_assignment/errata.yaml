# Corrections to ISO/TS 10303-1030. docs/mapping-format.md has the keys.
version: 1
errata:
- id: R1
  clause: '4'
  fault: >-
    The name of an Applied_independent_property is derived from its kind, so no row writes it, and
    a different one in a file is lost.
  fix: It is stated. The MIM's rule wants it equal to the kind's property_type.
  changes:
  - {entity: Applied_independent_property}

- id: R2
  clause: '5.1'
  fault: Every property_definition is an Assigned_property, also a shape.
  fix: A product_definition_shape is an Item_shape only.
  changes:
  - {entity: Assigned_property, only_if: '!{property_definition => product_definition_shape}'}

# AP203 demands these descriptions.
fills:
- {attribute: property_definition.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
