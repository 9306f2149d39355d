# Where ISO/TS 10303-1015 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: SC1
  clause: '5.1'
  fault: AP203 has cc_design_security_classification, and no applied assignment.
  fix: It is the same object, and is written in an AP203 file.
  changes:
  - entity: Security_classification_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_security_classification
  - entity: Security_classification_assignment
    attribute: items
    assertion_to: security_classification_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_security_classification.items[i]

# AP203 wants each usage in one classification.
memberships:
- {entity: assembly_component_usage, attribute: cc_design_security_classification.items}
