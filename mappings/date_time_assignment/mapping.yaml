# ISO/TS 10303-1014, Date time assignment.
ae:
- entity: Date_or_date_time_assignment
  alt_map:
  - {id: date, aimelt: applied_date_assignment}
  - {id: time, aimelt: applied_date_and_time_assignment}
  aa:
  - attribute: assigned_date
    assertion_to: Calendar_date
    aimelt: PATH
    refpath: date_assignment.assigned_date -> date => calendar_date
  - attribute: assigned_date
    assertion_to: Date_time
    aimelt: PATH
    refpath: date_and_time_assignment.assigned_date_and_time -> date_and_time
  - attribute: role
    alt_map:
    - {id: date, aimelt: date_role.name, refpath: date_assignment.role -> date_role.name}
    - id: time
      aimelt: date_time_role.name
      refpath: date_and_time_assignment.role -> date_time_role.name
  - attribute: items
    assertion_to: date_or_date_time_item
    aimelt: PATH
    alt_map:
    - {id: date, refpath: 'applied_date_assignment.items[i]'}
    - {id: time, refpath: 'applied_date_and_time_assignment.items[i]'}
