# ISO/TS 10303-1042, Work request.
ae:
- entity: Work_request
  aimelt: versioned_action_request
  aa:
  - {attribute: request_id, aimelt: versioned_action_request.id}
  - {attribute: version_id, aimelt: versioned_action_request.version}
  - {attribute: description, aimelt: versioned_action_request.description}
  - {attribute: purpose, aimelt: versioned_action_request.purpose}

- entity: Work_request_status
  aimelt: action_request_status
  aa:
  - {attribute: status, aimelt: action_request_status.status}
  - attribute: work_request
    assertion_to: Work_request
    aimelt: PATH
    refpath: action_request_status.assigned_request -> versioned_action_request

- entity: Activity_method_assignment
  aimelt: action_request_solution
  aa:
  - {attribute: relation_type, aimelt: action_request_solution.name}
  - attribute: assigned_method
    assertion_to: Activity_method
    aimelt: PATH
    refpath: action_request_solution.method -> action_method
  - attribute: associated_request
    assertion_to: Work_request
    aimelt: PATH
    refpath: action_request_solution.request -> versioned_action_request

- entity: Affected_items_assignment
  aimelt: applied_action_request_assignment
  aa:
  - attribute: assigned_work_request
    assertion_to: Work_request
    aimelt: PATH
    refpath: action_request_assignment.assigned_action_request -> versioned_action_request
  - attribute: items
    assertion_to: affected_item_select
    aimelt: PATH
    refpath: applied_action_request_assignment.items[i]
