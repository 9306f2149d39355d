# Where ISO/TS 10303-1044 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: CE1
  clause: '5.1'
  fault: AP203 has cc_design_certification, which has no role, and no applied assignment.
  fix: It is the same object, and is written in an AP203 file. A missing role is ''.
  changes:
  - entity: Certification_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_certification
  - entity: Certification_assignment
    attribute: items
    assertion_to: certification_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_certification.items[i]
  - {entity: Certification_assignment, attribute: role, empty_when_absent: true, schemas: ['!CONFIG_CONTROL_DESIGN']}
