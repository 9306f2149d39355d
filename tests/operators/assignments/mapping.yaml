# An assignment that is an object in one row, and part of a path in others.
ae:
- entity: Day
  aimelt: calendar_date
  aa:
  - {attribute: year, aimelt: date.year}
  - {attribute: month, aimelt: calendar_date.month}
  - {attribute: day, aimelt: calendar_date.day}
- entity: Job
  aimelt: job
  aa:
  - {attribute: name, aimelt: job.name}
  - {attribute: code, aimelt: job.code}
  - {attribute: cause, aimelt: repair.cause, refpath: job => repair repair.cause}
  - {attribute: scope, aimelt: survey.scope, refpath: job => survey survey.scope}
- entity: Permit
  aimelt: permit
  aa:
  - {attribute: status, aimelt: permit_status.name, refpath: permit.status -> permit_status permit_status.name}
  - attribute: planned
    assertion_to: Day
    aimelt: PATH
    refpath: |-
      permit = dated_item <- applied_date_assignment.items[i]
      applied_date_assignment <= date_assignment
      {date_assignment.role -> date_role date_role.name = 'planned'}
      date_assignment.assigned_date -> date => calendar_date
  - attribute: actual
    assertion_to: Day
    aimelt: PATH
    refpath: |-
      permit = dated_item <- applied_date_assignment.items[i]
      applied_date_assignment <= date_assignment
      {date_assignment.role -> date_role date_role.name = 'actual'}
      date_assignment.assigned_date -> date => calendar_date
- entity: Dating
  aimelt: applied_date_assignment
  aa:
  - {attribute: day, assertion_to: Day, aimelt: PATH, refpath: date_assignment.assigned_date -> date}
  - {attribute: role, aimelt: date_role.name, refpath: date_assignment.role -> date_role date_role.name}
  - {attribute: items, assertion_to: dated, aimelt: PATH, refpath: 'applied_date_assignment.items[i] -> dated_item'}
