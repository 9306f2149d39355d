# Where ISO/TS 10303-1013 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: PO1
  clause: '5.1'
  fault: AP203 has cc_design_person_and_organization_assignment, and no applied one.
  fix: It is the same object, and is written in an AP203 file, which has no place for an organization alone.
  changes:
  - entity: Organization_or_person_in_organization_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_person_and_organization_assignment
  - entity: Organization_or_person_in_organization_assignment
    attribute: items
    assertion_to: organization_or_person_in_organization_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_person_and_organization_assignment.items[i]
  - {entity: Organization_or_person_in_organization_assignment, alternative: organization, schemas: ['!CONFIG_CONTROL_DESIGN']}
