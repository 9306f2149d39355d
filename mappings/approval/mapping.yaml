# ISO/TS 10303-1012, Approval.
ae:
- entity: Approval
  aimelt: approval
  aa:
  - attribute: status
    assertion_to: Approval_status
    aimelt: PATH
    refpath: approval.status -> approval_status
  - {attribute: purpose, aimelt: approval.level}
  - attribute: planned_date
    assertion_to: date_or_date_time_select
    aimelt: PATH
    refpath: |-
      approval <- approval_date_time.dated_approval
      {approval_date_time.role -> object_role.name = 'planned'}
      approval_date_time.date_time
  - attribute: actual_date
    assertion_to: date_or_date_time_select
    aimelt: PATH
    refpath: |-
      approval <- approval_date_time.dated_approval
      {approval_date_time.role -> object_role.name = 'actual'}
      approval_date_time.date_time

- entity: Approval_status
  aimelt: approval_status
  aa:
  - {attribute: status_name, aimelt: approval_status.name}

- entity: Approval_assignment
  aimelt: applied_approval_assignment
  aa:
  - attribute: assigned_approval
    assertion_to: Approval
    aimelt: PATH
    refpath: approval_assignment.assigned_approval -> approval
  - attribute: items
    assertion_to: approval_item
    aimelt: PATH
    refpath: applied_approval_assignment.items[i]
  - {attribute: role, aimelt: object_role.name, refpath: approval_assignment.role -> object_role.name}

- entity: Approval_relationship
  aimelt: approval_relationship
  aa:
  - {attribute: relation_type, aimelt: approval_relationship.name}
  - {attribute: description, aimelt: approval_relationship.description}
  - attribute: relating_approval
    assertion_to: Approval
    aimelt: PATH
    refpath: approval_relationship.relating_approval -> approval
  - attribute: related_approval
    assertion_to: Approval
    aimelt: PATH
    refpath: approval_relationship.related_approval -> approval

- entity: Approving_person_organization
  aimelt: approval_person_organization
  aa:
  - attribute: person_organization
    assertion_to: organization_or_person_in_organization_select
    aimelt: PATH
    refpath: approval_person_organization.person_organization
  - attribute: approval_date
    assertion_to: Calendar_date
    aimelt: PATH
    refpath: |-
      approval_person_organization <- applied_date_assignment.items[i]
      {date_assignment.role -> date_role.name = 'sign off'}
      date_assignment.assigned_date -> date => calendar_date
  - attribute: approval_date
    assertion_to: Date_time
    aimelt: PATH
    refpath: |-
      approval_person_organization <- applied_date_and_time_assignment.items[i]
      {date_and_time_assignment.role -> date_time_role.name = 'sign off'}
      date_and_time_assignment.assigned_date_and_time -> date_and_time
  - attribute: authorized_approval
    assertion_to: Approval
    aimelt: PATH
    refpath: approval_person_organization.authorized_approval -> approval
  - attribute: role
    aimelt: approval_role.role
    refpath: approval_person_organization.role -> approval_role.role
