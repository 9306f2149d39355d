# ISO/TS 10303-1044, Certification.
ae:
- entity: Certification
  aimelt: certification
  aa:
  - {attribute: name, aimelt: certification.name}
  - {attribute: description, aimelt: certification.purpose}
  - attribute: kind
    aimelt: certification_type.description
    refpath: certification.kind -> certification_type.description

- entity: Certification_assignment
  aimelt: applied_certification_assignment
  aa:
  - attribute: assigned_certification
    assertion_to: Certification
    aimelt: PATH
    refpath: certification_assignment.assigned_certification -> certification
  - attribute: items
    assertion_to: certification_item
    aimelt: PATH
    refpath: applied_certification_assignment.items[i]
  - attribute: role
    aimelt: object_role.name
    refpath: certification_assignment.role -> object_role.name
