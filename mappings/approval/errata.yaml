# Where ISO/TS 10303-1012 does not fit real files. docs/mapping-format.md has the keys.
version: 1
errata:
- id: AP1
  clause: '5.1'
  fault: AP203 has cc_design_approval, and no applied_approval_assignment.
  fix: It is the same object, and is written in an AP203 file.
  changes:
  - {entity: Approval_assignment, attribute: role, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - entity: Approval_assignment
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: cc_design_approval
  - entity: Approval_assignment
    attribute: items
    assertion_to: approval_item
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: cc_design_approval.items[i]

- id: AP2
  clause: '5.1'
  fault: A date needs the role 'planned' or 'actual'. AP203 has no such roles, and others omit them.
  fix: A date that is not planned is the actual one. In an AP203 file it is written with no role.
  changes:
  - {entity: Approval, attribute: planned_date, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - entity: Approval
    attribute: actual_date
    assertion_to: date_or_date_time_select
    alternative: ap203
    add: true
    use: write
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: approval <- approval_date_time.dated_approval approval_date_time.date_time
  - entity: Approval
    attribute: actual_date
    assertion_to: date_or_date_time_select
    alternative: no-role
    add: true
    use: read
    fallback: true
    aimelt: PATH
    refpath: |-
      approval <- approval_date_time.dated_approval
      !{approval_date_time.role -> object_role.name = 'planned'}
      approval_date_time.date_time
  # With AP203's long form as the MIM, no row that names a role compiles.
  - entity: Approval
    attribute: actual_date
    assertion_to: date_or_date_time_select
    alternative: cc-design
    add: true
    use: read
    fallback: true
    aimelt: PATH
    refpath: |-
      approval {approval <- approval_assignment.assigned_approval approval_assignment => cc_design_approval}
      approval <- approval_date_time.dated_approval approval_date_time.date_time

- id: AP3
  clause: '5.1'
  fault: AP203 dates a signature by a cc_design_date_and_time_assignment in the role 'sign_off_date'.
  fix: That is the approval_date, and is written in an AP203 file.
  changes:
  - {entity: Approving_person_organization, attribute: approval_date, assertion_to: Calendar_date, schemas: ['!CONFIG_CONTROL_DESIGN']}
  - entity: Approving_person_organization
    attribute: approval_date
    assertion_to: Date_time
    alternative: ap203
    add: true
    schemas: [CONFIG_CONTROL_DESIGN]
    aimelt: PATH
    refpath: |-
      approval_person_organization <- cc_design_date_and_time_assignment.items[i]
      {date_and_time_assignment.role -> date_time_role.name = 'sign_off_date'}
      date_and_time_assignment.assigned_date_and_time -> date_and_time
