# ISO/TS 10303-1013, Person organization assignment.
ae:
- entity: Organization_or_person_in_organization_assignment
  alt_map:
  - {id: organization, aimelt: applied_organization_assignment}
  - {id: person, aimelt: applied_person_and_organization_assignment}
  aa:
  - attribute: assigned_entity
    assertion_to: Organization
    aimelt: PATH
    refpath: organization_assignment.assigned_organization -> organization
  - attribute: assigned_entity
    assertion_to: Person_in_organization
    aimelt: PATH
    refpath: |-
      person_and_organization_assignment.assigned_person_and_organization -> person_and_organization
  - attribute: role
    alt_map:
    - id: organization
      aimelt: organization_role.name
      refpath: organization_assignment.role -> organization_role.name
    - id: person
      aimelt: person_and_organization_role.name
      refpath: person_and_organization_assignment.role -> person_and_organization_role.name
  - attribute: items
    assertion_to: organization_or_person_in_organization_item
    aimelt: PATH
    alt_map:
    - {id: organization, refpath: 'applied_organization_assignment.items[i]'}
    - {id: person, refpath: 'applied_person_and_organization_assignment.items[i]'}
