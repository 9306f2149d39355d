# ISO/TS 10303-1365, Time interval assignment.
ae:
- entity: Time_interval_assignment
  aimelt: applied_time_interval_assignment
  aa:
  - attribute: assigned_time_interval
    assertion_to: Time_interval
    aimelt: PATH
    refpath: time_interval_assignment.assigned_time_interval -> time_interval
  - attribute: role
    assertion_to: Time_interval_role
    aimelt: PATH
    refpath: time_interval_assignment.role -> time_interval_role
  - attribute: items
    assertion_to: time_interval_item
    aimelt: PATH
    refpath: applied_time_interval_assignment.items[i]

- entity: Time_interval_role
  aimelt: time_interval_role
  aa:
  - {attribute: name, aimelt: time_interval_role.name}
  - {attribute: description, aimelt: time_interval_role.description}
