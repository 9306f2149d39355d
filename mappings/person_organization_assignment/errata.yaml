# Where ISO/TS 10303-1013 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: PO1
  fault: AP203 has cc_design_person_and_organization_assignment, and no applied one.
  fix: It is the same object, and is written in an AP203 file.
  changes:
  - entity: Organization_or_person_in_organization_assignment
    alternative: ap203
    add: true
    use: read  # AP203
    aimelt: cc_design_person_and_organization_assignment
  - entity: Organization_or_person_in_organization_assignment
    attribute: items
    assertion_to: organization_or_person_in_organization_item
    alternative: ap203
    add: true
    use: read  # AP203
    aimelt: PATH
    refpath: cc_design_person_and_organization_assignment.items[i]
  # Until the writer picks an entity's alternative by the object's values.
  - {entity: Organization_or_person_in_organization_assignment, alternative: person, use: read}
  - {entity: Organization_or_person_in_organization_assignment, attribute: assigned_entity, assertion_to: Person_in_organization, use: read}
  - {entity: Organization_or_person_in_organization_assignment, attribute: role, alternative: person, use: read}
  - {entity: Organization_or_person_in_organization_assignment, attribute: items, alternative: person, use: read}
