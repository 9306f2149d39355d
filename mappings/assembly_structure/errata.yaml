# Corrections to ISO/TS 10303-1026. docs/mapping-format.md has the keys.
version: 1
errata:
- id: A1
  clause: '4'
  fault: >-
    Assembly_component_relationship is abstract, but files hold usages of none of its subtypes,
    such as a quantity of glue.
  fix: It is not abstract.
  changes:
  - {entity: Assembly_component_relationship}

- id: A2
  clause: '5.1'
  fault: >-
    The MIM wants the id of a usage to be unique between its two views. CAD systems leave it blank
    or repeat it, and give different products one id.
  fix: >-
    Each record is an object, and no id is a key. Writing such usages to a new file breaks
    product_definition_usage.UR1, which is reported; no id is made up.
  changes:
  - {entity: Next_assembly_usage}

# AP203 demands these descriptions.
fills:
- {attribute: product_definition_relationship.description, with: value, text: "''", schemas: [CONFIG_CONTROL_DESIGN]}
