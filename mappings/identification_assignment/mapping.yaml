# ISO/TS 10303-1021, Identification assignment.
ae:
- entity: Identification_assignment
  aimelt: applied_identification_assignment
  aa:
  - {attribute: identifier, aimelt: identification_assignment.assigned_id}
  - attribute: role
    aimelt: identification_role.name
    refpath: identification_assignment.role -> identification_role.name
  - attribute: description
    aimelt: identification_role.description
    refpath: identification_assignment.role -> identification_role.description
  - attribute: items
    assertion_to: identification_item
    aimelt: PATH
    refpath: applied_identification_assignment.items[i]
