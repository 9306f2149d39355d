# ISO/TS 10303-1340, Name assignment.
ae:
- entity: Name_assignment
  aimelt: applied_name_assignment
  aa:
  - {attribute: name, aimelt: name_assignment.assigned_name}
  - {attribute: role, aimelt: object_role.name, refpath: name_assignment.role -> object_role.name}
  - attribute: items
    assertion_to: assigned_name_select
    aimelt: PATH
    refpath: applied_name_assignment.item
